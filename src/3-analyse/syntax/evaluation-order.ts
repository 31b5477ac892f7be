import { ts } from "../../2-load/compiler/ts.js";
import { isCompilerCall } from "./component-syntax.js";
import { isAssignmentOperator, isLogicalOperator } from "./expressions.js";

const { SyntaxKind } = ts;

/** An expression that runs before another. `converted` says that it is also turned into a string by then. */
export interface Earlier {
  node: ts.Expression;
  converted?: boolean;
}

export const conditionalAssignments = [
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
];

function before<T extends ts.Node>(list: readonly T[], child: ts.Node): T[] {
  return list.filter(({ end }) => end <= child.pos);
}

function plain(nodes: readonly ts.Expression[]): Earlier[] {
  return nodes.map((node) => ({ node }));
}

function beforeOperand({ left, operatorToken: { kind } }: ts.BinaryExpression, child: ts.Node): Earlier[] | undefined {
  if (child === left) return isAssignmentOperator(kind) ? undefined : [];
  if (isLogicalOperator(kind) || conditionalAssignments.includes(kind)) return undefined;
  if (kind !== SyntaxKind.EqualsToken) return plain([left]);
  if (ts.isPropertyAccessExpression(left)) return plain([left.expression]);
  return ts.isElementAccessExpression(left) ? plain([left.expression, left.argumentExpression]) : [];
}

function beforeProperty(literal: ts.ObjectLiteralExpression, child: ts.Node): Earlier[] | undefined {
  const values = before(literal.properties, child).map((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return property.name;
    if (ts.isSpreadAssignment(property)) return property.expression;
    return ts.isPropertyAssignment(property) && !ts.isComputedPropertyName(property.name)
      ? property.initializer
      : undefined;
  });
  return values.every((value) => value !== undefined) ? plain(values) : undefined;
}

/** What `parent` evaluates before `child`; undefined if it may not evaluate `child` at all, or that is unknown. */
function evaluatedBefore(child: ts.Node, parent: ts.Node): Earlier[] | undefined {
  if (ts.isBinaryExpression(parent)) return beforeOperand(parent, child);
  if (ts.isConditionalExpression(parent)) return child === parent.condition ? [] : undefined;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isElementAccessExpression(parent)) {
    if (child === parent.expression) return [];
    if (ts.isOptionalChain(parent) || isCompilerCall(parent)) return undefined;
    return plain([
      parent.expression,
      ...(ts.isElementAccessExpression(parent) ? [] : before(parent.arguments ?? [], child)),
    ]);
  }
  if (ts.isArrayLiteralExpression(parent)) return plain(before(parent.elements, child));
  if (ts.isObjectLiteralExpression(parent)) return beforeProperty(parent, child);
  if (ts.isPropertyAssignment(parent)) return ts.isComputedPropertyName(parent.name) ? undefined : [];
  if (ts.isTemplateExpression(parent))
    return before(parent.templateSpans, child).map(({ expression }) => ({ node: expression, converted: true }));
  if (ts.isVariableDeclaration(parent)) return child === parent.initializer ? [] : undefined;
  if (ts.isVariableDeclarationList(parent)) return child === parent.declarations[0] ? [] : undefined;
  const hasOneOperand =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isTemplateSpan(parent);
  return hasOneOperand ? [] : undefined;
}

function startsWith(statement: ts.Node, child: ts.Node): boolean {
  if (ts.isIfStatement(statement) || ts.isSwitchStatement(statement) || ts.isForOfStatement(statement))
    return child === statement.expression;
  return (
    ts.isExpressionStatement(statement) ||
    ts.isVariableStatement(statement) ||
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement)
  );
}

export interface LeadUp {
  /** Or the expression that is all of an arrow's body. */
  statement: ts.Statement | ts.Expression;
  earlier: Earlier[];
}

/** The statement that always evaluates `expression` exactly once, and what it evaluates first. */
export function leadUpTo(expression: ts.Node, body?: ts.Expression): LeadUp | undefined {
  const earlier: Earlier[] = [];
  let child = expression;
  for (; child !== body && !ts.isStatement(child.parent); child = child.parent) {
    const siblings = evaluatedBefore(child, child.parent);
    if (!siblings) return undefined;
    earlier.push(...siblings);
  }
  if (child === body) return { statement: body, earlier };
  return ts.isStatement(child.parent) && startsWith(child.parent, child)
    ? { statement: child.parent, earlier }
    : undefined;
}
