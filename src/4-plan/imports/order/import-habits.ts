import { cachedPer } from "../../../0-base/cached-per.js";
import type { ImportSorter } from "../../../0-frameworks/tools/import-sorters.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import { namedImportOf, type Binding } from "../import-statements.js";
import type { Order } from "./alphabets.js";
import { chunksOf, groupsOf, leadingImportsOf, type Sortable } from "./leading-imports.js";
import { isSorted, kindOf, moduleOrders, nameOrders, rankOf, sorterOrders } from "./orders.js";

/** What some files show of how their imports are arranged. */
export interface Evidence {
  /** For each order, the lists that it does not explain. */
  moduleMisses: number[];
  nameMisses: number[];
  /** For two kinds of import in a row: how many more times a blank line parts them than not. */
  gaps: Map<string, number>;
  /** How many more times a module's types have a statement of their own than stand among its values. */
  typesApart: number;
}

/** An import that is there for its effects is not moved by any tool. */
export function sortablesIn<T extends Sortable>(imports: readonly T[]): T[] {
  return imports.filter(({ firstName }) => firstName !== undefined);
}

/** What a blank line between the two would stand for. */
function gapKeyOf(above: Sortable, below: Sortable): string {
  if (above.firstName === undefined) return "effects";
  const isAboutTypes = above.isType !== below.isType && rankOf(above.specifier) >= rankOf(below.specifier);
  return isAboutTypes ? "types" : `${kindOf(above.specifier)} ${kindOf(below.specifier)}`;
}

export function evidenceIn(sources: readonly ts.SourceFile[]): Evidence {
  const files = sources.map(leadingImportsOf);
  const runs = [...files.flatMap(groupsOf), ...files.flatMap(chunksOf)];
  const lists = files.flat().flatMap(({ last }) => namedImportOf(last, true) ?? []);
  const gaps = new Map<string, number>();
  let typesApart = -lists.filter(({ bindings }) => bindings.some(({ isType }) => isType)).length;
  for (const imports of files) {
    for (const [index, each] of imports.entries()) {
      if (each.isType && imports.some(({ specifier, isType }) => !isType && specifier === each.specifier)) typesApart++;
      const above = imports[index - 1];
      if (!above || each.firstName === undefined) continue;
      const key = gapKeyOf(above, each);
      gaps.set(key, (gaps.get(key) ?? 0) + (each.opensGroup ? 1 : -1));
    }
  }
  return {
    moduleMisses: moduleOrders.map((order) => runs.filter((run) => !isSorted<Sortable>(run, order)).length),
    nameMisses: nameOrders.map((order) => lists.filter(({ bindings }) => !isSorted(bindings, order)).length),
    gaps,
    typesApart,
  };
}

const evidenceOf = cachedPer((source: ts.SourceFile) => evidenceIn([source]));

/** How a file arranges its imports. Where it does not show, its package decides, and then the package's tool. */
export class ImportHabits {
  constructor(
    private readonly source: ts.SourceFile,
    private readonly around: () => Evidence,
    private readonly sorter: ImportSorter | undefined,
  ) {}

  get keepsTypesApart(): boolean {
    return this.around().typesApart > 0;
  }

  /** Undefined if the list is in no order. */
  orderOfModules(imports: readonly Sortable[]): Order<Sortable> | undefined {
    return this.best(moduleOrders, imports, "moduleMisses", this.sorter && sorterOrders[this.sorter].modules);
  }

  orderOfNames(bindings: readonly Binding[]): Order<Binding> | undefined {
    return this.best(nameOrders, bindings, "nameMisses", this.sorter && sorterOrders[this.sorter].names);
  }

  /** Whether a blank line goes between the two. */
  parts(above: Sortable, below: Sortable): boolean {
    if (above.firstName === undefined) return this.isGap(["effects"]) ?? this.sorter === "simple-import-sort";
    if ((above.isType || below.isType) && this.isGap(["types"])) return above.isType !== below.isType;
    const [upper, lower] = [kindOf(above.specifier), kindOf(below.specifier)];
    if (upper === lower) return false;
    const [isFar, isNear] = [!above.specifier.startsWith("."), below.specifier.startsWith(".")];
    // Whoever parts packages from one kind of path does so from the other.
    const alike = isFar && isNear ? [`${upper} parent`, `${upper} sibling`, "package parent", "package sibling"] : [];
    const partsKinds = [...evidenceOf(this.source).gaps.values()].some((count) => count > 0);
    return (
      this.isGap([`${upper} ${lower}`, ...alike]) ?? (isFar && (partsKinds || this.sorter === "simple-import-sort"))
    );
  }

  /** By the first of the keys that has been seen. */
  private isGap(keys: readonly string[]): boolean | undefined {
    const countIn = ({ gaps }: Evidence): number | undefined => keys.map((key) => gaps.get(key)).find(Boolean);
    const count = countIn(evidenceOf(this.source)) ?? countIn(this.around());
    return count === undefined ? undefined : count > 0;
  }

  private best<T>(
    orders: readonly Order<T>[],
    items: readonly T[],
    key: "moduleMisses" | "nameMisses",
    favourite: Order<T> | undefined,
  ): Order<T> | undefined {
    const [own, around] = [evidenceOf(this.source)[key], this.around()[key]];
    // Where no order explains the package, one that misses a little less does so by chance.
    const byChance = Math.min(...around) * 1.25;
    const telling = around.map((misses) => Math.max(misses, byChance));
    const others = orders.map((order) => Number(order !== favourite));
    const fewer = (misses: number[], a: number, b: number): number => (misses[a] ?? 0) - (misses[b] ?? 0);
    const [index = -1] = [...orders.keys()]
      .filter((at) => isSorted(items, orders[at] as Order<T>))
      .sort((a, b) => fewer(own, a, b) || fewer(telling, a, b) || fewer(others, a, b));
    return orders[index];
  }
}
