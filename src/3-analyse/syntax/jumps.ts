import { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf, contains, findInOwnCode, isClosure } from "./tree.js";

export type Jump = ts.ReturnStatement | ts.BreakOrContinueStatement;

export function isJump(node: ts.Node): node is Jump {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

function withoutLabels(statement: ts.Node): ts.Node {
  return ts.isLabeledStatement(statement) ? withoutLabels(statement.statement) : statement;
}

/** The statement that a `break` leaves, or the loop that a `continue` repeats. */
export function targetOf(jump: ts.BreakOrContinueStatement): ts.Node | undefined {
  const { label } = jump;
  const target = ancestorsOf(jump).find((node) =>
    label
      ? ts.isLabeledStatement(node) && node.label.text === label.text
      : ts.isIterationStatement(node, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
  );
  return target && ts.isContinueStatement(jump) ? withoutLabels(target) : target;
}

/** The jumps that take control out of `node`. */
export function jumpsOutOf(node: ts.Node): Jump[] {
  return findInOwnCode(node, isJump).filter((jump) => {
    const target = ts.isReturnStatement(jump) ? undefined : targetOf(jump);
    return !target || !contains(node, target);
  });
}

function isBrokenOutOf(statement: ts.Statement): boolean {
  return findInOwnCode(statement, ts.isBreakStatement).some((jump) => targetOf(jump) === statement);
}

function isEndless(loop: ts.IterationStatement): boolean {
  if (ts.isForStatement(loop)) return !loop.condition;
  return (ts.isWhileStatement(loop) || ts.isDoStatement(loop)) && loop.expression.kind === ts.SyntaxKind.TrueKeyword;
}

/**
 * Whether control can reach the end of the statement. Only syntax counts: a function typed `never` can be
 * mocked, and a switch over a union can meet a value outside it.
 */
export function canComplete(statement: ts.Statement): boolean {
  if (isJump(statement) || ts.isThrowStatement(statement)) return false;
  if (ts.isBlock(statement)) return statement.statements.every(canComplete);
  if (ts.isIfStatement(statement)) {
    return !statement.elseStatement || canComplete(statement.thenStatement) || canComplete(statement.elseStatement);
  }
  if (ts.isTryStatement(statement)) {
    const { tryBlock, catchClause, finallyBlock } = statement;
    if (finallyBlock && !canComplete(finallyBlock)) return false;
    return canComplete(tryBlock) || (catchClause !== undefined && canComplete(catchClause.block));
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    const lastCompletes = clauses.at(-1)?.statements.every(canComplete) ?? true;
    return lastCompletes || !clauses.some(ts.isDefaultClause) || isBrokenOutOf(statement);
  }
  if (ts.isLabeledStatement(statement)) return canComplete(statement.statement) || isBrokenOutOf(statement);
  if (ts.isIterationStatement(statement, false)) return !isEndless(statement) || isBrokenOutOf(statement);
  return true;
}

/** The function or loop whose body ends as soon as `statement` does. */
export function bodyEndedBy(statement: ts.Node): ts.Node | undefined {
  const { parent } = statement;
  if (isClosure(parent) || ts.isIterationStatement(parent, false)) return parent;
  if (ts.isBlock(parent)) return parent.statements.at(-1) === statement ? bodyEndedBy(parent) : undefined;
  if (ts.isIfStatement(parent) || ts.isCatchClause(parent)) return bodyEndedBy(parent);
  // In a finally block a jump replaces the pending completion, and reaching the end does not.
  return ts.isTryStatement(parent) && parent.finallyBlock !== statement ? bodyEndedBy(parent) : undefined;
}
