import { toError, withCause } from "./errors.js";
import { dual, whenReady } from "./steps.js";
import type { AsyncLike, AwaitableResult, Callback, ErrorOf, ValueOf } from "./types.js";

/** The value, or the fallback. */
export function unwrapOr<R extends AwaitableResult, U>(result: R, fallback: U): AsyncLike<R, ValueOf<R> | U>;
export function unwrapOr<U>(fallback: U): <R extends AwaitableResult>(result: R) => AsyncLike<R, ValueOf<R> | U>;
export function unwrapOr(...args: unknown[]): unknown {
  return dual<[unknown]>(args, 1, (result, [fallback]) => (result.ok === true ? result.value : fallback));
}

/** The value, or what `fn` makes of the error. */
export function unwrapOrElse<R extends AwaitableResult, U>(
  result: R,
  fn: (error: ErrorOf<R>) => U,
): AsyncLike<R, ValueOf<R> | U>;
export function unwrapOrElse<R extends AwaitableResult, U>(
  fn: (error: ErrorOf<R>) => U,
): (result: R) => AsyncLike<R, ValueOf<R> | U>;
export function unwrapOrElse<E, U>(
  fn: (error: E) => U,
): <R extends AwaitableResult<unknown, E>>(result: R) => AsyncLike<R, ValueOf<R> | U>;
export function unwrapOrElse(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn]) => (result.ok === true ? result.value : fn(result.error)));
}

/** The value, or throws an Error that starts with `message` and has the original error as its `cause`. */
export function expect<R extends AwaitableResult>(result: R, message: string): AsyncLike<R, ValueOf<R>>;
export function expect(message: string): <R extends AwaitableResult>(result: R) => AsyncLike<R, ValueOf<R>>;
export function expect(...args: unknown[]): unknown {
  return dual<[string]>(args, 1, (result, [message]) => {
    if (result.ok === true) return result.value;
    throw withCause(new Error(`${message}: ${toError(result.error).message}`), result.error);
  });
}

export type ResultTuple<T, E> = [value: T, error: undefined] | [value: undefined, error: E];

/** `[value, undefined]` or `[undefined, error]`. Where the error may be falsy, test the Result's `ok` instead. */
export function toTuple<R extends AwaitableResult>(result: R): AsyncLike<R, ResultTuple<ValueOf<R>, ErrorOf<R>>>;
export function toTuple(result: AwaitableResult): unknown {
  return whenReady(result, (ready) => (ready.ok === true ? [ready.value, undefined] : [undefined, ready.error]));
}
