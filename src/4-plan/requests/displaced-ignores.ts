import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt } from "../../3-analyse/syntax/tree.js";
import { indentationAt, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";
import type { Document } from "../edits/document.js";
import { render } from "../edits/render.js";
import { coveredSites, ignoreCommentsIn } from "./ignored-sites.js";

/** Where the comment is now. A rewrite that had no place for it has written a copy above itself. */
function currentStartOf(comment: Range, document: Document, current: readonly Range[]): number | undefined {
  const isCopy = ({ start, end }: Range): boolean =>
    document.text.slice(start, end) === document.original.slice(comment.start, comment.end) &&
    document.currentPosition(document.originalPosition(start)) !== start;
  return document.currentPosition(comment.start) ?? current.find(isCopy)?.start;
}

function removal(comment: Range, document: Document, current: readonly Range[]): Edit[] {
  const { text } = document;
  const start = currentStartOf(comment, document, current);
  if (start === undefined) return [];
  const end = start + comment.end - comment.start;
  const lineBreak = startsLine(text, start) ? /^\r?\n/.exec(text.slice(end, end + 2))?.[0] : undefined;
  return [
    lineBreak ? { start: lineStart(text, start), end: end + lineBreak.length, code: "" } : { start, end, code: "" },
  ];
}

/** Where the line of `node` starts, if a statement starts there. Any other line may start inside a literal. */
function statementOpeningLineOf(node: ts.Node): number | undefined {
  const { text } = node.getSourceFile();
  const start = lineStart(text, node.getStart()) + indentationAt(text, node.getStart()).length;
  return [node, ...ancestorsOf(node)].some((each) => ts.isStatement(each) && each.getStart() === start)
    ? start
    : undefined;
}

/** Puts an ignore comment back above its site where edits have parted them, or the next run would convert the site. */
export function restoreDisplacedIgnores(document: Document): void {
  if (document.text === document.original) return;
  const parse = (text: string): ts.SourceFile => ts.createSourceFile(document.path, text, ts.ScriptTarget.Latest, true);
  const [original, source] = [parse(document.original), parse(document.text)];
  const [before, after] = [ignoreCommentsIn(original), ignoreCommentsIn(source)];
  const displaced = new Map<number, Range>();
  const inPlace = new Set<Range>();
  for (const { head } of coveredSites(original, before)) {
    const [comment, position] = [before.above(head), document.currentPosition(head.getStart())];
    if (!comment || position === undefined) continue;
    const node = nodeAt(source, position);
    const start = after.above(node) ? undefined : statementOpeningLineOf(node);
    if (start === undefined) inPlace.add(comment);
    else displaced.set(start, comment);
  }
  if (displaced.size === 0) return;
  const insertions = [...displaced].map(([start, comment]) => {
    const code = `${document.original.slice(comment.start, comment.end)}\n${indentationAt(source.text, start)}`;
    return { start, end: start, code };
  });
  const moved = [...new Set(displaced.values())].filter((comment) => !inPlace.has(comment));
  document.apply(render(source, [...insertions, ...moved.flatMap((comment) => removal(comment, document, after.all))]));
}
