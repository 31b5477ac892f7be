import { createController, onAbort } from "./abort.js";
import type { AbortedBy, AbortOptions, Signal, SignalLike } from "./abort.js";
import { err } from "../core.js";
import type { Err, Result } from "../core.js";
import type { AwaitableResult, ErrorOf, ValueOf } from "../types.js";

/** The error of `withTimeout`. */
export class TimeoutError extends Error {
  override readonly name = "TimeoutError";
  readonly milliseconds: number;

  constructor(milliseconds: number) {
    super(`Timed out after ${milliseconds} ms`);
    this.milliseconds = milliseconds;
  }
}

type Timers = { setTimeout(act: () => void, delay: number): unknown; clearTimeout(timer: unknown): void };

/** A timer that is set for longer than this fires at once. */
const longestDelay = 0x7fffffff;

/** Returns a function that cancels the timer. */
function startTimer(milliseconds: number, act: () => void): () => void {
  const timers = globalThis as unknown as Timers;
  let timer: unknown;
  const wait = (left: number): void => {
    timer = timers.setTimeout(
      left > longestDelay ? () => wait(left - longestDelay) : act,
      Math.min(left, longestDelay),
    );
  };
  if (milliseconds !== Infinity) wait(milliseconds);
  return () => timers.clearTimeout(timer);
}

/** The task's Result, unless time runs out first. Then its signal is aborted, and what it does later is ignored. */
export function withTimeout<R extends AwaitableResult, Given extends SignalLike | undefined = undefined>(
  milliseconds: number,
  task: (signal: Signal) => R,
  options?: AbortOptions<Given>,
): Promise<Result<ValueOf<R>, ErrorOf<R> | TimeoutError | AbortedBy<Given>>>;
export async function withTimeout(
  milliseconds: number,
  task: (signal: Signal) => AwaitableResult,
  { signal }: AbortOptions = {},
): Promise<unknown> {
  if (typeof milliseconds !== "number" || !(milliseconds >= 0)) {
    throw new RangeError(`withTimeout needs 0 or more milliseconds, not ${String(milliseconds)}`);
  }
  const controller = createController();
  const cleanups: (() => void)[] = [];
  try {
    return await new Promise((resolve, reject) => {
      const stop = (failure: Err<unknown>): void => {
        resolve(failure);
        controller.abort(failure.error);
      };
      cleanups.push(onAbort(signal, stop));
      if (signal?.aborted) return;
      cleanups.push(startTimer(milliseconds, () => stop(err(new TimeoutError(milliseconds)))));
      Promise.resolve(task(controller.signal)).then(resolve, reject);
    });
  } finally {
    for (const cleanup of cleanups) cleanup();
  }
}
