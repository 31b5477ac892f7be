import { ts } from "../../../src/2-load/compiler/ts.js";
import { indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import type { Code } from "../../../src/4-plan/edits/code.js";
import type { Printer } from "../../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../../src/4-plan/transform.js";

/** An argument on lines of its own, between the parentheses of a call. */
export function onOwnLines(argument: Code, printer: Printer): Code {
  return [printer.indented([argument, printer.style.trailingComma ? "," : ""]), printer.newline];
}

/** Whether the value is a call over several lines, whose closing brackets would pile up inside another call's. */
export function isMultiLineCall(value: ts.Expression): boolean {
  const call = ts.isAwaitExpression(value) ? value.expression : value;
  return (ts.isCallExpression(call) || ts.isNewExpression(call)) && call.getText().includes("\n");
}

/** The dot that starts a line, in the link that `node` ends with or in the one that follows it. */
function leadingDot(node: ts.Node): number | undefined {
  const { text } = node.getSourceFile();
  return [node.parent, ts.isCallExpression(node) ? node.expression : node]
    .filter(ts.isPropertyAccessExpression)
    .map(({ name }) => name.getStart() - 1)
    .find((dot) => startsLine(text, dot));
}

/** `.then(ok)` or `.then(unwrap)` after `node`: on a line of its own where the chain has one link a line. */
export function thenAfter(node: ts.Node, operation: "ok" | "unwrap", { source, spell }: FileContext): Code {
  const dot = leadingDot(node);
  return [dot === undefined ? "" : `\n${indentationAt(source.text, dot)}`, ".then(", spell.asFunction(operation), ")"];
}
