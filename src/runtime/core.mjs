// try2result runtime, format 2. Keep this line: it is how try2result finds this file again.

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
 * A failure that `tryResult` caught. The mark is optional, so a `let` takes any failure.
 * @typedef {{ readonly ok: false, readonly error: unknown, readonly thrown?: true }} Caught
 */

/**
 * What a guard gives. `T` is the expected value, and `R` all that `fn` returns.
 * `Extract` adds nothing, but lets an expected type reach `fn`.
 * @template T, R
 * @typedef {Caught | Extract<R, never> | Result<
 *   T | (R extends { ok: true, value: infer V } ? V : never),
 *   R extends { ok: false, error: infer E } ? ("thrown" extends keyof R ? never : E) : never
 * >} Guarded
 */

/**
 * Tells a failure that `tryResult` caught from one that its `fn` returned.
 * @param {Result<unknown>} result
 * @returns {result is Caught}
 */
export function wasThrown(result) {
  return "thrown" in result;
}

/**
 * The mark is not enumerable, so the failure compares and serialises like any other.
 * @param {Result<unknown>} failure
 * @returns {any}
 */
function asCaught(failure) {
  return Object.defineProperty(failure, "thrown", { value: true });
}

/**
 * One flat Result from an `fn` that returns a Result and may also throw.
 * @template T
 * @template {Result<unknown>} [R=Result<T>]
 * @param {(() => R) | (() => Result<T>)} fn
 * @returns {Guarded<T, R>}
 */
export function tryResult(fn) {
  const outer = tryCatch(/** @type {() => any} */ (fn));
  return outer.ok === false ? asCaught(outer) : outer.value;
}

/**
 * One flat Result from an `fn` that resolves to a Result and may also throw or reject.
 * @template T
 * @template {Result<unknown>} [R=Result<T>]
 * @param {(() => PromiseLike<R>) | (() => PromiseLike<Result<T>>)} fn
 * @returns {Promise<Guarded<T, R>>}
 */
export async function tryResultAsync(fn) {
  const outer = await tryCatchAsync(/** @type {() => any} */ (fn));
  return outer.ok === false ? asCaught(outer) : outer.value;
}
