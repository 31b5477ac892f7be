import { cachedPer } from "../../0-base/cached-per.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { reachOf, rulesIn, toolCommentHint, type Reach } from "../../3-analyse/syntax/tool-comments.js";
import { ancestorsOf, nodeAt, rangeOf } from "../../3-analyse/syntax/tree.js";
import { commentsIn, isLineShared, lineEnd, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";

/** A comment that switches a tool off for a part of the file. */
export interface Directive extends Range {
  text: string;
  kind: Exclude<Reach["kind"], "file" | "close">;
  covered: Range;
  /** The comment that switches the tool on again. */
  close?: Range;
}

/** The file's text with its comments blanked out. */
export const codeOf = cachedPer((source: ts.SourceFile): string => {
  const { text } = source;
  const comments = commentsIn(source, { start: 0, end: text.length });
  const parts = comments.map(
    ({ start, end }, index) =>
      text.slice(comments[index - 1]?.end ?? 0, start) + text.slice(start, end).replace(/[^\r\n]/g, " "),
  );
  return parts.join("") + text.slice(comments.at(-1)?.end ?? 0);
});

export function lineAt(text: string, position: number): Range {
  return { start: lineStart(text, position), end: lineEnd(text, position) };
}

/** The compiler and Biome look past other comments for their line. Other tools do not. */
export function needsAdjacency(comment: string): boolean {
  return !/^\W*(ts-|biome-)/.test(comment);
}

function linesAfter(text: string, position: number, count: number): Range {
  const next = (from: number): number => text.indexOf("\n", from) + 1 || text.length;
  const start = next(position);
  let last = start;
  for (let line = 1; line < count && last < text.length; line++) last = next(last);
  return { start, end: lineEnd(text, last) };
}

function codeAfter(source: ts.SourceFile, position: number): number {
  const blanks = /\s*/y;
  blanks.lastIndex = position;
  return position + (blanks.exec(codeOf(source))?.[0].length ?? 0);
}

function nextLineOf(comment: Range, source: ts.SourceFile): Range {
  const { text } = source;
  const line = linesAfter(text, comment.end, 1);
  // One that excuses another such comment goes wherever that goes.
  const isStacked = reachOf(text.slice(line.start, line.end).trim())?.kind === "next-line";
  const looksOn = isStacked || !needsAdjacency(text.slice(comment.start, comment.end));
  return looksOn ? lineAt(text, codeAfter(source, line.start)) : line;
}

/** The largest node that starts with the code after the position. */
function nodeAfter(source: ts.SourceFile, position: number): ts.Node | undefined {
  const start = codeAfter(source, position);
  const token = nodeAt(source, start);
  return [token, ...ancestorsOf(token)].findLast((node) => node !== source && node.getStart() === start);
}

function directiveAt(comment: Range, later: () => readonly Range[], source: ts.SourceFile): Directive | undefined {
  const text = source.text.slice(comment.start, comment.end);
  const reach = reachOf(text);
  if (!reach || reach.kind === "file" || reach.kind === "close") return undefined;
  const found = (covered: Range, kind: Directive["kind"] = reach.kind as Directive["kind"]): Directive => ({
    ...comment,
    text,
    kind,
    covered,
  });
  switch (reach.kind) {
    case "next-line":
      return found(nextLineOf(comment, source));
    case "same-line":
      return found(lineAt(source.text, comment.start));
    case "lines": {
      const isAlone = startsLine(source.text, comment.start) && !isLineShared(source.text, comment.end);
      const ownLine = lineAt(source.text, comment.start);
      const isInline = !isAlone && /\w/.test(codeOf(source).slice(ownLine.start, ownLine.end));
      return isInline ? found(ownLine, "same-line") : found(linesAfter(source.text, comment.end, reach.count));
    }
    case "open": {
      const close = later().find(({ start, end }) => closes(source.text.slice(start, end), text, reach.pair));
      return { ...found({ start: comment.end, end: close?.start ?? source.text.length }), close };
    }
    default: {
      const node = nodeAfter(source, comment.end);
      if (node) return found(rangeOf(node));
      // Above `} catch {` it can only be meant for a tool that counts lines.
      return /\bnext\b/.test(text) ? found(linesAfter(source.text, comment.end, 1), "lines") : undefined;
    }
  }
}

function closes(comment: string, opening: string, pair: string): boolean {
  const reach = reachOf(comment);
  if (reach?.kind !== "close" || reach.pair !== pair) return false;
  const [closed, opened] = [rulesIn(comment), rulesIn(opening)];
  return closed.length === 0 || opened.length === 0 || closed.some((rule) => opened.includes(rule));
}

export const directivesIn = cachedPer((source: ts.SourceFile): Directive[] => {
  if (!toolCommentHint.test(source.text)) return [];
  const comments = commentsIn(source, { start: 0, end: source.text.length });
  return comments.flatMap((comment, index) => directiveAt(comment, () => comments.slice(index + 1), source) ?? []);
});

/** The comments that excuse the line at this position, and no other. */
export function lineDirectivesAt(source: ts.SourceFile, position: number): Directive[] {
  return directivesIn(source).filter(
    ({ kind, covered }) => kind.endsWith("-line") && covered.start <= position && position < covered.end,
  );
}
