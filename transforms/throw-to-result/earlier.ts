import { ts } from "../../src/2-load/compiler/ts.js";
import { canShareBlockWith, isInert } from "../../src/3-analyse/semantics/hoisting.js";
import { membersOf } from "../../src/3-analyse/semantics/thenables.js";
import type { Earlier, LeadUp } from "../../src/3-analyse/syntax/evaluation-order.js";
import { isAssignmentOperator, isCallee, isWritten } from "../../src/3-analyse/syntax/expressions.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import type { Kept } from "./model.js";
import { isFixedField, isSteadyMethod } from "./steady-members.js";

/** `user.address.city`: names and dots, and nothing else. */
const path = /^[\w$]+(\??\.#?[\w$]+)+$/;
const nameOrPath = /^[\w$]+(\??\.#?[\w$]+)*$/;
const mostKept = 3;

function canBeKept(read: ts.PropertyAccessExpression, { converted }: Earlier, file: FileContext): boolean {
  const isPrimitive = ({ flags }: ts.Type): boolean =>
    (flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike)) !== 0;
  return (
    path.test(read.getText()) &&
    // Node finds the exports of CommonJS by their spelling.
    !read.getText().startsWith("module.") &&
    !isWritten(read) &&
    (!converted ||
      (file.isTypeScript && file.isChecked && membersOf(file.checker.getTypeAtLocation(read)).every(isPrimitive)))
  );
}

/**
 * What runs before a call that moves above its statement must either not matter, or move too. Gives the property
 * reads and the spreads that move, each into a constant of its own, or undefined if something else is in the way.
 */
export function readsToKeep(
  { statement, earlier }: LeadUp,
  owner: ts.Node,
  file: FileContext,
  hoisted: ReadonlySet<ts.Node>,
): Kept[] | undefined {
  // In `total += …` the variable is written last of all.
  const whole = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const before =
    whole &&
    ts.isBinaryExpression(whole) &&
    isAssignmentOperator(whole.operatorToken.kind) &&
    ts.isIdentifier(whole.left)
      ? whole.right
      : statement;
  const kept: Kept[] = [];
  const keeps = (node: Kept): boolean =>
    canShareBlockWith(statement, node, node.getStart()) && kept.push(node) <= mostKept;
  const canPass = (operand: Earlier): boolean => {
    const { node } = operand;
    const spread = ts.isSpreadElement(node) ? node : ts.isSpreadAssignment(node.parent) ? node.parent : undefined;
    // The call could change what is spread, so that is copied first.
    if (spread && nameOrPath.test(spread.expression.getText())) return hoisted.has(spread) || keeps(spread);
    if (hoisted.has(node) && path.test(node.getText())) return true;
    if (isInert({ statement: before, earlier: [operand] }, owner, file, hoisted)) return true;
    if (!ts.isPropertyAccessExpression(node)) return false;
    if (isCallee(node)) return isSteadyMethod(node, file) && canPass({ node: node.expression });
    if (!operand.converted && isFixedField(node, file) && !isWritten(node)) return true;
    return canBeKept(node, operand, file) && keeps(node);
  };
  return earlier.every(canPass) ? kept.sort((a, b) => a.pos - b.pos) : undefined;
}
