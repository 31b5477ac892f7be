import { isBuiltin } from "node:module";
import type { Binding } from "../import-statements.js";
import type { Sortable } from "./leading-imports.js";

export type Order<T> = (a: T, b: T) => number;

const kinds = ["builtin", "package", "alias", "parent", "sibling"] as const;
export type Kind = (typeof kinds)[number];

export function kindOf(specifier: string): Kind {
  if (/^\.\.(\/|$)/.test(specifier)) return "parent";
  if (/^\.(\/|$)/.test(specifier)) return "sibling";
  if (/^(@\/|[~#$%/]|src\/)/.test(specifier)) return "alias";
  return isBuiltin(specifier) || /^\w+:/.test(specifier) ? "builtin" : "package";
}

export function rankOf(specifier: string): number {
  return kinds.indexOf(kindOf(specifier));
}

const byCodeUnits: Order<string> = (a, b) => Number(a > b) - Number(a < b);
const ignoringCase: Order<string> = (a, b) => byCodeUnits(a.toLowerCase(), b.toLowerCase());
const natural: Order<string> = new Intl.Collator("en", { numeric: true, sensitivity: "base" }).compare;

/** Biome's: A < a < B < b, letter by letter. */
const capitalsFirst: Order<string> = (a, b) => {
  const keyOf = (text: string): string =>
    text.replace(/\d+|[^]/g, (part) =>
      /\d/.test(part)
        ? part.padStart(12, "0")
        : /[a-z]/i.test(part)
          ? part.toLowerCase() + Number(part >= "a")
          : `!${part}`,
    );
  return byCodeUnits(keyOf(a), keyOf(b));
};

const alphabets = [natural, capitalsFirst, ignoringCase, byCodeUnits];

function by<T, Key>(keyOf: (item: T) => Key, order: Order<Key>): Order<T> {
  return (a, b) => order(keyOf(a), keyOf(b));
}

function then<T>(...orders: Order<T>[]): Order<T> {
  return (a, b) => orders.reduce((found, order) => found || order(a, b), 0);
}

const rising: Order<number> = (a, b) => a - b;
const typesFirst = by(({ isType }: { isType: boolean }) => Number(!isType), rising);
const typesLast = by(({ isType }: { isType: boolean }) => Number(isType), rising);
const stepsUp = ({ specifier }: Sortable): number => specifier.split("../").length;
const byKind = by(({ specifier }: Sortable) => rankOf(specifier), rising);
const farthestFirst = by((each: Sortable) => -stepsUp(each), rising);
const nearestFirst = by(stepsUp, rising);
const relativeLast = by(({ specifier }: Sortable) => Number(specifier.startsWith(".")), rising);
const byPath = alphabets.map((alphabet) => by(({ specifier }: Sortable) => specifier, alphabet));

/** The ways in which tools and people sort import statements, the commonest first. */
export const moduleOrders: Order<Sortable>[] = [
  ...[
    [byKind, farthestFirst],
    [relativeLast, farthestFirst],
    [byKind, nearestFirst],
    [],
    [typesFirst, byKind, farthestFirst],
    [typesLast, byKind, farthestFirst],
  ].flatMap((before) => byPath.map((path) => then<Sortable>(...before, path, typesFirst))),
  ...[ignoringCase, byCodeUnits].map((alphabet) => by(({ firstName = "" }: Sortable) => firstName, alphabet)),
];

/** The same for the names between the braces. */
export const nameOrders: Order<Binding>[] = [[], [typesLast], [typesFirst]].flatMap((before) =>
  (["name", "local"] as const).flatMap((key) =>
    alphabets.map((alphabet) =>
      then<Binding>(
        ...before,
        by((binding: Binding) => binding[key], alphabet),
      ),
    ),
  ),
);

export function isSorted<T>(items: readonly T[], order: Order<T>): boolean {
  return items.every((item, index) => index === 0 || order(items[index - 1] as T, item) <= 0);
}

/** Before the first item that sorts after it. */
export function indexFor<T>(item: T, items: readonly T[], order: Order<T>): number {
  const index = items.findIndex((other) => order(item, other) < 0);
  return index === -1 ? items.length : index;
}
