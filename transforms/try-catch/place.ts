import type { ts } from "../../src/2-load/compiler/ts.js";
import { commentsIn, endWithComments, indentationAt, isLineShared } from "../../src/3-analyse/syntax/trivia.js";
import { keepRange, replace, shift, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import { commentsDroppedBy } from "../../src/4-plan/edits/comments.js";
import type { Layout } from "./layout.js";
import type { TrySite } from "./site.js";

function caseBraces({ statement, file }: TrySite): Edit[] {
  const clause = statement.parent as ts.CaseOrDefaultClause;
  const [open, close] = [clause.statements.pos, endWithComments(clause.statements.at(-1) ?? statement)];
  return [
    { start: open, end: open, code: " {" },
    { start: close, end: close, code: `\n${indentationAt(file.source.text, clause.getStart())}}` },
  ];
}

/** The brace joins the line of its `if` or loop, when the try statement stood indented below that. */
function asOwnBlock(statements: readonly Code[], { statement, printer, file: { source } }: TrySite): Edit {
  const block = printer.block(statements);
  const margin = indentationAt(source.text, statement.pos);
  const isBelow = /^\s+$/.test(source.text.slice(statement.pos, statement.getStart())) && margin !== printer.margin;
  if (!isBelow) return replace(statement, block);
  return { start: statement.pos, end: statement.end, code: [" ", shift(block, printer.margin, margin)] };
}

function editsFor(statements: readonly Code[], declares: boolean, site: TrySite): Edit[] {
  const { statement, printer, placement, file } = site;
  if (placement === "before-finally") {
    const rest = keepRange({ start: statement.catchClause.end, end: statement.end });
    return [replace(statement, ["try ", printer.block(statements), rest])];
  }
  if (placement === "own-block") return [asOwnBlock(statements, site)];
  // Whatever followed the closing brace on its line must not end up behind a comment.
  const endsInComment =
    /\/\/[^\n]*$/.test(printer.text(statements.at(-1) ?? "")) &&
    commentsIn(file.source, { start: statement.pos, end: statement.end }).length > 0;
  const code = [
    printer.lines(statements),
    endsInComment && isLineShared(file.source.text, statement.end) ? printer.newline : "",
  ];
  return [replace(statement, code), ...(placement === "braced-case" && declares ? caseBraces(site) : [])];
}

/** Puts the new statements where the try statement was. A comment that lost its place goes above them. */
export function place({ statements, declares }: Layout, inner: readonly Edit[], site: TrySite): Edit[] {
  const comments = commentsDroppedBy([...editsFor(statements, declares, site), ...inner], site.printer);
  return [...editsFor([...comments, ...statements], declares, site), ...inner];
}
