type LiteralOnly<Text> = string extends Text ? never : Text;

/** The literal `_tag` or `name` of each error that has one. */
export type TagOf<E> = E extends { readonly _tag: infer Tag extends string }
  ? LiteralOnly<Tag>
  : E extends { readonly name: infer Name extends string }
    ? LiteralOnly<Name>
    : never;

/** The errors whose type does not tell their tag, such as `Error` and `unknown`. At run time they may have any. */
type OpenErrors<E> = unknown extends E ? E : E extends object ? ([TagOf<E>] extends [never] ? E : never) : never;

export type PossibleTag<E> = [OpenErrors<E>] extends [never] ? TagOf<E> : string;

type KnownWithTag<E, Tag> = E extends unknown ? (Tag extends TagOf<E> ? E : never) : never;

export type WithTag<E, Tag> =
  Tag extends TagOf<E> ? KnownWithTag<E, Tag> : OpenErrors<E> & ({ readonly name: Tag } | { readonly _tag: Tag });

export type WithoutTag<E, Tag> = E extends unknown
  ? [TagOf<E>] extends [never]
    ? E
    : [TagOf<E>] extends [Tag]
      ? never
      : E
  : never;

/** An error's `_tag`, or else its `name`. */
export function tagOf(error: unknown): string | undefined {
  const { _tag, name } = Object(error) as { _tag?: unknown; name?: unknown };
  if (typeof _tag === "string") return _tag;
  return typeof name === "string" ? name : undefined;
}
