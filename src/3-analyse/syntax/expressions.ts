import { ts } from "../../2-load/compiler/ts.js";
import { findInOwnCode, hasModifier } from "./tree.js";

const { SyntaxKind } = ts;

export function withoutParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) ? withoutParentheses(expression.expression) : expression;
}

/** The outermost of the parentheses around a node, or the node itself. */
export function withParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

function isTransparent(node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** The expression as it runs: without parentheses, casts and `!`. */
export function atRuntime(expression: ts.Expression): ts.Expression {
  return isTransparent(expression) ? atRuntime(expression.expression) : expression;
}

/** The expression together with the parentheses, casts and `!` around it. */
export function withWrappers(node: ts.Node): ts.Node {
  return isTransparent(node.parent) && node.parent.expression === node ? withWrappers(node.parent) : node;
}

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function isLogicalOperator(kind: ts.SyntaxKind): boolean {
  return (
    kind === SyntaxKind.AmpersandAmpersandToken ||
    kind === SyntaxKind.BarBarToken ||
    kind === SyntaxKind.QuestionQuestionToken
  );
}

export function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
  );
}

/** The assignment in a statement of the form `left = right;`. */
export function assignmentIn(statement: ts.Statement | undefined): ts.BinaryExpression | undefined {
  if (!statement || !ts.isExpressionStatement(statement)) return undefined;
  const expression = withoutParentheses(statement.expression);
  return ts.isBinaryExpression(expression) && expression.operatorToken.kind === SyntaxKind.EqualsToken
    ? expression
    : undefined;
}

/** Whether the expression is assigned to, also as a part of a destructuring pattern. */
export function isWritten(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignmentOperator(parent.operatorToken.kind);
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node && isWritten(parent.parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWritten(parent.parent);
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) return isWritten(parent.parent);
  return ts.isArrayLiteralExpression(parent) ? isWritten(parent) : isIncrement(parent);
}

/** Whether the expression is what a call invokes. Written as `a.b` there, it would also supply `this`. */
export function isCallee(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  return (
    (ts.isCallExpression(parent) && parent.expression === node) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === node)
  );
}

/** In `new (await f()).a.B()` the parentheses keep `new` from taking the call as its own. */
export function isInCalleeOfNew(node: ts.Node): boolean {
  const { parent } = node;
  if ((parent as Partial<ts.NewExpression>).expression !== node || ts.isCallExpression(parent)) return false;
  return ts.isNewExpression(parent) || isInCalleeOfNew(parent);
}

/** The values that an expression chooses from: both arms of `?:`, both sides of `&&`, `||` and `??`. */
export function alternativesOf(expression: ts.Expression, strip = atRuntime): ts.Expression[] {
  const node = strip(expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((arm) => alternativesOf(arm, strip));
  if (ts.isBinaryExpression(node) && isLogicalOperator(node.operatorToken.kind)) {
    return [node.left, node.right].flatMap((side) => alternativesOf(side, strip));
  }
  return [node];
}

/** The expression with the parentheses that only its `await` needed. */
export function withNeedlessParentheses(expression: ts.Expression): ts.Node {
  const { parent } = expression;
  if (!ts.isAwaitExpression(expression) || !ts.isParenthesizedExpression(parent)) return expression;
  const isOperand =
    ts.isPropertyAccessExpression(parent.parent) ||
    ts.isElementAccessExpression(parent.parent) ||
    ts.isAsExpression(parent.parent);
  const touchesKeyword = /\w/.test(parent.getSourceFile().text.charAt(parent.getStart() - 1));
  return isOperand && parent.getText() === `(${expression.getText()})` && !isInCalleeOfNew(parent) && !touchesKeyword
    ? parent
    : expression;
}

export function isPrimitiveLiteral(node: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === SyntaxKind.MinusToken && ts.isNumericLiteral(node.operand);
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    ts.isBigIntLiteral(node) ||
    node.kind === SyntaxKind.TrueKeyword ||
    node.kind === SyntaxKind.FalseKeyword ||
    node.kind === SyntaxKind.NullKeyword
  );
}

export function isUndefined(node: ts.Node): boolean {
  return ts.isIdentifier(node) && node.text === "undefined";
}

/** Such a function or class takes its `name` from the variable or property that it is assigned to. */
export function isAnonymousDefinition(expression: ts.Expression): boolean {
  const node = atRuntime(expression);
  return ts.isArrowFunction(node) || ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && !node.name);
}

export function isUsingDeclaration(node: ts.Node): boolean {
  return ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Using) !== 0;
}

export function suspends(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing;
  return ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier !== undefined);
}

export function awaits(node: ts.Node): boolean {
  return findInOwnCode(node, suspends).length > 0;
}

export function isAsync(node: ts.Node): boolean {
  return hasModifier(node, SyntaxKind.AsyncKeyword);
}

export function isGenerator(node: ts.Node): boolean {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).asteriskToken !== undefined;
}

/** The last name in what a call invokes: `parse` for `JSON.parse(text)`. */
export function calleeName(call: ts.CallExpression | ts.NewExpression): string | undefined {
  return lastName(call.expression);
}

export function lastName(expression: ts.Expression): string | undefined {
  const node = atRuntime(expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) ? node.text : undefined;
}

/** Whether the expression needs parentheses to be an arm of `?:` or the body of an arrow. */
export function isCommaSequence(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.CommaToken;
}

/** Whether `result.value` or `result.get()` could take this name's place and mean the same. */
export function canStandForMember(use: ts.Identifier): boolean {
  const { parent } = use;
  const isConstructed = ts.findAncestor(use, (node) => ts.isNewExpression(node) && node.expression.end >= use.end);
  const isNameOnly = ts.isPartOfTypeNode(parent) || ts.isQualifiedName(parent) || ts.isJsxOpeningLikeElement(parent);
  return !isCallee(use) && !isConstructed && !isNameOnly && !ts.isDeleteExpression(parent);
}
