import { ts } from "../../src/2-load/compiler/ts.js";
import { continuesPrevious, statementAfter, statementsAround } from "../../src/3-analyse/syntax/statements.js";
import { findAll } from "../../src/3-analyse/syntax/tree.js";
import { indentationAt, isLineShared, startsLine } from "../../src/3-analyse/syntax/trivia.js";
import type { Code, Edit } from "../../src/4-plan/edits/code.js";
import { commentsDroppedBy } from "../../src/4-plan/edits/comments.js";
import { Printer } from "../../src/4-plan/edits/printer.js";
import type { Chain } from "./chain.js";

export function needsBlock({ statement }: Chain): boolean {
  return (
    !statementsAround(statement) || (ts.isCaseOrDefaultClause(statement.parent) && !ts.isVariableStatement(statement))
  );
}

/** Whether more code follows the statement on its line. */
export function sharesLine({ extent, file }: Chain): boolean {
  return isLineShared(file.source.text, extent.end);
}

/** Whether a line that starts with a bracket could run on from the new line above it. */
function isBrittle({ call, statement, extent, awaited }: Chain): boolean {
  const inner = call.arguments.flatMap((callback) => findAll(callback, ts.isStatement));
  const next = extent.end === statement.end ? statementAfter(statement) : undefined;
  const startsWithValue = statement.getStart() === awaited.getStart() && awaited.parent !== statement;
  return startsWithValue || [statement, next, ...inner].some(continuesPrevious);
}

/** Where code could run on, new statements get a semicolon. A handler's own may lack one, so they get braces. */
export function printerFor(chain: Chain): Printer {
  const { source, style } = chain.file;
  return new Printer(
    source,
    isBrittle(chain) || sharesLine(chain) ? { ...style, semicolon: ";", alwaysBraces: true } : style,
    indentationAt(source.text, chain.statement.getStart()),
  );
}

/** In `;[a, b] = await …`, the semicolon has no more use once a declaration starts the line. */
function startOf(chain: Chain): number {
  const { extent, statement, file } = chain;
  const previous = statementsAround(statement)?.findLast(({ end }) => end <= statement.pos);
  const isGuard =
    previous?.end === extent.start &&
    (ts.isExpressionStatement(previous) || ts.isVariableStatement(previous)) &&
    file.source.text[previous.end - 1] === ";" &&
    startsLine(file.source.text, previous.end - 1);
  return isGuard && !needsBlock(chain) ? extent.start - 1 : extent.start;
}

/** Puts the new statements where the old one was. A comment that lost its place goes above them. */
export function place(statements: readonly Code[], chain: Chain, printer: Printer): Edit {
  const start = startOf(chain);
  const placed = (lines: readonly Code[]): Edit => ({
    start,
    end: chain.extent.end,
    code: needsBlock(chain) ? printer.block(lines) : printer.lines(lines),
  });
  return placed([...commentsDroppedBy([placed(statements)], printer), ...statements]);
}
