export type Order<T> = (a: T, b: T) => number;

export function by<T, Key>(keyOf: (item: T) => Key, order: Order<Key>): Order<T> {
  return (a, b) => order(keyOf(a), keyOf(b));
}

export const byCodeUnits: Order<string> = (a, b) => Number(a > b) - Number(a < b);
export const ignoringCase = by((text: string) => text.toLowerCase(), byCodeUnits);
export const natural: Order<string> = new Intl.Collator("en", { numeric: true, sensitivity: "base" }).compare;

/** Biome's: marks in this order, then numbers, then A < a < B < b, letter by letter. */
export const capitalsFirst = by(
  (text: string) =>
    text.replace(/\d+|[^]/g, (part) => {
      if (/\d/.test(part)) return part.padStart(12, "0");
      if (/[a-z]/i.test(part)) return part.toLowerCase() + Number(part >= "a");
      const rank = "/?#=&,;@:._-+*!%$~".indexOf(part);
      return rank === -1 ? `~${part}` : `!${String.fromCharCode(65 + rank)}`;
    }),
  byCodeUnits,
);

/** That of simple-import-sort, where a dot sorts before a slash, and both before `_` and `-`. */
export const dotsFirst = by(
  (text: string) => text.replace(/[./_-]/g, (mark) => "_-,;".charAt("./_-".indexOf(mark))),
  natural,
);

/** Folder by folder, so that `a/b` comes before `a-b`. */
export function bySegments(alphabet: Order<string>): Order<string> {
  return by((path: string) => path.replaceAll("/", "\0"), alphabet);
}
