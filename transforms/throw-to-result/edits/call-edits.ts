import { ts } from "../../../src/2-load/compiler/ts.js";
import { isAsync, withNeedlessParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import { ancestorsOf } from "../../../src/3-analyse/syntax/tree.js";
import { indentationAt, lineStart, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, replace, shift, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../../src/4-plan/transform.js";
import type { Call, Guard, Unwrapping } from "../model.js";
import { resultExpression } from "../passing-on.js";
import { isMultiLineCall, onOwnLines, thenAfter } from "./wrapping.js";

/** The statement that ends with the expression, and starts on the same line. */
function statementEndingIn(expression: ts.Node): ts.Node | undefined {
  const { text } = expression.getSourceFile();
  const statement = ancestorsOf(expression).find((node) => ts.isStatement(node) || ts.isFunctionLike(node));
  const isAlone =
    statement &&
    ts.isStatement(statement) &&
    /^;?$/.test(text.slice(expression.end, statement.end)) &&
    startsLine(text, statement.getStart()) &&
    lineStart(text, expression.getStart()) <= statement.getStart();
  return isAlone ? statement : undefined;
}

/** A statement that now starts with a parenthesis must not continue one above it that has no semicolon. */
function semicolonBefore(expression: ts.Node): string {
  const statement = ancestorsOf(expression).find(ts.isStatement);
  const isInList = statement?.getStart() === expression.getStart() && "statements" in statement.parent;
  return isInList && !/[;{:]/.test(statement.getSourceFile().text[statement.pos - 1] ?? ";") ? ";" : "";
}

/** Throws the error again, exactly where and when the callee used to. */
export function unwrapEdit(call: Call): Edit {
  const { node, file } = call;
  const expression = resultExpression(call);
  if (!expression) return replace(node, [keep(node), thenAfter(node, "unwrap", file)]);
  const unwrapped = file.spell.unwrap(keep(expression), expression !== node);
  const inline = replace(withNeedlessParentheses(expression), [
    expression !== node && !file.spell.isCall("unwrap") ? semicolonBefore(expression) : "",
    unwrapped,
  ]);
  const statement = statementEndingIn(expression);
  if (!statement || !file.spell.isCall("unwrap")) return inline;
  const printer = new Printer(file.source, file.style, indentationAt(file.source.text, statement.getStart()));
  const outgrowsLine = printer.fits(keep(statement)) && !printer.fits(keep(statement), [inline]);
  return outgrowsLine || isMultiLineCall(expression)
    ? replace(expression, file.spell.unwrap(onOwnLines(keep(expression), printer), false))
    : inline;
}

/** `return unwrap(f())` becomes `return f()`. */
export function bareResultEdit({ node, operand, file: { source } }: Unwrapping): Edit {
  return replace(node, movedTo(node, operand, source));
}

/** It spans the statement, so that calls hoisted out of its arguments land above the `return`. */
export function finishEdit(statement: ts.Statement): Edit {
  return replace(statement, ["return ", keep(statement)]);
}

function movedTo(outer: ts.Node, inner: ts.Node, { text }: ts.SourceFile): Code {
  return shift(keep(inner), indentationAt(text, inner.getStart()), indentationAt(text, outer.getStart()));
}

/** The callee cannot throw any more, so its own Result takes the place of the guard's. */
export function directEdit({ node, file: { source } }: Call, guard: Guard): Edit {
  return replace(guard.node, movedTo(guard.node, node, source));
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

/** The thunk now returns Results, which the guard flattens. An expression that gains statements needs no line of its own. */
export function guardEdit(
  { node, thunk, isAsync: isAsyncGuard }: Guard,
  gainsStatements: boolean,
  { source, spell }: FileContext,
): Edit {
  const rest = source.text.slice(thunk.end, node.end);
  const isExpanded = gainsStatements && !ts.isBlock(thunk.body);
  const end = isExpanded ? thunk.end : thunk.end + (/^(,|\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(rest)?.[0].length ?? 0);
  const start = source.text[thunk.pos - 1] === "(" ? thunk.pos : thunk.getStart();
  const modifier = isAsyncGuard && !isAsync(thunk) ? "async " : "";
  return replace(
    node,
    spell.tryResult(
      [keepRange({ start, end: thunk.getStart() }), modifier, keepRange({ start: thunk.getStart(), end })],
      isAsyncGuard,
    ),
  );
}
