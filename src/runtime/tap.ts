import { dual } from "./steps.js";
import type { AwaitableResult, Callback, ErrorOf, ValueOf } from "./types.js";

export type Tapped<R> = R extends PromiseLike<infer Inner> ? Promise<Inner> : R;

/** Looks at the value and passes the Result on. `fn` is awaited if the Result came in a promise. */
export function tap<R extends AwaitableResult>(result: R, fn: (value: ValueOf<R>) => unknown): Tapped<R>;
export function tap<R extends AwaitableResult>(fn: (value: ValueOf<R>) => unknown): (result: R) => Tapped<R>;
export function tap<T>(fn: (value: T) => unknown): <R extends AwaitableResult<T>>(result: R) => Tapped<R>;
export function tap(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn], finish) =>
    result.ok === true ? finish(fn(result.value), () => result) : result,
  );
}

/** Looks at the error and passes the Result on. `fn` is awaited if the Result came in a promise. */
export function tapErr<R extends AwaitableResult>(result: R, fn: (error: ErrorOf<R>) => unknown): Tapped<R>;
export function tapErr<R extends AwaitableResult>(fn: (error: ErrorOf<R>) => unknown): (result: R) => Tapped<R>;
export function tapErr<E>(fn: (error: E) => unknown): <R extends AwaitableResult<unknown, E>>(result: R) => Tapped<R>;
export function tapErr(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn], finish) =>
    result.ok === false ? finish(fn(result.error), () => result) : result,
  );
}
