import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import {
  commentsIn,
  indentationAt,
  isInLiteral,
  isLineShared,
  lineEnd,
  lineStart,
  startsLine,
} from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";

function insertion(start: number, code: string): Edit {
  return { start, end: start, code };
}

function asBlock(comment: string): string {
  return comment.startsWith("//") ? `/* ${comment.slice(2).trim().replaceAll("*/", "* /")} */` : comment;
}

export function removal({ start, end }: Range, { text }: ts.SourceFile): Edit {
  const endsLine = text.slice(end, lineEnd(text, end)).trim() === "";
  if (!endsLine) return { start, end: end + Number(text[end] === " "), code: "" };
  if (startsLine(text, start))
    return { start: lineStart(text, start), end: text.indexOf("\n", end) + 1 || end, code: "" };
  return { start: start - (/[ \t]*$/.exec(text.slice(lineStart(text, start), start))?.[0].length ?? 0), end, code: "" };
}

/** On a line of its own. Undefined where that would be inside a literal. */
export function aboveLine(position: number, comment: string, source: ts.SourceFile): Edit | undefined {
  const { text } = source;
  const margin = indentationAt(text, position);
  const start = lineStart(text, position) + margin.length;
  return isInLiteral(source, start) ? undefined : insertion(start, `${comment}\n${margin}`);
}

/** Undefined where that would be inside a literal or another comment. */
export function atLineEnd(position: number, comment: string, source: ts.SourceFile): Edit | undefined {
  const end = lineEnd(source.text, position);
  const isTaken = commentsIn(source, { start: position, end }).some(
    (other) => other.end > end || source.text.startsWith("//", other.start),
  );
  return isTaken || isInLiteral(source, end) ? undefined : insertion(end, ` ${comment}`);
}

export function beforeNode(node: ts.Node, comment: string): Edit | undefined {
  const [source, start] = [node.getSourceFile(), node.getStart()];
  if (isInLiteral(source, start) || ts.isJsxElement(node.parent) || ts.isJsxFragment(node.parent)) return undefined;
  return startsLine(source.text, start) ? aboveLine(start, comment, source) : insertion(start, `${asBlock(comment)} `);
}

export function afterNode(node: ts.Node, comment: string): Edit | undefined {
  const source = node.getSourceFile();
  const { text } = source;
  if (isInLiteral(source, node.end)) return undefined;
  return isLineShared(text, node.end)
    ? insertion(node.end, ` ${asBlock(comment)}`)
    : insertion(lineEnd(text, node.end), `\n${indentationAt(text, node.end - 1)}${comment}`);
}
