import type { Result } from "./core.js";
import { dual, whenReady } from "./steps.js";
import type { AsyncLike, AwaitableResult, Callback, ErrorOf, OnErr, OnOk, ValueOf } from "./types.js";

export type Chained<R, Next, E = ErrorOf<R> | ErrorOf<Next>> = OnOk<
  R,
  AsyncLike<Next, Result<ValueOf<Next>, E>>,
  ValueOf<Next>,
  E
>;

/** `Left` is the errors that were not handled. */
export type Recovered<R, Next, Left = never, T = ValueOf<R> | ValueOf<Next>> = OnErr<
  R,
  AsyncLike<Next, Result<T, Left | ErrorOf<Next>>>,
  T,
  Left | ErrorOf<Next>
>;

/** Goes on from the value with a step that may fail too. The error types add up. */
export function andThen<R extends AwaitableResult, Next extends AwaitableResult>(
  result: R,
  fn: (value: ValueOf<R>) => Next,
): Chained<R, Next>;
export function andThen<R extends AwaitableResult, Next extends AwaitableResult>(
  fn: (value: ValueOf<R>) => Next,
): (result: R) => Chained<R, Next>;
export function andThen<T, Next extends AwaitableResult>(
  fn: (value: T) => Next,
): <R extends AwaitableResult<T>>(result: R) => Chained<R, Next>;
export function andThen(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn]) =>
    result.ok === true ? whenReady(fn(result.value), (next) => next) : result,
  );
}

/** Recovers from the error with a step that may fail too. Its error type replaces the old one. */
export function orElse<R extends AwaitableResult, Next extends AwaitableResult>(
  result: R,
  fn: (error: ErrorOf<R>) => Next,
): Recovered<R, Next>;
export function orElse<R extends AwaitableResult, Next extends AwaitableResult>(
  fn: (error: ErrorOf<R>) => Next,
): (result: R) => Recovered<R, Next>;
export function orElse<E, Next extends AwaitableResult>(
  fn: (error: E) => Next,
): <R extends AwaitableResult<unknown, E>>(result: R) => Recovered<R, Next>;
export function orElse(...args: unknown[]): unknown {
  return dual<[Callback]>(args, 1, (result, [fn]) =>
    result.ok === false ? whenReady(fn(result.error), (next) => next) : result,
  );
}

/** Takes one level off a Result that holds a Result. */
export function flatten<R extends AwaitableResult<AwaitableResult>>(result: R): Chained<R, ValueOf<R>>;
export function flatten(result: AwaitableResult<AwaitableResult>): unknown {
  return andThen(result, (inner) => inner);
}
