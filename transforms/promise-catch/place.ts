import { findAll, type Range } from "../../src/analysis/tree.js";
import { indentationAt, isLineShared, startsLine } from "../../src/analysis/trivia.js";
import { ts } from "../../src/compiler/ts.js";
import type { Code, Edit } from "../../src/edits/code.js";
import { commentsDroppedBy } from "../../src/edits/comments.js";
import { Printer } from "../../src/edits/printer.js";
import { continuesPrevious, statementAfter, statementsAround } from "../try-catch/site.js";
import type { Chain } from "./chain.js";

/** The text that is rewritten. A doc comment goes with its variable; a semicolon that opens the next line stays. */
export function extentOf(statement: ts.Statement): Range {
  const source = statement.getSourceFile();
  // At the top of a file, a doc comment may be the licence.
  const takesDoc = ts.isVariableStatement(statement) && statement !== source.statements[0];
  const last = statement.getLastToken();
  const guardsNextLine = last?.kind === ts.SyntaxKind.SemicolonToken && startsLine(source.text, last.getStart());
  const doc = takesDoc ? ts.getLeadingCommentRanges(source.text, statement.pos)?.at(-1) : undefined;
  const isDoc = doc && /^\/\*\*[^]*\*\/[ \t]*(\r?\n[ \t]*)?$/.test(source.text.slice(doc.pos, statement.getStart()));
  return { start: isDoc ? doc.pos : statement.getStart(), end: guardsNextLine ? last.pos : statement.end };
}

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
