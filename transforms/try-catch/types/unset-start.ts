import { hasStrictFlag } from "../../../src/2-load/compiler/options.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isUndefined, isWritten, withParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../../src/3-analyse/syntax/trivia.js";
import type { TrySite } from "../site.js";

const { SyntaxKind, TypeFlags } = ts;

/** Whether the value's use cannot tell `null` from `undefined`. */
function isBlindUse(value: ts.Node): boolean {
  const use = withParentheses(value);
  const { parent } = use;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === use;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  if (ts.isOptionalChain(parent))
    return parent.expression === use && "questionDotToken" in parent && !!parent.questionDotToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = parent.operatorToken.getText();
  if (/^[=!]=$/.test(operator)) return true;
  if (parent.left === use && /^(=|\?\?=?|\|\|=?|instanceof)$/.test(operator)) return true;
  return /^(&&|\|\||\?\?)$/.test(operator) && isBlindUse(parent);
}

export function mayBeNull(value: ts.Expression, { file }: TrySite): boolean {
  const doubtful = TypeFlags.Null | TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never;
  return membersOf(file.checker.getTypeAtLocation(value)).some(({ flags }) => flags & doubtful);
}

/**
 * After `let file = null`, the compiler takes the variable for `null` until it sees an assignment, and it sees none in a
 * closure. Without the first value it assumes nothing. This is whether the variable can do without.
 */
export function canStartUnset({ declaration, kind, isPublic, references }: Variable, site: TrySite): boolean {
  const { source, isTypeScript, options } = site.file;
  if (!isTypeScript || kind !== "let" || !ts.isVariableDeclaration(declaration)) return false;
  const { initializer } = declaration;
  if (!initializer || commentsIn(source, rangeOf(declaration)).length > 0) return false;
  if (isUndefined(initializer)) return true;
  // A read whose type is narrowed past `null` comes after a test or an assignment.
  const isBlind = (use: ts.Identifier): boolean => isBlindUse(use) || (!isWritten(use) && !mayBeNull(use, site));
  return (
    initializer.kind === SyntaxKind.NullKeyword &&
    !isPublic &&
    hasStrictFlag(options, "strictNullChecks") &&
    references.every(isBlind)
  );
}
