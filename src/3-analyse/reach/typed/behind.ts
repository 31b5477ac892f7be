import type { ts } from "../../../2-load/compiler/ts.js";
import { holderKeyOf } from "./type-parts.js";

interface Watch {
  /** The declared type, and all that were found behind it so far. */
  found: Set<ts.Type>;
  visit(actual: ts.Type): void;
  /** Called instead once there are too many to visit, which ends the watch. */
  giveUp?(): void;
}

/** Behind a much-used type parameter or record stands most of a large project, and each would be compared with each. */
const mostVisits = 30;

/** For each declared type, the types whose values can be held under it. */
export class Behind {
  private readonly byHolder = new Map<string, Set<ts.Type>>();
  private readonly watches = new Set<Watch>();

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
  watch(declared: ts.Type, visit: Watch["visit"], giveUp?: Watch["giveUp"]): void {
    this.watches.add({ found: new Set([declared]), visit, giveUp });
  }

  /** A visit may put more types behind others, so this goes on until none does. */
  settle(): void {
    let isGrowing = false;
    for (const watch of this.watches) if (this.advance(watch)) isGrowing = true;
    if (isGrowing) this.settle();
  }

  private advance(watch: Watch): boolean {
    const { found, visit, giveUp } = watch;
    const known = found.size;
    for (const type of found)
      for (const actual of this.of(type)) {
        if (found.has(actual)) continue;
        found.add(actual);
        if (giveUp && found.size > mostVisits) {
          giveUp();
          return this.watches.delete(watch);
        }
        visit(actual);
      }
    return found.size > known;
  }
}
