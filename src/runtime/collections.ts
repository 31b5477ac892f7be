import { err, ok } from "./core.js";
import type { Result } from "./core.js";
import { isThenable } from "./steps.js";
import type { AsyncLike, AwaitableResult, ErrorOf, ValueOf } from "./types.js";

/** The `[]` makes TypeScript infer a tuple from an array literal. */
export type ResultList = readonly AwaitableResult[] | [];
export type ResultRecord<Fields> = object & Record<keyof Fields, AwaitableResult>;
export type ItemOf<List> = List extends readonly unknown[] ? List[number] : List[keyof List];
export type ValuesOf<List> = { -readonly [Index in keyof List]: ValueOf<List[Index]> };

/** An array of promises may be empty, and then nothing shows that a promise is wanted. Only a tuple is sure. */
export type Gathered<List, Out> = HoldsPromise<List> extends true ? Promise<Out> : Out | AsyncLike<ItemOf<List>, Out>;
type HoldsPromise<List> = List extends readonly [infer First, ...infer Rest]
  ? [First] extends [PromiseLike<unknown>]
    ? true
    : HoldsPromise<Rest>
  : List extends readonly unknown[]
    ? false
    : true extends PromisedFields<List>[keyof List]
      ? true
      : false;
type PromisedFields<Fields> = {
  [Key in keyof Fields]: string extends Key ? false : Fields[Key] extends PromiseLike<unknown> ? true : false;
};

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

/** Every value, in a list or under the keys of a record, or the error that comes first there. */
export function all<List extends ResultList | ResultRecord<List>>(
  results: List,
): Gathered<List, Result<ValuesOf<List>, ErrorOf<ItemOf<List>>>>;
export function all(results: object): unknown {
  // Filling a copy, rather than an empty object, keeps a key such as `__proto__` an ordinary one.
  const fields: Record<PropertyKey, unknown> | undefined = Array.isArray(results) ? undefined : { ...results };
  const keys = Reflect.ownKeys(fields ?? {});
  return gather((fields ? keys.map((key) => fields[key]) : results) as ResultList, ({ values, errors }) => {
    if (errors.length > 0) return err(errors[0]);
    if (fields) keys.forEach((key, index) => (fields[key] = values[index]));
    return ok(fields ?? values);
  });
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
