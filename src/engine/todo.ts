import { commentsIn, indentationAt, isNextLineDirective, startsLine } from "../analysis/trivia.js";
import { ts } from "../compiler/ts.js";
import type { Edit } from "../edits/code.js";
import { render } from "../edits/render.js";
import { reasons, type ReasonCode } from "../reasons/index.js";
import type { Document } from "./document.js";
import type { LedgerEntry } from "./ledger.js";

const tag = "TODO(try2result)";

function todoAt(position: number, reason: ReasonCode, source: ts.SourceFile): Edit[] {
  const { text } = source;
  const note = `${tag}: ${reason}. ${reasons[reason].summary}`;
  let start = position;
  let isAttached = true;
  let next = position;
  for (const comment of commentsIn(source, { start: Math.max(0, position - 4000), end: position }).toReversed()) {
    if (text.slice(comment.end, next).trim() !== "") break;
    const content = text.slice(comment.start, comment.end);
    if (content.includes(tag)) return [];
    // A doc comment or a directive has to stay next to the code that it is about.
    isAttached &&= content.startsWith("/**") || isNextLineDirective(content);
    if (isAttached && startsLine(text, comment.start)) start = comment.start;
    next = comment.start;
  }
  const code = startsLine(text, start) ? `// ${note}\n${indentationAt(text, start)}` : `/* ${note} */ `;
  return [{ start, end: start, code }];
}

/** Leaves a comment with the reason at each site that stays, unless an earlier run did. */
export function addTodos(entries: readonly LedgerEntry[]): void {
  const byDocument = new Map<Document, [position: number, reason: ReasonCode][]>();
  for (const { document, position, report } of entries) {
    const current = document.currentPosition(position);
    if (report.status !== "skipped" || current === undefined) continue;
    if (!byDocument.has(document)) byDocument.set(document, []);
    byDocument.get(document)?.push([current, report.reason]);
  }
  for (const [document, sites] of byDocument) {
    const source = ts.createSourceFile(document.path, document.text, ts.ScriptTarget.Latest, true);
    document.apply(
      render(
        source,
        sites.flatMap(([position, reason]) => todoAt(position, reason, source)),
      ),
    );
  }
}
