import { describe, expect, test, vi } from "vitest";
import * as R from "../../src/runtime/index.js";

const { ok, err } = R;
const good: R.Result<number, string> = ok(2);
const bad: R.Result<number, string> = err("no");
const falsy = [undefined, null, 0, "", false, NaN];

describe("guards and extraction", () => {
  test("tell Results from look-alikes", () => {
    expect([R.isOk(good), R.isOk(bad), R.isErr(good), R.isErr(bad)]).toEqual([true, false, false, true]);
    for (const result of [good, bad, JSON.parse(JSON.stringify(ok(undefined)))]) expect(R.isResult(result)).toBe(true);
    for (const other of [null, 1, {}, { ok: 1, value: 1 }, { ok: true, error: 1 }, new Response()])
      expect(R.isResult(other)).toBe(false);
  });

  test("only null and undefined are missing", () => {
    expect(falsy.map((value) => R.fromNullable(value, () => "none").ok)).toEqual([
      false,
      false,
      true,
      true,
      true,
      true,
    ]);
  });

  test.each(falsy)("%s survives as a value, an error and a fallback", (odd) => {
    expect(R.unwrapOr(ok(odd), 1)).toBe(odd);
    expect(R.unwrapOr(bad, odd)).toBe(odd);
    expect(R.unwrapOrElse(err(odd), (error) => [error])).toEqual([odd]);
    expect(R.toTuple(ok(odd))).toEqual([odd, undefined]);
    expect(R.toTuple(err(odd))).toEqual([undefined, odd]);
    expect(R.all([good, err(odd)])).toStrictEqual(err(odd));
    expect(
      R.gen(function* () {
        return ok(yield* R.step(err(odd)));
      }),
    ).toStrictEqual(err(odd));
  });

  test("expect keeps the error as the cause", async () => {
    expect(R.expect(good, "a count")).toBe(2);
    await expect(R.expect(Promise.resolve(bad), "a count")).rejects.toMatchObject({
      message: "a count: no",
      cause: "no",
    });
  });
});

describe("steps", () => {
  test("act on one side and pass the other on untouched", () => {
    const unused = vi.fn(() => good);
    for (const step of [R.map(unused), R.andThen(unused), R.tap(unused)]) expect(step(bad)).toBe(bad);
    for (const step of [R.mapErr(unused), R.orElse(unused), R.tapErr(unused)]) expect(step(good)).toBe(good);
    expect(unused).not.toHaveBeenCalled();
    expect(R.map(good, (n) => n + 1)).toEqual(ok(3));
    expect(R.mapErr(bad, (error) => [error])).toEqual(err(["no"]));
    expect(R.andThen(good, err)).toEqual(err(2));
    expect(R.orElse(bad, ok)).toEqual(ok("no"));
    expect([R.flatten(ok(good)), R.flatten(ok(bad)), R.flatten(err(1))]).toEqual([good, bad, err(1)]);
  });

  test("await their callbacks once the chain is asynchronous", async () => {
    const seen: number[] = [];
    const result = R.pipe(
      good,
      R.andThen(async (n) => ok(n * 2)),
      R.map(async (n) => n + 1),
      R.tap((n) => new Promise(setImmediate).then(() => seen.push(n))),
      R.map((n) => [n, ...seen]),
    );
    expect(await result).toEqual(ok([5, 5]));
  });

  test("a promise is only a value to map on a plain Result", () => {
    const promise = Promise.resolve(1);
    expect(R.unwrap(R.map(good, () => promise))).toBe(promise);
  });

  test("catch nothing", async () => {
    await expect(R.tap(Promise.resolve(good), () => Promise.reject(0))).rejects.toBe(0);
    expect(() => R.map(good, () => JSON.parse("{"))).toThrow(SyntaxError);
  });
});

describe("collections", () => {
  test("keep the order of the list", async () => {
    const slow = new Promise(setImmediate).then(() => err("slow"));
    expect(await R.all([slow, bad])).toEqual(err("slow"));
    expect(await R.allOrErrors([slow, good, bad])).toEqual(err(["slow", "no"]));
    expect([R.all([]), R.all([good, ok("a")]), R.allOrErrors([good])]).toEqual([ok([]), ok([2, "a"]), ok([2])]);
    expect(R.partition([good, bad, ok(3)])).toEqual({ values: [2, 3], errors: ["no"] });
  });
});

describe("gen", () => {
  test("gives each step's value", async () => {
    const sum = R.gen(async function* () {
      return ok((yield* R.step(good)) + (yield* R.step(Promise.resolve(good))));
    });
    expect(await sum).toEqual(ok(4));
  });

  test("stops at the first error and runs every finally, also past one that fails", () => {
    const log: string[] = [];
    const result = R.gen(function* () {
      try {
        try {
          yield* R.step(bad);
          log.push("after");
        } catch {
          log.push("catch");
        } finally {
          log.push(`inner ${yield* R.step(good)}`);
          yield* R.step(err("cleanup"));
        }
      } finally {
        log.push("outer");
      }
      return good;
    });
    expect([result, log]).toEqual([bad, ["inner 2", "outer"]]);
  });

  test("waits for an async finally", async () => {
    const release = vi.fn();
    const result = await R.gen(async function* () {
      try {
        return ok(yield* R.step(Promise.resolve(bad)));
      } finally {
        await new Promise(setImmediate).then(release);
      }
    });
    expect([result, release.mock.calls.length]).toEqual([bad, 1]);
  });
});
