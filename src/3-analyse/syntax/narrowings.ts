import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, calleeName, isAssignmentOperator, isLogicalOperator } from "./expressions.js";
import { walkOwnCode } from "./tree.js";

/** A place that may narrow a reference, going by the syntax alone. */
export interface Narrowing {
  reference: ts.Expression;
  kind: "test" | "assignment";
  /** What the outcome depends on besides: the guard that is called, the class, or the value that is assigned. */
  agents: ts.Expression[];
}

const assertionName = /assert|invariant|ensure|^ok$|^(strict|deepStrict)Equal$/i;

/** The same text for every mention of `a`, `this.a` or `a?.b[0]`. Undefined for what cannot be narrowed. */
export function referenceKey(expression: ts.Expression): string | undefined {
  const node = atRuntime(expression);
  if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword) return node.getText();
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
  const holder = referenceKey(node.expression);
  const member = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  return holder && `${holder}.${member.getText()}`;
}

function testsIn(condition: ts.Expression, agents: ts.Expression[]): Narrowing[] {
  const node = atRuntime(condition);
  if (ts.isPrefixUnaryExpression(node)) return testsIn(node.operand, agents);
  if (ts.isTypeOfExpression(node)) return testsIn(node.expression, agents);
  if (ts.isBinaryExpression(node)) {
    if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return testsIn(node.left, [...agents, node.right]);
    return [node.left, node.right].flatMap((operand) => testsIn(operand, agents));
  }
  if (ts.isCallExpression(node)) {
    const receivers = ts.isOptionalChain(node) ? testsIn(node.expression, agents) : [];
    return [...receivers, ...node.arguments.flatMap((argument) => testsIn(argument, [...agents, node.expression]))];
  }
  if (!referenceKey(node)) return [];
  const own: Narrowing = { reference: node, kind: "test", agents };
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return [own];
  // The property may be a discriminant, and an optional chain vouches for each of its links.
  const holders = testsIn(node.expression, agents);
  return [own, ...(ts.isOptionalChain(node) ? holders : holders.slice(0, 1))];
}

/** The call that a branch ends in, which may be one that never returns. */
function closingCallee(branch: ts.Statement | undefined): ts.Expression[] {
  if (branch && ts.isBlock(branch)) return closingCallee(branch.statements.at(-1));
  return branch && ts.isExpressionStatement(branch) && ts.isCallExpression(branch.expression)
    ? [branch.expression.expression]
    : [];
}

function narrowingsAt(node: ts.Node): Narrowing[] {
  if (ts.isIfStatement(node)) return testsIn(node.expression, closingCallee(node.thenStatement));
  if (ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isSwitchStatement(node))
    return testsIn(node.expression, []);
  if (ts.isForStatement(node)) return node.condition ? testsIn(node.condition, []) : [];
  if (ts.isExpressionStatement(node)) {
    const { expression } = node;
    if (ts.isCallExpression(expression))
      return assertionName.test(calleeName(expression) ?? "") ? testsIn(expression, []) : [];
    const isGuard = ts.isBinaryExpression(expression) && isLogicalOperator(expression.operatorToken.kind);
    return isGuard ? testsIn(expression.left, []) : [];
  }
  if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && node.type && node.initializer)
    return [{ reference: node.name, kind: "assignment", agents: [node.initializer] }];
  if (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind) && referenceKey(node.left))
    return [{ reference: node.left, kind: "assignment", agents: [node.right] }];
  return [];
}

/** What the statements of a function or a file may narrow, by reference and in source order. */
export const narrowingsIn = cachedPer((owner: ts.Node): ReadonlyMap<string, readonly Narrowing[]> => {
  const byKey = new Map<string, Narrowing[]>();
  walkOwnCode((owner as ts.FunctionLikeDeclaration).body ?? owner, (node) => {
    for (const narrowing of narrowingsAt(node)) {
      const key = referenceKey(narrowing.reference) ?? "";
      if (!byKey.has(key)) byKey.set(key, []);
      byKey.get(key)?.push(narrowing);
    }
  });
  return byKey;
});
