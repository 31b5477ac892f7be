import { err, ok } from "./core.js";
import type { Err, Ok, Result } from "./core.js";

export function isOk<R extends Result<unknown>>(result: R): result is Extract<R, Ok<unknown>> {
  return result.ok;
}

export function isErr<R extends Result<unknown>>(result: R): result is Extract<R, Err<unknown>> {
  return !result.ok;
}

/** Whether the value has a Result's shape. A fetch `Response`, which also has an `ok`, does not. */
export function isResult(value: unknown): value is Result<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const flag = (value as { ok?: unknown }).ok;
  if (typeof flag !== "boolean") return false;
  // JSON drops the `value` of `ok(undefined)`, and leaves a plain object with one key.
  const isBare = Object.keys(value).join() === "ok";
  return isBare || (flag ? "value" : "error") in value;
}

/** Fails for `null` and `undefined` only: `0`, `""` and `false` are values. */
export function fromNullable<T, E>(value: T, makeError: () => E): Result<NonNullable<T>, E> {
  return value === null || value === undefined ? err(makeError()) : ok(value);
}
