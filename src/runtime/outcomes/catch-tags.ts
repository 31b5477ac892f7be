import type { Caught, ReturnedBy } from "../match.js";
import { dual, whenReady } from "../steps.js";
import { tagOf } from "../tags.js";
import type { PossibleTag, WithoutTag, WithTag } from "../tags.js";
import type { AwaitableResult, Callback, ErrorOf } from "../types.js";

export type Recoveries<E, Tags extends string> = {
  [Tag in Tags]: Tag extends PossibleTag<E> ? (error: WithTag<E, Tag>) => AwaitableResult : never;
};

/** A key that is `string`, or optional, may be missing at run time. */
type SureKeys<Cases> = {
  [Tag in keyof Cases]-?: string extends Tag ? never : undefined extends Cases[Tag] ? never : Tag;
}[keyof Cases];

export type CaughtTags<R, Cases> = Caught<R, never, ReturnedBy<Cases>, WithoutTag<ErrorOf<R>, SureKeys<Cases>>>;

/** Recovers from the errors whose `_tag` or `name` has a case. They leave the error type. */
export function catchTags<R extends AwaitableResult, Tags extends string, Cases>(
  result: R,
  cases: Cases & Recoveries<ErrorOf<R>, Tags>,
): CaughtTags<R, Cases>;
export function catchTags<R extends AwaitableResult, Tags extends string, Cases>(
  cases: Cases & Recoveries<ErrorOf<R>, Tags>,
): (result: R) => CaughtTags<R, Cases>;
export function catchTags(...args: unknown[]): unknown {
  return dual<[Record<string, Callback | undefined>]>(args, 1, (result, [cases]) => {
    if (result.ok === true) return result;
    const tag = tagOf(result.error);
    const recover = tag !== undefined && Object.prototype.hasOwnProperty.call(cases, tag) ? cases[tag] : undefined;
    return recover ? whenReady(recover(result.error), (next) => next) : result;
  });
}
