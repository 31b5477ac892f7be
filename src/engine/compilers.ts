import type { Compiler } from "../2-load/compiler/compiler.js";
import type { Unit } from "../2-load/units.js";
import type { Workspace } from "./workspace.js";

/** The compilers that one package needs. Dropping this frees their trees and types. */
export class Compilers {
  private readonly byUnit = new Map<Unit, Compiler>();

  constructor(private readonly workspace: Workspace) {}

  of(unit: Unit): Compiler {
    let compiler = this.byUnit.get(unit);
    if (!compiler) this.byUnit.set(unit, (compiler = this.workspace.compilerFor(unit)));
    return compiler;
  }

  /** A checker that has thrown is left in the middle of its work, and its later answers cannot be trusted. */
  startAfresh(): void {
    this.byUnit.clear();
  }
}
