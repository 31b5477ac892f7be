import { ts } from "../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import { preview } from "../../src/4-plan/edits/render.js";
import { guardOfCall } from "./guards.js";
import type { Call, Candidate } from "./model.js";

function isDiscarded(call: Call): boolean {
  const guard = guardOfCall(call);
  const { parent } = guard?.node ?? call.node;
  if (!guard || !ts.isVariableDeclaration(parent)) return ts.isExpressionStatement(parent);
  const { source, spell, variables } = call.file;
  const name = parent.name.getText();
  const harmless = [spell.isOk(name), spell.isErr(name), spell.error(name)].map((code) => preview(source, code));
  const isHarmless = (use: ts.Node): boolean =>
    ts.isVariableDeclaration(use.parent) && ts.isObjectBindingPattern(use.parent.name)
      ? use.parent.name.elements.every(
          (element) => (element.propertyName ?? element.name).getText() === spell.errorProperty,
        )
      : [use.parent, use.parent.parent].some((read) => harmless.includes(read.getText()));
  return variables.of(parent.name)?.references.every(isHarmless) ?? false;
}

/**
 * `(line) => lines.push(line)` fits a signature that returns `void`, but its number fits no `Result<void>`.
 * Says whether the body gives such a value, and no call looks at it.
 */
export function givesUnwantedValue(body: ts.Expression, { declaration, file, group, isAsync }: Candidate): boolean {
  const { checker } = file;
  const isVoid = ({ type }: ts.SignatureDeclaration): boolean => type?.kind === ts.SyntaxKind.VoidKeyword;
  return (
    !isAsync &&
    !declaration.type &&
    [...group.signatures, ...group.members].some((each) => isVoid(each.declaration)) &&
    !checker.isTypeAssignableTo(checker.getTypeAtLocation(body), checker.getVoidType()) &&
    !mayBeThenable(body, file) &&
    group.calls.every(isDiscarded)
  );
}
