// try2result runtime, format 1. Keep this line: it is how try2result finds this file again.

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

/** One flat Result from an `fn` that returns a Result and may also throw. */
export function tryResult<T>(fn: () => Result<T>): Result<T> {
  const outer = tryCatch(fn);
  return outer.ok === false ? outer : outer.value;
}

/** One flat Result from an `fn` that resolves to a Result and may also throw or reject. */
export async function tryResultAsync<T>(fn: () => PromiseLike<Result<T>>): Promise<Result<T>> {
  const outer = await tryCatchAsync(fn);
  return outer.ok === false ? outer : outer.value;
}
