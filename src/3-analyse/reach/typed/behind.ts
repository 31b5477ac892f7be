import { remembered } from "../../../0-base/cached-per.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import { holderKeyOf } from "./type-parts.js";

interface Watch {
  /** The declared type, and all that were found behind it so far. For each, how many of those behind it were seen. */
  found: Map<ts.Type, number>;
  visit(actual: ts.Type): void;
  /** Called instead once there are too many to visit, which ends the watch. */
  giveUp?(): void;
}

/** Behind a much-used type parameter or record stands most of a large project, and each would be compared with each. */
const mostVisits = 30;

/** For each declared type, the types whose values can be held under it. */
export class Behind {
  private readonly byHolder = remembered(() => ({ list: [] as ts.Type[], noted: new Set<ts.Type>() }));
  private readonly watches = new Set<Watch>();

  note(declared: ts.Type, actual: ts.Type): void {
    const { list, noted } = this.byHolder(holderKeyOf(declared));
    if (noted.size < noted.add(actual).size) list.push(actual);
  }

  /** The list grows at its end as more are noted. */
  of(declared: ts.Type): readonly ts.Type[] {
    // A value is given to each part of an intersection in turn.
    return declared.isIntersection() ? declared.types : this.byHolder(holderKeyOf(declared)).list;
  }

  /** Has `settle` visit each type behind this one, however many others lie between. */
  watch(declared: ts.Type, visit: Watch["visit"], giveUp?: Watch["giveUp"]): void {
    this.watches.add({ found: new Map([[declared, 0]]), visit, giveUp });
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
    for (const [type, seen] of found) {
      const behind = this.of(type);
      for (let at = seen; at < behind.length; at++) {
        const actual = behind[at] as ts.Type;
        if (found.has(actual)) continue;
        found.set(actual, 0);
        if (giveUp && found.size > mostVisits) {
          giveUp();
          return this.watches.delete(watch);
        }
        visit(actual);
      }
      if (behind.length > seen) found.set(type, behind.length);
    }
    return found.size > known;
  }
}
