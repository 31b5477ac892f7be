// try2result runtime, format 1. Keep this line: it is how try2result finds this file again.

/**
 * @template T
 * @template [E=unknown]
 * @typedef {{ readonly ok: true, readonly value: T } | { readonly ok: false, readonly error: E }} Result
 */

/**
 * @template T
 * @param {T} value
 * @returns {{ readonly ok: true, readonly value: T }}
 */
export function ok(value) {
  return { ok: true, value };
}

/**
 * @template E
 * @param {E} error
 * @returns {{ readonly ok: false, readonly error: E }}
 */
export function err(error) {
  return { ok: false, error };
}

/**
 * Returns the value, or throws exactly the error.
 * @template T
 * @param {Result<T>} result
 * @returns {T}
 */
export function unwrap(result) {
  if (result.ok === false) throw result.error;
  return result.value;
}

/**
 * Catches what `fn` throws. As with `try`, a returned promise is only a value.
 * @template T
 * @param {() => T} fn
 * @returns {Result<T>}
 */
export function tryCatch(fn) {
  try {
    return ok(fn());
  } catch (error) {
    return err(error);
  }
}

/**
 * Awaits `fn`, and catches both what it throws and what it rejects with.
 * @template T
 * @param {() => T} fn
 * @returns {Promise<Result<Awaited<T>>>}
 */
export async function tryCatchAsync(fn) {
  try {
    return ok(await fn());
  } catch (error) {
    return err(error);
  }
}

/**
 * One flat Result from an `fn` that returns a Result and may also throw.
 * @template T
 * @param {() => Result<T>} fn
 * @returns {Result<T>}
 */
export function tryResult(fn) {
  const outer = tryCatch(fn);
  return outer.ok === false ? outer : outer.value;
}

/**
 * One flat Result from an `fn` that resolves to a Result and may also throw or reject.
 * @template T
 * @param {() => PromiseLike<Result<T>>} fn
 * @returns {Promise<Result<T>>}
 */
export async function tryResultAsync(fn) {
  const outer = await tryCatchAsync(fn);
  return outer.ok === false ? outer : outer.value;
}
