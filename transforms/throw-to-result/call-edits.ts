import { indentationAt } from "../../src/analysis/trivia.js";
import { ts } from "../../src/compiler/ts.js";
import { keep, keepRange, replace, shift, type Code, type Edit } from "../../src/edits/code.js";
import { Printer } from "../../src/edits/printer.js";
import type { Call, Guard } from "./model.js";
import { resultExpression } from "./passing-on.js";

/** The expression with the parentheses that only its `await` needed. */
export function withNeedlessParentheses(expression: ts.Expression): ts.Node {
  const { parent } = expression;
  if (!ts.isAwaitExpression(expression) || !ts.isParenthesizedExpression(parent)) return expression;
  const isOperand =
    ts.isPropertyAccessExpression(parent.parent) ||
    ts.isElementAccessExpression(parent.parent) ||
    ts.isAsExpression(parent.parent);
  return isOperand && parent.getText() === `(${expression.getText()})` && !ts.isNewExpression(parent.parent.parent)
    ? parent
    : expression;
}

/** Throws the error again, exactly where and when the callee used to. */
export function unwrapEdit(call: Call): Edit {
  const { node, file } = call;
  const expression = resultExpression(call);
  if (!expression) return replace(node, [keep(node), ".then(", file.spell.asFunction("unwrap"), ")"]);
  return replace(withNeedlessParentheses(expression), file.spell.unwrap(keep(expression)));
}

export function finishEdit(statement: ts.Statement): Edit {
  const start = statement.getStart();
  return { start, end: start, code: "return " };
}

/** The callee cannot throw any more, so its own Result takes the place of the guard's. */
export function directEdit({ node, file: { source } }: Call, guard: Guard): Edit {
  const [from, to] = [node, guard.node].map((each) => indentationAt(source.text, each.getStart())) as [string, string];
  return replace(guard.node, shift(keep(node), from, to));
}

/** The callee may still throw, so it stays guarded, and both kinds of failure end up in one Result. */
export function flattenEdit({ file }: Call, { node, thunk, isAsync }: Guard): Edit {
  const { source, style, spell } = file;
  const printer = new Printer(source, style, indentationAt(source.text, node.getStart()));
  const arrow = thunk.equalsGreaterThanToken;
  // The thunk's return type, if it had one, was that of the value.
  const head = keepRange({ start: thunk.getStart(), end: thunk.parameters.end + 1 });
  const rest: Code = [head, " ", keepRange({ start: arrow.getStart(), end: thunk.end })];
  const isBroken = source.text.slice(arrow.end, thunk.body.getStart()).includes("\n");
  return replace(
    node,
    spell.tryResult(isBroken ? [rest, style.trailingComma ? "," : "", printer.newline] : rest, isAsync),
  );
}
