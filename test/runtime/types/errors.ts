import * as R from "../../../src/runtime/index.js";
import type { Result } from "../../../src/runtime/index.js";
import { check, count, Denied, failing, later, NotFound, save, typeOf, type Invalid } from "./support.js";

typeOf(new NotFound({ id: "1", message: "gone", cause: 0 }).id).is<string>();
typeOf(new Denied()._tag).is<"Denied">();
// @ts-expect-error The data is required.
new NotFound();

typeOf(R.match(count, { ok: (n) => n, err: (error) => error.id })).is<number | string>();
typeOf(R.pipe(later, R.match({ ok: (n) => [n], err: (error) => error.id }))).is<Promise<number[] | string>>();

declare const error: NotFound | Denied | Invalid;
typeOf(R.matchError(error, { NotFound: ({ id }) => id, Denied: () => [1], Invalid: (e) => e })).is<
  string | number[] | Invalid
>();
typeOf(R.matchError(error, { NotFound: ({ id }) => id }, (rest) => rest)).is<string | Denied | Invalid>();
// @ts-expect-error A case is missing.
R.matchError(error, { NotFound: () => 1, Denied: () => 2 });
// @ts-expect-error No error has this tag.
R.matchError(error, { NotFund: () => 1 }, () => 2);

declare const inherited: { _tag: "toString" } | { _tag: "constructor" } | Denied;
// @ts-expect-error What every object inherits is no case.
R.matchError(inherited, { Denied: () => 1 });

declare const plain: Error;
// @ts-expect-error The name of a plain Error may be anything.
R.matchError(plain, { Error: () => 1 });
typeOf(R.matchError(plain, { SyntaxError: (e) => e.message }, (rest) => rest)).is<string | Error>();
typeOf(R.matchError(plain as unknown, { SyntaxError: () => [1] }, String)).is<number[] | string>();

typeOf(R.catchTag(failing, "NotFound", ({ id }) => R.ok(id))).is<Result<number | string, Denied | Invalid>>();
typeOf(R.catchTag(later, "NotFound", save)).is<Promise<Result<number | boolean, Denied>>>();
typeOf(
  R.pipe(
    failing,
    R.catchTag("NotFound", ({ id }) => R.ok(id.length)),
    R.catchTag("Invalid", () => R.err(new Denied())),
  ),
).is<Result<number, Denied>>();
declare const either: "NotFound" | "Denied";
typeOf(R.catchTag(failing, either, () => count)).is<typeof failing>();
typeOf(R.catchTag(R.tryCatch(Math.random), "SyntaxError", () => count)).is<Result<number>>();
// @ts-expect-error No error has this tag.
R.catchTag(failing, "Other", () => R.ok(1));

typeOf(R.wrap((a: number, b?: string) => [a, b].length)).is<(a: number, b?: string) => Result<number>>();
typeOf(R.wrap(async (a: number) => a, { mapError: R.toError })(1)).is<Promise<Result<number, Error>>>();
typeOf(R.wrap(JSON.parse)("1").ok).is<boolean>();
typeOf(R.wrap((): boolean => true)()).is<Result<boolean>>();

declare const signal: R.Signal;
typeOf(R.withTimeout(1, save)).is<Promise<Result<boolean, Denied | R.TimeoutError>>>();
typeOf(R.withTimeout(1, save, { signal })).is<Promise<Result<boolean, Denied | R.TimeoutError | R.AbortError>>>();
typeOf(R.mapConcurrent([1], 2, check)).is<Promise<Result<string[], Invalid>>>();
typeOf(R.mapConcurrent([1], 2, async (n) => check(n), { signal })).is<
  Promise<Result<string[], Invalid | R.AbortError>>
>();
declare const lines: AsyncIterable<string>;
for await (const line of R.fromAsyncIterable(lines)) typeOf(line).is<Result<string>>();
