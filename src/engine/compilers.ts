import type { Compiler } from "../2-load/compiler/compiler.js";
import type { ts } from "../2-load/compiler/ts.js";
import type { Unit } from "../2-load/units.js";
import type { Workspace } from "./workspace.js";

/**
 * The compilers that one package needs. Dropping this frees their types. Those of its own units keep their latest
 * program; those of other units, where callers are looked for, take turns at having one with a trial.
 */
export class Compilers {
  private readonly byUnit = new Map<Unit, Compiler>();
  private visitor: { unit: Unit; base: ts.Program } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly own: ReadonlySet<Unit>,
  ) {}

  of(unit: Unit): Compiler {
    let compiler = this.byUnit.get(unit);
    if (!compiler) this.byUnit.set(unit, (compiler = this.workspace.compilerFor(unit)));
    return compiler;
  }

  /** `base` is the unit's program without the trial, which the caller holds in any case. */
  trying(unit: Unit, trial: ReadonlyMap<string, string>, base: ts.Program): ts.Program {
    if (!this.own.has(unit)) {
      if (this.visitor && this.visitor.unit !== unit) this.of(this.visitor.unit).goBackTo(this.visitor.base);
      this.visitor = { unit, base };
    }
    return this.of(unit).program(trial);
  }

  releaseOthers(): void {
    this.visitor = undefined;
    for (const [unit, compiler] of this.byUnit) if (!this.own.has(unit)) compiler.goBackTo(undefined);
  }

  /** A checker that has thrown is left in the middle of its work, and its later answers cannot be trusted. */
  startAfresh(): void {
    this.visitor = undefined;
    this.byUnit.clear();
    // So may a tree be, if the binder threw.
    this.workspace.trees.keepOnlyThoseOf(() => undefined);
  }
}
