import type { ts } from "../../../2-load/compiler/ts.js";
import { holderKeyOf } from "./type-parts.js";

interface Watch {
  /** The declared type, and all that were found behind it so far. */
  found: Set<ts.Type>;
  visit(actual: ts.Type): void;
}

/** For each declared type, the types whose values can be held under it. */
export class Behind {
  private readonly byHolder = new Map<string, Set<ts.Type>>();
  private readonly watches: Watch[] = [];

  note(declared: ts.Type, actual: ts.Type): void {
    const key = holderKeyOf(declared);
    this.byHolder.set(key, (this.byHolder.get(key) ?? new Set()).add(actual));
  }

  of(declared: ts.Type): ReadonlySet<ts.Type> {
    // A value is given to each part of an intersection in turn.
    return declared.isIntersection()
      ? new Set(declared.types)
      : (this.byHolder.get(holderKeyOf(declared)) ?? new Set());
  }

  /** Has `settle` visit each type behind this one, however many others lie between. */
  watch(declared: ts.Type, visit: Watch["visit"]): void {
    this.watches.push({ found: new Set([declared]), visit });
  }

  /** A visit may put more types behind others, so this goes on until none does. */
  settle(): void {
    let isGrowing = false;
    for (const { found, visit } of this.watches)
      for (const type of found)
        for (const actual of this.of(type)) {
          if (found.has(actual)) continue;
          found.add(actual);
          visit(actual);
          isGrowing = true;
        }
    if (isGrowing) this.settle();
  }
}
