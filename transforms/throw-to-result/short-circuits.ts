import { ts } from "../../src/2-load/compiler/ts.js";
import { isLogicalOperator, withoutParentheses, withParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../src/3-analyse/syntax/trivia.js";
import { keep, type Code } from "../../src/4-plan/edits/code.js";
import type { FileContext } from "../../src/4-plan/transform.js";

const { AmpersandAmpersandToken, QuestionQuestionToken, ExclamationToken } = ts.SyntaxKind;

export function isShortCircuit(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && isLogicalOperator(node.operatorToken.kind);
}

/** The `&&`, `||` or `??` that ends in this operand, if it can be written as a conditional that gives a Result. */
export function shortCircuitAround(operand: ts.Expression, file: FileContext): ts.BinaryExpression | undefined {
  const right = withParentheses(operand);
  const { parent } = right;
  if (!isShortCircuit(parent) || parent.right !== right || file.spell.target.failureProperties) return undefined;
  const comments = (node: ts.Node): number => commentsIn(file.source, rangeOf(node)).length;
  const losesComment = comments(parent) > comments(parent.left) + comments(operand);
  return losesComment || parent.getFullText().includes("@type") ? undefined : parent;
}

/** Whether all that matters of the value is whether it is truthy. */
function isOnlyTested(circuit: ts.BinaryExpression): boolean {
  const value = withParentheses(circuit);
  const { parent } = value;
  return (
    circuit.operatorToken.kind !== QuestionQuestionToken &&
    (ts.isIfStatement(parent) ||
      ts.isExpressionStatement(parent) ||
      (ts.isConditionalExpression(parent) && parent.condition === value) ||
      (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken))
  );
}

/** Whether the left operand is both tested and used, and is no variable that could simply be read twice. */
export function needsConstant(circuit: ts.BinaryExpression, { variables }: FileContext): boolean {
  return !isOnlyTested(circuit) && !(ts.isIdentifier(circuit.left) && variables.of(circuit.left));
}

/** `left` stands for the left operand, and `success` is its Result. The right one gives a Result already. */
export function asConditional(circuit: ts.BinaryExpression, left: Code, success: Code, { spell }: FileContext): Code {
  const { kind } = circuit.operatorToken;
  const right = keep(withoutParentheses(circuit.right));
  const isAnd = kind === AmpersandAmpersandToken;
  const own = isOnlyTested(circuit) ? spell.ok(String(!isAnd)) : success;
  if (isAnd) return [left, " ? ", right, " : ", own];
  const test = kind === QuestionQuestionToken ? [left, " !== undefined && ", left, " !== null"] : left;
  return [test, " ? ", own, " : ", right];
}
