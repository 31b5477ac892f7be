import type { Err, Ok, Result } from "./core.js";

/** A Result, or a promise of one. */
export type AwaitableResult<T = unknown, E = unknown> = Result<T, E> | PromiseLike<Result<T, E>>;

/** The value type of a Result, or of a promise of one. */
export type ValueOf<R> = R extends PromiseLike<infer Inner> ? PlainValueOf<Inner> : PlainValueOf<R>;
type PlainValueOf<R> = R extends Ok<infer T> ? T : never;

/** The error type of a Result, or of a promise of one. */
export type ErrorOf<R> = R extends PromiseLike<infer Inner> ? PlainErrorOf<Inner> : PlainErrorOf<R>;
type PlainErrorOf<R> = R extends Err<infer E> ? E : never;

/** `Out`, in a promise if `R` is one. */
export type AsyncLike<R, Out> = R extends PromiseLike<unknown> ? Promise<Awaited<Out>> : Out;

/** A step that acts on success: a promise stays one, a plain success becomes `Now`, a plain failure passes through. */
export type OnOk<R, Now, T, E> =
  R extends PromiseLike<unknown> ? Promise<Result<T, E>> : R extends Ok<unknown> ? Now : Err<E>;

/** The same, for a step that acts on failure. */
export type OnErr<R, Now, T, E> =
  R extends PromiseLike<unknown> ? Promise<Result<T, E>> : R extends Ok<unknown> ? Ok<T> : Now;

export type Callback = (input: unknown) => unknown;
