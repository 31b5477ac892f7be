import { hasStrictFlag } from "../../src/2-load/compiler/options.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import {
  isAnonymousDefinition,
  isCommaSequence,
  withoutParentheses,
  withParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import type { FileContext } from "../../src/4-plan/transform.js";

/** The values that a conditional chooses among, through any conditionals within it. */
export function armsOf(value: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(value);
  return ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].flatMap(armsOf) : [node];
}

function outermost(arm: ts.Expression): ts.ConditionalExpression | undefined {
  const inner = withParentheses(arm);
  const { parent } = inner;
  return ts.isConditionalExpression(parent) && parent.condition !== inner ? (outermost(parent) ?? parent) : undefined;
}

/** The conditional that has this arm, if it can choose among Results instead, with `ok(…)` around its other arms. */
export function choiceAround(arm: ts.Expression, file: FileContext): ts.ConditionalExpression | undefined {
  const choice = outermost(arm);
  // A JSDoc cast of an arm would come to stand around its Result.
  if (!choice || choice.getFullText().includes("@type") || file.spell.target.failureProperties) return undefined;
  // Inside `ok(…)` a function loses the types of its parameters, and a loosely checked `null` or `[]` becomes `any`.
  const isLoose = file.isChecked && !hasStrictFlag(file.options, "strictNullChecks");
  const suits = (value: ts.Expression): boolean =>
    !isCommaSequence(value) &&
    !isAnonymousDefinition(value) &&
    !(isLoose && /^(null|undefined|\[\])$/.test(value.getText()));
  return armsOf(choice).every(suits) ? choice : undefined;
}
