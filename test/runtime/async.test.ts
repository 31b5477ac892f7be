// Vitest fails the run on an unhandled rejection, so every late rejection here is also a test.
import { EventEmitter, getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import * as R from "../../src/runtime/index.js";

const { ok, err } = R;
const never = () => new Promise<never>(() => {});
const after = <T>(delay: number, value: T) => new Promise<T>((resolve) => setTimeout(resolve, delay, value));
const aborted = { ok: false, error: { name: "AbortError", cause: "enough" } };
let caller: AbortController;
let options: { signal: AbortSignal };

async function finished<T>(promise: Promise<T>): Promise<T> {
  await Promise.allSettled([promise, vi.runAllTimersAsync()]);
  return promise;
}

beforeEach(() => {
  vi.useFakeTimers();
  caller = new AbortController();
  options = { signal: caller.signal };
});

afterEach(() => {
  const timers = vi.getTimerCount();
  vi.useRealTimers();
  expect([timers, getEventListeners(caller.signal, "abort")]).toEqual([0, []]);
});

describe("withTimeout", () => {
  test("passes on what the task returns or throws", async () => {
    expect(await R.withTimeout(5, async () => err(0), options)).toEqual(err(0));
    await expect(R.withTimeout(5, () => JSON.parse("{"), options)).rejects.toThrow(SyntaxError);
  });

  test("aborts a slow task, and ignores its rejection", async () => {
    const task = (signal: AbortSignal) => new Promise<never>((_, reject) => signal.addEventListener("abort", reject));
    const spy = vi.fn(task);
    const result = await finished(R.withTimeout(5, spy, options));
    expect(result).toMatchObject(err({ name: "TimeoutError", milliseconds: 5 }));
    expect(spy.mock.calls[0]?.[0].reason).toBeInstanceOf(R.TimeoutError);
  });

  test("follows the caller's signal, and starts nothing once it is aborted", async () => {
    const task = vi.fn(never);
    const running = R.withTimeout(5, task, options);
    caller.abort("enough");
    expect([await running, await R.withTimeout(5, task, options)]).toMatchObject([aborted, aborted]);
    expect(task).toHaveBeenCalledOnce();
  });

  test.each([2 ** 32, Infinity])("does not take %d for no time", async (limit) => {
    expect(await finished(R.withTimeout(limit, () => after(10, ok(1))))).toEqual(ok(1));
  });

  test.each([-1, NaN])("rejects %d", (limit) => expect(R.withTimeout(limit, never)).rejects.toThrow(RangeError));
});

describe("mapConcurrent", () => {
  test.each([
    [1, 1],
    [2, 2],
    [Infinity, 4],
  ])("with a limit of %d runs %d at once, in order", async (limit, peak) => {
    let [active, most] = [0, 0];
    const task = async (delay: number) => {
      most = Math.max(most, ++active);
      return after(delay, ok(delay)).finally(() => active--);
    };
    expect(await finished(R.mapConcurrent([9, 1, 5, 2], limit, task, options))).toEqual(ok([9, 1, 5, 2]));
    expect(most).toBe(peak);
  });

  test("on failure closes the items, aborts the others and waits for them", async () => {
    const log: string[] = [];
    function* items() {
      try {
        for (;;) yield 0;
      } finally {
        log.push("closed");
      }
    }
    const running = R.mapConcurrent(items(), 2, async (_, { index, signal }) => {
      if (index === 0) return after(1, err(undefined));
      await after(5, null);
      log.push(`${index} ${signal.aborted}`);
      throw new Error("late");
    });
    expect(await finished(running.then((result) => [result, ...log]))).toEqual([err(undefined), "closed", "1 true"]);
  });

  test("rejects with what a task throws", () =>
    expect(R.mapConcurrent([1], 1, () => Promise.reject(0), options)).rejects.toBe(0));

  test("starts nothing after an abort", async () => {
    const task = vi.fn(() => ok(caller.abort("enough")));
    expect(await R.mapConcurrent([1, 2], 2, task, options)).toMatchObject(aborted);
    expect(task).toHaveBeenCalledOnce();
  });

  test.each([0, 1.5, NaN])("rejects a limit of %d", (limit) =>
    expect(R.mapConcurrent([], limit, ok)).rejects.toThrow(RangeError),
  );
});

describe("adapters", () => {
  test("fromCallback takes the first outcome", async () => {
    expect(await R.fromCallback((done) => [done(null, 1), done("late")], options)).toEqual(ok(1));
    expect(await R.fromCallback((done) => done(0))).toEqual(err(0));
    expect(await R.fromCallback(() => Promise.reject(""))).toEqual(err(""));
  });

  test("fromEvent removes its listeners however it ends", async () => {
    const emitter = new EventEmitter();
    const outcomes = [];
    for (const end of [() => emitter.emit("ready", 1), () => emitter.emit("error", 0), () => caller.abort("enough")]) {
      const waiting = R.fromEvent(emitter, "ready", options);
      end();
      outcomes.push(await waiting);
      expect(emitter.eventNames()).toEqual([]);
    }
    expect(outcomes).toMatchObject([ok(1), err(0), aborted]);
  });

  test("fromEvent takes an EventTarget", async () => {
    const [target, event] = [new EventTarget(), new Event("abort")];
    const waiting = R.fromEvent(target, "load", { errorEvent: "abort" });
    target.dispatchEvent(event);
    expect([await waiting, getEventListeners(target, "load")]).toEqual([err(event), []]);
  });

  test("fromAsyncIterable ends with the failure", async () => {
    async function* source() {
      yield 1;
      throw null;
    }
    const results = [];
    for await (const result of R.fromAsyncIterable(source(), options)) results.push(result);
    expect(results).toEqual([ok(1), err(null)]);
  });

  test("fromAsyncIterable closes the source on a break, and on an abort while it hangs", async () => {
    const close = vi.fn(async () => ({ done: true as const, value: undefined }));
    const source = (next: () => Promise<{ value: number }>) => ({
      [Symbol.asyncIterator]: () => ({ next, return: close }),
    });
    for await (const result of R.fromAsyncIterable(source(async () => ({ value: 1 })))) if (result.ok) break;
    expect(close).toHaveBeenCalledOnce();
    const results = R.fromAsyncIterable(source(never), options);
    const pending = results.next();
    caller.abort("enough");
    expect([await pending, await results.next()]).toMatchObject([{ value: aborted }, { done: true }]);
    expect(close).toHaveBeenCalledTimes(2);
  });
});
