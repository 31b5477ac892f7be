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

/** The outermost literal that holds the value as a property or an entry, or else the value. */
function literalAround(value: ts.Expression): ts.Expression {
  const { parent } = value;
  if (ts.isArrayLiteralExpression(parent)) return literalAround(parent);
  const isProperty = ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent);
  return isProperty && !ts.isComputedPropertyName(parent.name) ? literalAround(parent.parent) : value;
}

function acceptsUnknown(use: ts.Identifier, checker: ts.TypeChecker): boolean {
  const { parent } = use;
  if (
    ts.isThrowStatement(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isIfStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === use) ||
    (ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken)
  )
    return true;
  if (ts.isBinaryExpression(parent) && testsOfUnknown.includes(parent.operatorToken.kind)) return true;
  const isNarrowed = !(checker.getTypeAtLocation(use).flags & TypeFlags.Any);
  if (isNarrowed) return true;
  const whole = literalAround(use);
  const isLogged = ts.isCallExpression(whole.parent) && whole.parent.expression.getText().startsWith("console.");
  if (hasUnresolvedContext(use, checker)) return isLogged;
  const expected = checker.getContextualType(use) ?? checker.getContextualType(whole);
  const open = TypeFlags.Any | TypeFlags.Unknown | (whole === use ? 0 : TypeFlags.NonPrimitive);
  return !!expected && !isUnresolvedType(expected) && (expected.flags & open) !== 0;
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
