import * as R from "../../../src/runtime/index.js";
import type { Err, Ok, Result } from "../../../src/runtime/index.js";
import { check, count, later, save, typeOf, type Denied, type Invalid, type NotFound } from "./support.js";

// @ts-expect-error The assertion itself can fail.
typeOf(count).is<Result<number>>();
// @ts-expect-error It is not fooled by `any`.
typeOf(JSON.parse("1")).is<number>();

typeOf(R.map(count, (n) => [n])).is<Result<number[], NotFound>>();
typeOf(R.map(count, async (n) => n)).is<Result<Promise<number>, NotFound>>();
typeOf(R.map(later, async (n) => [n])).is<Promise<Result<number[], NotFound>>>();
typeOf(R.mapErr(count, (error) => error.id)).is<Result<number, string>>();
typeOf(R.andThen(count, check)).is<Result<string, NotFound | Invalid>>();
typeOf(R.andThen(later, check)).is<Promise<Result<string, NotFound | Invalid>>>();
typeOf(R.andThen(count, save)).is<Err<NotFound | Denied> | Promise<Result<boolean, NotFound | Denied>>>();
typeOf(R.andThen(count, (n) => (n > 0 ? R.ok(n) : R.err(false)))).is<Result<number, NotFound | boolean>>();
typeOf(R.orElse(count, (error) => check(error.id.length))).is<Result<number | string, Invalid>>();
typeOf(R.tap(count, (n) => n.toFixed())).is<Result<number, NotFound>>();
typeOf(R.tapErr(later, (error) => error.id)).is<Promise<Result<number, NotFound>>>();
typeOf(R.flatten(R.map(count, check))).is<Result<string, NotFound | Invalid>>();
// @ts-expect-error A step must return a Result.
R.andThen(count, (n) => n + 1);
// @ts-expect-error There is nothing to flatten.
R.flatten(count);

typeOf(
  await R.pipe(
    count,
    R.map((n) => n + 1),
    R.andThen(check),
    R.tap((text) => text.length),
    R.andThen(save),
    R.map(async (saved) => [saved]),
    R.tapErr((error) => error.name),
  ),
).is<Result<boolean[], NotFound | Invalid | Denied>>();
typeOf(
  R.pipe(
    later,
    R.mapErr((error) => error.id),
    R.unwrapOrElse((id) => [id]),
  ),
).is<Promise<number | string[]>>();
typeOf(R.pipe(count, R.map(check), R.flatten, R.unwrapOr(null))).is<string | null>();
typeOf(R.pipe(later, R.withContext("load"))).is<Promise<Result<number, R.OperationError>>>();
typeOf(R.pipe(count, R.expect("a count"))).is<number>();
R.pipe(
  count,
  // @ts-expect-error The value is a number.
  R.map((text: string) => text),
);

const double = R.map((n: number) => n * 2);
typeOf(double(later)).is<Promise<Result<number, NotFound>>>();
typeOf(R.pipe(count, double)).is<Result<number, NotFound>>();

export function inGenericCode<T, E, U>(result: Result<T, E>, fn: (value: T) => Result<U, E>): Result<U[], E> {
  return R.pipe(
    result,
    R.andThen(fn),
    R.map((value) => [value]),
  );
}

if (R.isOk(count)) typeOf(count).is<Ok<number>>();
else typeOf(count).is<Err<NotFound>>();
typeOf([count].filter(R.isErr)).is<Err<NotFound>[]>();
typeOf(R.fromNullable(["a"].find(Boolean), () => 0)).is<Result<string, number>>();
const [value, error] = R.toTuple(count);
if (!error) typeOf(value).is<number>();

typeOf(R.all([count, check(1)])).is<Result<[number, string], NotFound | Invalid>>();
typeOf(R.all([count, check(1)] as const)).is<Result<[number, string], NotFound | Invalid>>();
typeOf(R.all([1].map(check))).is<Result<string[], Invalid>>();
typeOf(R.all([count, save(1)])).is<Promise<Result<[number, boolean], NotFound | Denied>>>();
typeOf(await R.all([1].map(save))).is<Result<boolean[], Denied>>();
typeOf(R.allOrErrors([count, check(1)])).is<Result<[number, string], (NotFound | Invalid)[]>>();
typeOf(R.partition([1].map(check))).is<{ values: string[]; errors: Invalid[] }>();

typeOf(
  R.gen(function* () {
    const n = yield* R.step(count);
    const text = yield* R.step(check(n));
    return text === "" ? R.err(n) : R.ok([text]);
  }),
).is<Result<string[], NotFound | Invalid | number>>();
typeOf(
  R.gen(async function* () {
    return save(yield* R.step(check(yield* R.step(later))));
  }),
).is<Promise<Result<boolean, NotFound | Invalid | Denied>>>();
R.gen(function* () {
  // @ts-expect-error A promise needs an async generator.
  yield* R.step(later);
  return R.ok(1);
});
