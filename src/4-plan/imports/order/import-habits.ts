import { cachedPer } from "../../../0-base/cached-per.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import { namedImportOf, type Binding } from "../import-statements.js";
import { groupsOf, leadingImportsOf, type Sortable } from "./leading-imports.js";
import { isSorted, kindOf, moduleOrders, nameOrders, type Kind, type Order } from "./orders.js";

/** What some files show of how their imports are arranged. */
export interface Evidence {
  /** For each order, the lists that it does not explain. */
  moduleMisses: number[];
  nameMisses: number[];
  /** For two kinds of import in a row: how many more times a blank line parts them than not. */
  gaps: Map<string, number>;
}

/** An import that is there for its effects is not moved by any tool. */
export function sortablesIn<T extends Sortable>(imports: readonly T[]): T[] {
  return imports.filter(({ firstName }) => firstName !== undefined);
}

export function evidenceIn(sources: readonly ts.SourceFile[]): Evidence {
  const runs = sources.map(leadingImportsOf);
  const groups = runs.flatMap(groupsOf).map(sortablesIn);
  const lists = runs.flat().flatMap(({ last }) => namedImportOf(last, true) ?? []);
  const gaps = new Map<string, number>();
  for (const run of runs) {
    for (const [index, { specifier, opensGroup, firstName }] of run.entries()) {
      const above = run[index - 1];
      if (above?.firstName === undefined || firstName === undefined) continue;
      const key = `${kindOf(above.specifier)} ${kindOf(specifier)}`;
      gaps.set(key, (gaps.get(key) ?? 0) + (opensGroup ? 1 : -1));
    }
  }
  return {
    moduleMisses: moduleOrders.map((order) => groups.filter((group) => !isSorted<Sortable>(group, order)).length),
    nameMisses: nameOrders.map((order) => lists.filter(({ bindings }) => !isSorted(bindings, order)).length),
    gaps,
  };
}

const evidenceOf = cachedPer((source: ts.SourceFile) => evidenceIn([source]));

/** How a file arranges its imports. Where it does not show, its package decides. */
export class ImportHabits {
  constructor(
    private readonly source: ts.SourceFile,
    private readonly around: () => Evidence,
  ) {}

  /** Undefined if the list is in no order. */
  orderOfModules(imports: readonly Sortable[]): Order<Sortable> | undefined {
    return this.best(moduleOrders, imports, "moduleMisses");
  }

  orderOfNames(bindings: readonly Binding[]): Order<Binding> | undefined {
    return this.best(nameOrders, bindings, "nameMisses");
  }

  /** Whether a blank line goes between imports of these kinds. */
  parts(above: Kind, below: Kind): boolean {
    if (above === below) return false;
    const isRelative = (kind: Kind): boolean => kind === "parent" || kind === "sibling";
    const keys = [`${above} ${below}`];
    // Whoever parts packages from one kind of path does so from the other.
    if (!isRelative(above) && isRelative(below))
      keys.push(`${above} parent`, `${above} sibling`, "package parent", "package sibling");
    const verdictIn = ({ gaps }: Evidence): number | undefined => keys.map((key) => gaps.get(key)).find(Boolean);
    const own = evidenceOf(this.source);
    const partsItsKinds = [...own.gaps.values()].some((count) => count > 0) && !isRelative(above);
    return (verdictIn(own) ?? verdictIn(this.around()) ?? Number(partsItsKinds)) > 0;
  }

  private best<T>(
    orders: readonly Order<T>[],
    items: readonly T[],
    key: "moduleMisses" | "nameMisses",
  ): Order<T> | undefined {
    const [own, around] = [evidenceOf(this.source)[key], this.around()[key]];
    const fewer = (misses: number[], a: number, b: number): number => (misses[a] ?? 0) - (misses[b] ?? 0);
    const [index = -1] = [...orders.keys()]
      .filter((at) => isSorted(items, orders[at] as Order<T>))
      .sort((a, b) => fewer(own, a, b) || fewer(around, a, b));
    return orders[index];
  }
}
