import { ts } from "../../src/2-load/compiler/ts.js";
import { hasUnresolvedContext, isUnresolvedType } from "../../src/3-analyse/semantics/unresolved.js";
import { lineDirectivesAt } from "../../src/4-plan/comments/directives.js";
import type { Choices, TrySite } from "./site.js";

const { SyntaxKind, TypeFlags } = ts;

const testsOfUnknown = [
  SyntaxKind.InstanceOfKeyword,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
];

function acceptsUnknown(use: ts.Identifier, checker: ts.TypeChecker): boolean {
  const { parent } = use;
  if (
    ts.isThrowStatement(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isTemplateSpan(parent)
  )
    return true;
  if (ts.isBinaryExpression(parent) && testsOfUnknown.includes(parent.operatorToken.kind)) return true;
  const isNarrowed = !(checker.getTypeAtLocation(use).flags & TypeFlags.Any);
  if (isNarrowed) return true;
  const isLogged = ts.isCallExpression(parent) && parent.expression.getText().startsWith("console.");
  if (hasUnresolvedContext(use, checker)) return isLogged;
  const expected = checker.getContextualType(use);
  return !!expected && !isUnresolvedType(expected) && (expected.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

/** Whether the catch variable was `any`, and the handler relies on that. A Result's error is `unknown`. */
export function needsAny(
  name: ts.BindingName,
  { file }: Pick<TrySite, "file">,
  choices: Pick<Choices, "keepAny">,
): boolean {
  // Without the `any`, the comment that excuses it would be a finding of its own.
  const isExcused = lineDirectivesAt(file.source, name.getStart()).some(({ text }) => /any\b/i.test(text));
  if (isExcused && (name.parent as ts.VariableDeclaration).type?.kind === SyntaxKind.AnyKeyword) return true;
  if (!file.isChecked) return false;
  if (!ts.isIdentifier(name)) return true;
  if (!(file.checker.getTypeAtLocation(name).flags & TypeFlags.Any)) return false;
  return choices.keepAny || !file.variables.of(name)?.references.every((use) => acceptsUnknown(use, file.checker));
}
