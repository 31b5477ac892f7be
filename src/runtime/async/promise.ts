import { err, ok } from "../core.js";
import type { Result } from "../core.js";

/** What the promise resolves to, or what it rejects with, through `mapError` if there is one. */
export function fromPromise<T, E = unknown>(
  promise: PromiseLike<T>,
  mapError: (reason: unknown) => E,
): Promise<Result<Awaited<T>, E>>;
export function fromPromise<T>(promise: PromiseLike<T>): Promise<Result<Awaited<T>>>;
export function fromPromise(promise: PromiseLike<unknown>, mapError?: (reason: unknown) => unknown): unknown {
  // Array's `map` passes an index here.
  return Promise.resolve(promise).then(ok, (reason) => err(typeof mapError === "function" ? mapError(reason) : reason));
}
