import type { Result } from "./core.js";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === "function";
}

/** Calls `next` at once with a plain value, and later with what a promise resolves to. */
export function whenReady<T>(input: T | PromiseLike<T>, next: (ready: T) => unknown): unknown {
  return isThenable(input) ? Promise.resolve(input as PromiseLike<T>).then(next) : next(input);
}

/** Hands on what a callback returned. It is awaited only if the step is asynchronous already. */
export type Finish = (returned: unknown, next: (ready: unknown) => unknown) => unknown;

/**
 * Gives a function both of its forms: `map(result, fn)`, and `map(fn)` for `pipe`.
 * `count` is the number of arguments that follow the Result.
 */
export function dual<Rest extends unknown[]>(
  args: unknown[],
  count: Rest["length"],
  act: (result: Result<unknown>, rest: Rest, finish: Finish) => unknown,
): unknown {
  const run = (input: unknown, rest: unknown[]): unknown => {
    const finish: Finish = isThenable(input) ? whenReady : (returned, next) => next(returned);
    return whenReady(input, (result) => act(result as Result<unknown>, rest as Rest, finish));
  };
  return args.length > count ? run(args[0], args.slice(1)) : (input: unknown) => run(input, args);
}
