// try2result runtime, format 2. Keep this line: it is how try2result finds this file again.

export type Ok<T> = { readonly ok: true; readonly value: T };
export type Err<E> = { readonly ok: false; readonly error: E };
export type Result<T, E = unknown> = Ok<T> | Err<E>;

export function ok<T>(value: T): Ok<T> {
  return { ok: true, value };
}

export function err<E>(error: E): Err<E> {
  return { ok: false, error };
}

/** Returns the value, or throws exactly the error. */
export function unwrap<T>(result: Result<T>): T {
  if (result.ok === false) throw result.error;
  return result.value;
}

/** Catches what `fn` throws. As with `try`, a returned promise is only a value. */
export function tryCatch<T>(fn: () => T): Result<T> {
  try {
    return ok(fn());
  } catch (error) {
    return err(error);
  }
}

/** Awaits `fn`, and catches both what it throws and what it rejects with. */
export async function tryCatchAsync<T>(fn: () => T): Promise<Result<Awaited<T>>> {
  try {
    return ok(await fn());
  } catch (error) {
    return err(error);
  }
}

/** A failure that `tryResult` caught. The mark is optional, so a `let` takes any failure. */
export type Caught = Err<unknown> & { readonly thrown?: true };

/** As unchecked as a catch variable without `useUnknownInCatchVariables`. */
export type Thrown = PropertyDescriptor["value"];

type Returned<R> = R extends unknown ? ("thrown" extends keyof R ? never : R) : never;
type ValueIn<R> = R extends Ok<infer T> ? T : never;
type ErrorIn<R> = R extends Err<infer E> ? E : never;
type Typed<T, R> = Result<T | ValueIn<R>, ErrorIn<Returned<R>>>;

/** Adds nothing, but lets an expected type reach `fn`. */
type Hint<R> = Extract<R, never>;

/** What a guard gives. `T` is the expected value, and `R` all that `fn` returns. */
export type Guarded<T, R> = Typed<T, R> | Caught | Hint<R>;

/** Tells a failure that `tryResult` caught from one that its `fn` returned. */
export function wasThrown(result: Result<unknown>): result is Caught {
  return "thrown" in result;
}

/** The mark is not enumerable, so the failure compares and serialises like any other. */
function asCaught(failure: Err<unknown>): Err<unknown> {
  return Object.defineProperty(failure, "thrown", { value: true });
}

/** One flat Result from an `fn` that returns a Result and may also throw. */
export function tryResult<T, R extends Result<unknown> = Result<T>>(fn: (() => R) | (() => Result<T>)): Guarded<T, R>;
export function tryResult(fn: () => Result<unknown>): Result<unknown> {
  const outer = tryCatch(fn);
  return outer.ok === false ? asCaught(outer) : outer.value;
}

/** One flat Result from an `fn` that resolves to a Result and may also throw or reject. */
export function tryResultAsync<T, R extends Result<unknown> = Result<T>>(
  fn: (() => PromiseLike<R>) | (() => PromiseLike<Result<T>>),
): Promise<Guarded<T, R>>;
export async function tryResultAsync(fn: () => PromiseLike<Result<unknown>>): Promise<Result<unknown>> {
  const outer = await tryCatchAsync(fn);
  return outer.ok === false ? asCaught(outer) : outer.value;
}
