import { ts } from "../../../src/2-load/compiler/ts.js";
import { isAssignmentOperator, isIncrement, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { ancestorsOf, contains, findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import type { TrySite } from "../site.js";
import { declaresResource } from "../tail.js";

/** Whether other code may have run, or a variable may have changed, by the end of the node. */
function isEffect(node: ts.Node, checker: ts.TypeChecker): boolean {
  const { parent } = node;
  if ((ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.expression === node) return true;
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    return ((checker.getSymbolAtLocation(name)?.flags ?? 0) & ts.SymbolFlags.Accessor) !== 0;
  }
  return (
    ts.isCallLikeExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isDeleteExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isClassLike(node) ||
    isIncrement(node) ||
    (ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name)) ||
    (ts.isBlock(node) && declaresResource(node)) ||
    (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind))
  );
}

/** Whether `read`, inside `node`, can run after code that stands further on. */
function runsOutOfOrder(read: ts.Node, node: ts.Node): boolean {
  if (ts.isIterationStatement(node, false)) return !(ts.isForOfStatement(node) && contains(node.expression, read));
  const isPattern = (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) && isWritten(node);
  return isPattern || ts.isBindingElement(node) || ts.isDefaultClause(node);
}

/** The reads that come before the block has run anything that could change what they read. */
export function earlyReads<T extends ts.Node>(reads: readonly T[], { block, file }: TrySite): T[] {
  const effects = findInOwnCode(block, (node) => isEffect(node, file.checker));
  const firstEffect = effects.reduce((first, { end }) => Math.min(first, end), Infinity);
  return reads.filter(
    (read) => read.end <= firstEffect && !ancestorsOf(read, block).some((node) => runsOutOfOrder(read, node)),
  );
}
