import type { Recovered } from "./chain.js";
import type { Err, Result } from "./core.js";
import { withCause } from "./errors.js";
import { dual, whenReady } from "./steps.js";
import { tagOf } from "./tags.js";
import type { PossibleTag, WithoutTag, WithTag } from "./tags.js";
import type { AsyncLike, AwaitableResult, Callback, ErrorOf, ValueOf } from "./types.js";

export type Branches<T, E, A, B> = { ok: (value: T) => A; err: (error: E) => B };

/** Calls `ok` with the value or `err` with the error, and returns what it returns. */
export function match<R extends AwaitableResult, A, B>(
  result: R,
  branches: Branches<ValueOf<R>, ErrorOf<R>, A, B>,
): AsyncLike<R, A | B>;
export function match<R extends AwaitableResult, A, B>(
  branches: Branches<ValueOf<R>, ErrorOf<R>, A, B>,
): (result: R) => AsyncLike<R, A | B>;
export function match<T, E, A, B>(
  branches: Branches<T, E, A, B>,
): <R extends AwaitableResult<T, E>>(result: R) => AsyncLike<R, A | B>;
export function match(...args: unknown[]): unknown {
  return dual<[Branches<unknown, unknown, unknown, unknown>]>(args, 1, (result, [branches]) =>
    result.ok === true ? branches.ok(result.value) : branches.err(result.error),
  );
}

export type ErrorCases<E, Tags extends string> = {
  [Tag in Tags]: Tag extends PossibleTag<E> ? (error: WithTag<E, Tag>) => unknown : never;
};
export type ReturnedBy<Cases> = {
  [Tag in keyof Cases]: Cases[Tag] extends (error: never) => infer Out ? Out : never;
}[keyof Cases];

/** Counts keys, because every object would pass for one that has a `toString` or `constructor` case. */
export type Exhaustive<Left> = [Left] extends [never] ? unknown : { "needs a case or a fallback for": Left };

/** Calls the case for the error's `_tag` or `name`. Without a fallback, every error needs a case. */
export function matchError<E, Tags extends string, Cases>(
  error: E,
  cases: Cases & ErrorCases<E, Tags> & Exhaustive<WithoutTag<E, Tags>>,
): ReturnedBy<Cases>;
export function matchError<E, Tags extends string, Cases, Otherwise>(
  error: E,
  cases: Cases & ErrorCases<E, Tags>,
  fallback: (error: WithoutTag<E, keyof Cases>) => Otherwise,
): ReturnedBy<Cases> | Otherwise;
export function matchError(error: unknown, cases: unknown, fallback?: (error: never) => unknown): unknown {
  const tag = tagOf(error);
  const hasCase = tag !== undefined && Object.prototype.hasOwnProperty.call(cases, tag);
  const handle = (hasCase ? (cases as Record<string, Callback>)[tag] : undefined) ?? fallback;
  if (handle) return handle(error as never);
  const subject = tag === undefined ? "an error without a tag" : `"${tag}"`;
  throw withCause(new TypeError(`matchError has no case for ${subject}, and no fallback`), error);
}

/** On its own, the core's type of a failure that `tryResult` caught. With arguments, what `catchTag` gives. */
export type Caught<R = void, Tag = never, Next = never, Left = WithoutTag<ErrorOf<R>, SingleTag<Tag>>> = [R] extends [
  void,
]
  ? Err<unknown> & { readonly thrown?: true }
  : TagCaught<R, Next, Left>;

/** Errors with another tag pass through at once, even when the handler is async. */
type TagCaught<R, Next, Left> =
  | Recovered<R, Next, Left>
  | ([Left] extends [never] ? never : Recovered<R, Result<ValueOf<Next>, ErrorOf<Next>>, Left>);

/** A tag whose type is a union stands for only one of its members, so none of them is sure to be handled. */
type SingleTag<Tag, Whole = Tag> = string extends Tag
  ? never
  : Tag extends unknown
    ? [Whole] extends [Tag]
      ? Tag
      : never
    : never;

/** Recovers from the errors with one `_tag` or `name`, which leave the error type. */
export function catchTag<
  R extends AwaitableResult,
  Tag extends PossibleTag<ErrorOf<R>> & string,
  Next extends AwaitableResult,
>(result: R, tag: Tag, fn: (error: WithTag<ErrorOf<R>, Tag>) => Next): Caught<R, Tag, Next>;
export function catchTag<
  R extends AwaitableResult,
  Tag extends PossibleTag<ErrorOf<R>> & string,
  Next extends AwaitableResult,
>(tag: Tag, fn: (error: WithTag<ErrorOf<R>, Tag>) => Next): (result: R) => Caught<R, Tag, Next>;
export function catchTag(...args: unknown[]): unknown {
  return dual<[string, Callback]>(args, 2, (result, [tag, fn]) =>
    result.ok === false && tagOf(result.error) === tag ? whenReady(fn(result.error), (next) => next) : result,
  );
}
