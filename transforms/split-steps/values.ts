import type { ts } from "../../src/2-load/compiler/ts.js";
import { canStandForMember } from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import type { TrySite } from "../try-catch/site.js";
import type { Step } from "./steps.js";

/** The uses of a step's constant, if it needs no declaration: none, or one that can read the Result itself. */
export function usesToInline(step: Step, { file, owner }: TrySite): ts.Identifier[] | undefined {
  const variable =
    step.kind === "declare" && !step.declaration.type ? file.variables.of(step.declaration.name) : undefined;
  if (variable?.kind !== "const" || variable.references.length > 1 || variable.writes.length > 0) return undefined;
  const isPlainRead = (use: ts.Identifier): boolean =>
    use.pos >= step.statement.end && ownerOf(use) === owner && canStandForMember(use);
  return variable.references.every(isPlainRead) ? variable.references : undefined;
}
