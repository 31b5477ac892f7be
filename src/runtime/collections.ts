import { err, ok } from "./core.js";
import type { Result } from "./core.js";
import { isThenable } from "./steps.js";
import type { AsyncLike, AwaitableResult, ErrorOf, ValueOf } from "./types.js";

/** The `[]` makes TypeScript infer a tuple from an array literal. */
export type ResultList = readonly AwaitableResult[] | [];
export type ValuesOf<List> = { -readonly [Index in keyof List]: ValueOf<List[Index]> };

/** An array of promises may be empty, and then nothing shows that a promise is wanted. Only a tuple is sure. */
export type Gathered<List extends ResultList, Out> =
  HoldsPromise<List> extends true ? Promise<Out> : Out | AsyncLike<List[number], Out>;
type HoldsPromise<List> = List extends readonly [infer First, ...infer Rest]
  ? [First] extends [PromiseLike<unknown>]
    ? true
    : HoldsPromise<Rest>
  : false;

export type Partitioned<T, E> = { values: T[]; errors: E[] };

function gather(
  results: readonly AwaitableResult[],
  finish: (parts: Partitioned<unknown, unknown>) => unknown,
): unknown {
  const split = (ready: readonly Result<unknown>[]): unknown => {
    const parts: Partitioned<unknown, unknown> = { values: [], errors: [] };
    for (const result of ready) {
      if (result.ok === true) parts.values.push(result.value);
      else parts.errors.push(result.error);
    }
    return finish(parts);
  };
  return results.some(isThenable) ? Promise.all(results).then(split) : split(results as Result<unknown>[]);
}

/** Every value, or the error that comes first in the list. */
export function all<List extends ResultList>(
  results: List,
): Gathered<List, Result<ValuesOf<List>, ErrorOf<List[number]>>>;
export function all(results: ResultList): unknown {
  return gather(results, ({ values, errors }) => (errors.length > 0 ? err(errors[0]) : ok(values)));
}

/** Every value, or every error. */
export function allOrErrors<List extends ResultList>(
  results: List,
): Gathered<List, Result<ValuesOf<List>, ErrorOf<List[number]>[]>>;
export function allOrErrors(results: ResultList): unknown {
  return gather(results, ({ values, errors }) => (errors.length > 0 ? err(errors) : ok(values)));
}

/** The values and the errors, each in the order of the list. */
export function partition<List extends ResultList>(
  results: List,
): Gathered<List, Partitioned<ValueOf<List[number]>, ErrorOf<List[number]>>>;
export function partition(results: ResultList): unknown {
  return gather(results, (parts) => parts);
}
