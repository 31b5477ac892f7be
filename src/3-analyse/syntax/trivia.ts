import { firstIndexWhere } from "../../0-base/binary-search.js";
import { cachedPer } from "../../0-base/cached-per.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { walk } from "./tree.js";

/** Strings, templates, regular expressions and JSX text: where white space and `//` are part of the program. */
const literalsOf = cachedPer((source: ts.SourceFile) => {
  const literals: Range[] = [];
  walk(source, (node) => {
    if (ts.isJsxText(node)) literals.push({ start: node.pos, end: node.end });
    else if (ts.isStringLiteral(node) || ts.isRegularExpressionLiteral(node) || ts.isTemplateLiteralToken(node)) {
      literals.push({ start: node.getStart(source), end: node.end });
    }
  });
  return literals;
});

function literalAt(source: ts.SourceFile, position: number): Range | undefined {
  const literals = literalsOf(source);
  const literal = literals[firstIndexWhere(literals, ({ end }) => end > position)];
  return literal && literal.start <= position ? literal : undefined;
}

/** Whether a comment written at the position would be text instead. */
export function isInLiteral(source: ts.SourceFile, position: number): boolean {
  const literal = literalAt(source, position);
  return literal !== undefined && (literal.start < position || !/["'`/]/.test(source.text.charAt(position)));
}

/** Whether the indentation of the line after this line break is part of a value. JSX trims its own. */
export function isLineBreakInLiteral(source: ts.SourceFile, position: number): boolean {
  const literal = literalAt(source, position);
  return literal !== undefined && /["'`]|^\}/.test(source.text.charAt(literal.start));
}

const commentsOf = cachedPer((source: ts.SourceFile) => {
  const comments: Range[] = [];
  const opening = /\/[/*]/g;
  const comment = /\/\/[^\r\n\u2028\u2029]*|\/\*[^]*?\*\//y;
  opening.lastIndex = ts.getShebang(source.text)?.length ?? 0;
  for (let match = opening.exec(source.text); match; match = opening.exec(source.text)) {
    const literal = literalAt(source, match.index);
    comment.lastIndex = match.index;
    if (literal) opening.lastIndex = literal.end;
    else if (comment.test(source.text)) {
      comments.push({ start: match.index, end: comment.lastIndex });
      opening.lastIndex = comment.lastIndex;
    }
  }
  return comments;
});

export function commentsIn(source: ts.SourceFile, { start, end }: Range): Range[] {
  const comments = commentsOf(source);
  return comments.slice(
    firstIndexWhere(comments, (comment) => comment.start >= start),
    firstIndexWhere(comments, (comment) => comment.start >= end),
  );
}

export function lineStart(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
}

/** Where the line ends, before its line break. */
export function lineEnd(text: string, position: number): number {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = position;
  return position + (rest.exec(text)?.[0].length ?? 0);
}

export function indentationAt(text: string, position: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStart(text, position);
  return blanks.exec(text)?.[0] ?? "";
}

export function startsLine(text: string, position: number): boolean {
  return lineStart(text, position) + indentationAt(text, position).length === position;
}

/** Whether anything but a line comment follows the position on its line. */
export function isLineShared(text: string, position: number): boolean {
  return !/^[ \t]*(\r?\n|\/\/|$)/.test(text.slice(position, position + 200));
}

/** Where the node ends, counting the comments that follow it on its line. */
export function endWithComments(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

export function trimmed(text: string, { start, end }: Range): Range {
  const inner = text.slice(start, end);
  const from = end - inner.trimStart().length;
  return { start: from, end: Math.max(from, start + inner.trimEnd().length) };
}

/** The semicolon that a statement needs once it ends in an operand, if the next line starts with a bracket. */
export function semicolonIfRunningOn(statement: ts.Node): ";" | "" {
  const { text } = statement.getSourceFile();
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, statement.end);
  scanner.scan();
  return text[statement.end - 1] !== ";" && /[([`+\-/<]/.test(text.charAt(scanner.getTokenStart())) ? ";" : "";
}
