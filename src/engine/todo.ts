import { groupBy } from "../0-base/group-by.js";
import type { Range } from "../0-base/range.js";
import { reasons, type ReasonCode } from "../0-model/reasons/index.js";
import { requestReasons } from "../0-model/reasons/requests.js";
import { ts } from "../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt } from "../3-analyse/syntax/tree.js";
import { isNextLineDirective } from "../3-analyse/syntax/tool-comments.js";
import { commentsIn, indentationAt, startsLine } from "../3-analyse/syntax/trivia.js";
import type { LedgerEntry } from "./ledger.js";
import type { Edit } from "../4-plan/edits/code.js";
import type { Document } from "../4-plan/edits/document.js";
import { render } from "../4-plan/edits/render.js";
import { isIgnoredFile } from "../4-plan/requests/ignored-sites.js";

const tag = "TODO(try2result)";

const todoComment = /\/\/ TODO\(try2result\): .*\r?\n[ \t]*|\/\* TODO\(try2result\): .*? \*\/ ?/y;

/** Where a site's comment goes: for `const f = () => {`, before the `const`. */
function anchorOf(position: number, source: ts.SourceFile): number {
  const token = nodeAt(source, position);
  const site = [token, ...ancestorsOf(token)].find((node) => ts.isFunctionLike(node) || ts.isStatement(node));
  if (!site || !(ts.isArrowFunction(site) || ts.isFunctionExpression(site))) return position;
  const holder = ts.isVariableDeclaration(site.parent) ? site.parent.parent.parent : site.parent;
  const isHeld = ts.isVariableStatement(holder) || ts.isPropertyDeclaration(holder) || ts.isPropertyAssignment(holder);
  return isHeld ? holder.getStart() : position;
}

/** The comments directly before a position, the nearest first. */
function commentsBefore(position: number, source: ts.SourceFile): Range[] {
  const comments = commentsIn(source, { start: Math.max(0, position - 4000), end: position }).toReversed();
  const gap = comments.findIndex(
    ({ end }, at) => source.text.slice(end, comments[at - 1]?.start ?? position).trim() !== "",
  );
  return gap === -1 ? comments : comments.slice(0, gap);
}

function existingTodo(position: number, source: ts.SourceFile): Range | undefined {
  return commentsBefore(anchorOf(position, source), source).find(({ start, end }) =>
    source.text.slice(start, end).includes(tag),
  );
}

function addition(position: number, reason: ReasonCode, source: ts.SourceFile): Edit[] {
  if (reason in requestReasons || existingTodo(position, source)) return [];
  const { text } = source;
  let start = anchorOf(position, source);
  for (const comment of commentsBefore(start, source)) {
    const content = text.slice(comment.start, comment.end);
    // A doc comment or a directive has to stay next to the code that it is about.
    if (!content.startsWith("/**") && !isNextLineDirective(content)) break;
    if (startsLine(text, comment.start)) start = comment.start;
  }
  const note = `${tag}: ${reason}. ${reasons[reason].summary}`;
  return [
    {
      start,
      end: start,
      code: startsLine(text, start) ? `// ${note}\n${indentationAt(text, start)}` : `/* ${note} */ `,
    },
  ];
}

function removal(position: number, original: ts.SourceFile, document: Document): Edit[] {
  const comment = existingTodo(position, original);
  const start = comment && document.currentPosition(comment.start);
  todoComment.lastIndex = start ?? 0;
  return start !== undefined && todoComment.test(document.text)
    ? [{ start, end: todoComment.lastIndex, code: "" }]
    : [];
}

/** Takes our comments off the sites that have now been converted or kept for good and, if asked, leaves one at each that stays. */
export function updateTodos(entries: readonly LedgerEntry[], adds: boolean): void {
  for (const [document, own] of groupBy(entries, (entry) => entry.document)) {
    const hasTodos = document.original.includes(tag);
    if (!adds && !hasTodos) continue;
    const parse = (text: string): ts.SourceFile =>
      ts.createSourceFile(document.path, text, ts.ScriptTarget.Latest, true);
    const [source, original] = [parse(document.text), hasTodos ? parse(document.original) : undefined];
    const edits = own.flatMap(({ position, report }) => {
      const isKeptForGood = report.status === "skipped" && report.reason in requestReasons && !isIgnoredFile(document);
      if (report.status === "converted" || isKeptForGood) return original ? removal(position, original, document) : [];
      const current = document.currentPosition(position);
      return adds && current !== undefined ? addition(current, report.reason, source) : [];
    });
    document.apply(render(source, edits));
  }
}
