import type { Style } from "../../0-model/style.js";
import { ts } from "../../2-load/compiler/ts.js";
import { walk } from "../../3-analyse/syntax/tree.js";
import { indentationAt, lineEnd, lineStart, startsLine, trimmed } from "../../3-analyse/syntax/trivia.js";
import { directivesIn } from "../comments/directives.js";
import { keepRange, shift, type Edit } from "../edits/code.js";
import type { Document } from "../edits/document.js";
import { render } from "../edits/render.js";

function followsOnItsLine(statement: ts.Statement): boolean {
  return !statement.getSourceFile().text.slice(statement.pos, statement.getStart()).includes("\n");
}

/** Whether a block that stood on one line has outgrown it, and still has some of that layout. */
function isCramped(block: ts.Block, document: Document, { width }: Style): boolean {
  const { text, original } = document;
  const [open, close] = [block.getStart(), block.end - 1];
  if (block.statements.length === 0 || (startsLine(text, close) && !block.statements.some(followsOnItsLine)))
    return false;
  const [from, to] = [document.originalPosition(open), document.originalPosition(close)];
  if (lineStart(original, from) !== lineStart(original, to)) return false;
  const widthAt = (code: string, position: number): number => lineEnd(code, position) - lineStart(code, position);
  const hasGrownTooWide =
    ts.isFunctionLike(block.parent) && widthAt(text, open) > width && widthAt(original, from) <= width;
  return lineEnd(text, open) < close || hasGrownTooWide;
}

/** A comment that excuses one line would lose the code that moves off it. */
function sharesExcusedLine(block: ts.Block): boolean {
  const breaks = [block.end - 1, ...block.statements.filter(followsOnItsLine).map(({ pos }) => pos)];
  return directivesIn(block.getSourceFile()).some(
    ({ kind, covered }) => /line/.test(kind) && breaks.some((at) => covered.start <= at && at <= covered.end),
  );
}

function unfolded(block: ts.Block, { indent }: Style): Edit[] {
  const { text } = block.getSourceFile();
  const outer = indentationAt(text, block.getStart());
  const edits = block.statements.map((statement): Edit => {
    const range = { start: statement.pos, end: statement.end };
    const isMoved = followsOnItsLine(statement);
    const kept = keepRange(isMoved ? trimmed(text, range) : range);
    const code = shift(kept, indentationAt(text, statement.getStart()), outer + indent);
    return { ...range, code: isMoved ? [`\n${outer}${indent}`, code] : code };
  });
  const close = block.end - 1;
  return [...edits, { start: text.slice(0, close).trimEnd().length, end: close, code: `\n${outer}` }];
}

/** Gives each statement its own line in the one-line blocks that our edits have made too long for that. */
export function unfoldBlocks(document: Document, styleOf: (source: ts.SourceFile) => Style): void {
  // From the outside in, since a block takes its indentation from the line that it has been moved to.
  for (;;) {
    const source = ts.createSourceFile(document.path, document.text, ts.ScriptTarget.Latest, true);
    const style = styleOf(source);
    const edits: Edit[] = [];
    walk(source, (node) => {
      if (!ts.isBlock(node) || !isCramped(node, document, style) || sharesExcusedLine(node)) return true;
      edits.push(...unfolded(node, style));
      return false;
    });
    if (edits.length === 0) return;
    document.apply(render(source, edits));
  }
}
