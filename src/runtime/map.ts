import { err, ok } from "./core.js";
import type { Err, Ok } from "./core.js";
import { dual } from "./steps.js";
import type { AwaitableResult, Callback, ErrorOf, OnErr, OnOk, ValueOf } from "./types.js";

export type Mapped<R, U> = OnOk<R, Ok<U>, Awaited<U>, ErrorOf<R>>;
export type MappedErr<R, F> = OnErr<R, Err<F>, ValueOf<R>, Awaited<F>>;

/** Changes the value. `fn` is awaited if the Result came in a promise. */
export function map<R extends AwaitableResult, U>(result: R, fn: (value: ValueOf<R>) => U): Mapped<R, U>;
export function map<R extends AwaitableResult, U>(fn: (value: ValueOf<R>) => U): (result: R) => Mapped<R, U>;
export function map<T, U>(fn: (value: T) => U): <R extends AwaitableResult<T>>(result: R) => Mapped<R, U>;
export function map(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn], finish) =>
    result.ok === true ? finish(fn(result.value), ok) : result,
  );
}

/** Changes the error. `fn` is awaited if the Result came in a promise. */
export function mapErr<R extends AwaitableResult, F>(result: R, fn: (error: ErrorOf<R>) => F): MappedErr<R, F>;
export function mapErr<R extends AwaitableResult, F>(fn: (error: ErrorOf<R>) => F): (result: R) => MappedErr<R, F>;
export function mapErr<E, F>(
  fn: (error: E) => F,
): <R extends AwaitableResult<unknown, E>>(result: R) => MappedErr<R, F>;
export function mapErr(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn], finish) =>
    result.ok === false ? finish(fn(result.error), err) : result,
  );
}
