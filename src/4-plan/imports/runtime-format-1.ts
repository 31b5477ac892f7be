/** The guards of the bundled runtime as format 1 had them, by which an unedited file is known. */
export const format1Guards = {
  ts: `/** One flat Result from an \`fn\` that returns a Result and may also throw. */
export function tryResult<T>(fn: () => Result<T>): Result<T> {
  const outer = tryCatch(fn);
  return outer.ok === false ? outer : outer.value;
}

/** One flat Result from an \`fn\` that resolves to a Result and may also throw or reject. */
export async function tryResultAsync<T>(fn: () => PromiseLike<Result<T>>): Promise<Result<T>> {
  const outer = await tryCatchAsync(fn);
  return outer.ok === false ? outer : outer.value;
}
`,
  js: `/**
 * One flat Result from an \`fn\` that returns a Result and may also throw.
 * @template T
 * @param {() => Result<T>} fn
 * @returns {Result<T>}
 */
export function tryResult(fn) {
  const outer = tryCatch(fn);
  return outer.ok === false ? outer : outer.value;
}

/**
 * One flat Result from an \`fn\` that resolves to a Result and may also throw or reject.
 * @template T
 * @param {() => PromiseLike<Result<T>>} fn
 * @returns {Promise<Result<T>>}
 */
export async function tryResultAsync(fn) {
  const outer = await tryCatchAsync(fn);
  return outer.ok === false ? outer : outer.value;
}
`,
};
