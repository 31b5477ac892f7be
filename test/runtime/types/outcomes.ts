import * as R from "../../../src/runtime/index.js";
import type { Result } from "../../../src/runtime/index.js";
import { check, count, Denied, failing, later, save, typeOf, type Invalid, type NotFound } from "./support.js";

typeOf(R.fromPromise(Promise.resolve(1))).is<Promise<Result<number>>>();
typeOf(R.fromPromise(Promise.resolve(1), () => new Denied())).is<Promise<Result<number, Denied>>>();

typeOf(R.andFinally(count, () => 1)).is<Result<number, NotFound>>();
typeOf(
  R.pipe(
    later,
    R.andFinally(async () => {}),
  ),
).is<Promise<Result<number, NotFound>>>();

typeOf(R.catchTags(failing, { NotFound: ({ id }) => R.ok(id), Invalid: () => R.err(false as const) })).is<
  Result<number | string, Denied | false>
>();
typeOf(R.pipe(failing, R.catchTags({ NotFound: ({ id }) => R.ok(id), Denied: () => count }))).is<
  Result<number | string, Invalid | NotFound>
>();
typeOf(R.catchTags(later, { NotFound: save })).is<Promise<Result<number | boolean, Denied>>>();
typeOf(await R.catchTags(count, { NotFound: save })).is<Result<number | boolean, Denied>>();
// @ts-expect-error No error has this tag.
R.catchTags(failing, { Other: () => R.ok(1) });
// @ts-expect-error A case must return a Result.
R.catchTags(failing, { Denied: () => 1 });

typeOf(R.any([count, check(1)])).is<Result<number | string, (NotFound | Invalid)[]>>();
typeOf(R.any([count, save(1)])).is<Promise<Result<number | boolean, (NotFound | Denied)[]>>>();

typeOf(R.all({ count, text: check(1) })).is<Result<{ count: number; text: string }, NotFound | Invalid>>();
typeOf(R.all({ count, saved: save(1) })).is<Promise<Result<{ count: number; saved: boolean }, NotFound | Denied>>>();
typeOf(R.pipe([1].map(check), R.all)).is<Result<string[], Invalid>>();
declare const byName: Record<string, typeof later>;
typeOf(await R.all(byName)).is<Result<{ [name: string]: number }, NotFound>>();
interface Form {
  readonly count: typeof count;
}
declare const form: Form;
typeOf(R.all(form)).is<Result<{ count: number }, NotFound>>();
export const sum = <T, E>(list: Result<T, E>[]): Result<T[], E> => R.all(list);
// @ts-expect-error Every field must be a Result.
R.all({ count, other: 1 });
