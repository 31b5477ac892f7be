import { err, tryCatch, tryCatchAsync } from "./core.js";
import type { Result } from "./core.js";
import { isThenable } from "./steps.js";

export type WrapOptions<E> = {
  /** Turns what was thrown into the error. */
  mapError?: ((thrown: unknown) => E) | undefined;
  /** Runs after every call, like `finally`: if it throws, that is the error. */
  cleanup?: (() => unknown) | undefined;
};

/** `any`, as from `JSON.parse`, and `never` count as synchronous. */
export type Wrapped<T, E> = 0 extends 1 & T
  ? Result<T, E>
  : [Extract<T, PromiseLike<unknown>>] extends [never]
    ? Result<T, E>
    : T extends PromiseLike<unknown>
      ? Promise<Result<Awaited<T>, E>>
      : Result<T, E>;

/** A function that returns a Result where `fn` throws, or a promise of one where `fn` returns a promise. */
export function wrap<Args extends unknown[], T, E = unknown, This = unknown>(
  fn: (this: This, ...args: Args) => T,
  options?: WrapOptions<E>,
): (this: This, ...args: Args) => Wrapped<T, E>;
export function wrap(fn: (...args: unknown[]) => unknown, { mapError, cleanup }: WrapOptions<unknown> = {}): unknown {
  const conclude = (called: Result<unknown>, cleaned?: Result<unknown>): Result<unknown> => {
    const result = cleaned?.ok === false ? cleaned : called;
    return result.ok === false && mapError ? err(mapError(result.error)) : result;
  };
  const concludeLater = async (promise: unknown): Promise<Result<unknown>> =>
    conclude(await tryCatchAsync(() => promise), cleanup && (await tryCatchAsync(cleanup)));

  return function (this: unknown, ...args: unknown[]): unknown {
    const called = tryCatch(() => fn.apply(this, args));
    if (called.ok === true && isThenable(called.value)) return concludeLater(called.value);
    return conclude(called, cleanup && tryCatch(cleanup));
  };
}
