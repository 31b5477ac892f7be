import type { Gathered, ResultList } from "../collections.js";
import { err } from "../core.js";
import type { Result } from "../core.js";
import { isThenable } from "../steps.js";
import type { ErrorOf, ValueOf } from "../types.js";

function firstSuccess(results: readonly Result<unknown>[]): Result<unknown> {
  const errors: unknown[] = [];
  for (const result of results) {
    if (result.ok === true) return result;
    errors.push(result.error);
  }
  return err(errors);
}

/** The first success, without waiting for the others, or else every error in the order of the list. */
export function any<List extends ResultList>(
  results: List,
): Gathered<List, Result<ValueOf<List[number]>, ErrorOf<List[number]>[]>>;
export function any(results: ResultList): unknown {
  if (!results.some(isThenable)) return firstSuccess(results as Result<unknown>[]);
  return new Promise((resolve, reject) => {
    const settling = results.map(async (pending) => {
      const result = await pending;
      if (result.ok === true) resolve(result);
      return result;
    });
    Promise.all(settling).then(firstSuccess).then(resolve, reject);
  });
}
