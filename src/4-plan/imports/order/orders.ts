import { isBuiltin } from "node:module";
import type { ImportSorter } from "../../../0-frameworks/tools/import-sorters.js";
import type { Binding } from "../import-statements.js";
import {
  by,
  byCodeUnits,
  bySegments,
  capitalsFirst,
  dotsFirst,
  ignoringCase,
  natural,
  type Order,
} from "./alphabets.js";
import type { Sortable } from "./leading-imports.js";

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

const alphabets = [natural, capitalsFirst, ignoringCase, byCodeUnits];

function then<T>(...orders: Order<T>[]): Order<T> {
  return (a, b) => orders.reduce((found, order) => found || order(a, b), 0);
}

const rising: Order<number> = (a, b) => a - b;
const typesFirst = by(({ isType }: { isType: boolean }) => Number(!isType), rising);
const typesLast = by(({ isType }: { isType: boolean }) => Number(isType), rising);
const stepsUp = ({ specifier }: Sortable): number => `${specifier}/`.split("../").length;
const byKind = by(({ specifier }: Sortable) => rankOf(specifier), rising);
const farthestFirst = by((each: Sortable) => -stepsUp(each), rising);
const nearestFirst = by(stepsUp, rising);
const relativeLast = by(({ specifier }: Sortable) => Number(specifier.startsWith(".")), rising);
const byPath = (alphabet: Order<string>): Order<Sortable> => by(({ specifier }: Sortable) => specifier, alphabet);
const byFirstName = (alphabet: Order<string>): Order<Sortable> =>
  by(({ firstName = "" }: Sortable) => firstName, alphabet);
const bySyntax = by(({ syntax }: Sortable) => ["all", "multiple", "single"].indexOf(syntax), rising);

/** Without `node:`, a module of Node's is a package like any other. */
const byProtocol = by(
  ({ specifier }: Sortable) => (/^\w+:/.test(specifier) ? -1 : rankOf(specifier.replace(/^\w.*/, "a"))),
  rising,
);

/** What each tool does unless it is told otherwise. */
export const sorterOrders: Record<ImportSorter, { modules: Order<Sortable>; names?: Order<Binding> }> = {
  biome: {
    modules: then<Sortable>(byProtocol, farthestFirst, byPath(capitalsFirst), typesFirst),
    names: by(({ local }: Binding) => local, capitalsFirst),
  },
  "simple-import-sort": {
    modules: then<Sortable>(byProtocol, farthestFirst, byPath(dotsFirst), typesFirst),
    names: by(({ name }: Binding) => name, natural),
  },
  "import/order": { modules: then<Sortable>(byKind, byPath(bySegments(ignoringCase)), typesFirst) },
};

const paths = [natural, capitalsFirst, bySegments(ignoringCase), bySegments(byCodeUnits), ignoringCase, byCodeUnits];

/** The ways in which tools and people sort import statements, the commonest first. */
export const moduleOrders: Order<Sortable>[] = [
  ...Object.values(sorterOrders).map(({ modules }) => modules),
  ...[
    [byKind, farthestFirst],
    [relativeLast, farthestFirst],
    [byKind, nearestFirst],
    [],
    [typesFirst, byKind, farthestFirst],
    [typesLast, byKind, farthestFirst],
    [typesLast],
  ].flatMap((before) => paths.map((path) => then<Sortable>(...before, byPath(path), typesFirst))),
  ...[[bySyntax], []].flatMap((before) =>
    [ignoringCase, byCodeUnits].map((alphabet) => then(...before, byFirstName(alphabet))),
  ),
];

/** The same for the names between the braces. */
export const nameOrders: Order<Binding>[] = [[], [typesLast], [typesFirst]]
  .flatMap((before) =>
    (["name", "local"] as const).flatMap((key) =>
      alphabets.map((alphabet) =>
        then<Binding>(
          ...before,
          by((binding: Binding) => binding[key], alphabet),
        ),
      ),
    ),
  )
  .concat(Object.values(sorterOrders).flatMap(({ names }) => names ?? []));

export function isSorted<T>(items: readonly T[], order: Order<T>): boolean {
  return items.every((item, index) => index === 0 || order(items[index - 1] as T, item) <= 0);
}

/** Before the first item that sorts after it. */
export function indexFor<T>(item: T, items: readonly T[], order: Order<T>): number {
  const index = items.findIndex((other) => order(item, other) < 0);
  return index === -1 ? items.length : index;
}
