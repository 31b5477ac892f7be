import type { Range } from "../0-base/range.js";

export interface Suppressions {
  /** The first `try2result-ignore-file` comment. */
  file: Range | undefined;
  /** Each `try2result-ignore` comment, by the line that it covers, counted from 1. */
  lines: Map<number, Range>;
  /** Every such comment, also one that repeats another or has no line left to cover. */
  all: Range[];
}

/** A text without this holds no suppression, so its comments need not be collected. */
export const suppressionWord = "try2result-ignore";

const directive = /^\/[/*][\s*/]*try2result-ignore(-file)?(?=$|--|[\s:*])/;

/** Reads the ignore comments of a text. `comments` are all of its comments, with their delimiters, from any parser. */
export function suppressionsIn(text: string, comments: readonly Range[]): Suppressions {
  const suppressions: Suppressions = { file: undefined, lines: new Map(), all: [] };
  if (!text.includes(suppressionWord)) return suppressions;
  const sorted = [...new Map(comments.map(({ start, end }) => [start, { start, end }])).values()].sort(
    (a, b) => a.start - b.start,
  );
  const lines = linesOf(text, sorted);
  for (const comment of sorted) {
    const match = directive.exec(text.slice(comment.start, comment.end));
    if (!match) continue;
    suppressions.all.push(comment);
    if (match[1]) {
      suppressions.file ??= comment;
      continue;
    }
    const covered = lines.findIndex(({ start, isComment }) => start >= comment.end && !isComment) + 1;
    if (covered > 0 && !suppressions.lines.has(covered)) suppressions.lines.set(covered, comment);
  }
  return suppressions;
}

function linesOf(text: string, comments: readonly Range[]): { start: number; isComment: boolean }[] {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  // A NUL stands for each character of a comment, which leaves the lines where they are.
  const pieces = comments.map(({ start, end }, index) => {
    return text.slice(comments[index - 1]?.end ?? 0, start) + "\0".repeat(end - start);
  });
  const masked = pieces.join("") + text.slice(comments.at(-1)?.end ?? 0);
  return starts.map((start, index) => {
    const line = masked.slice(start, starts[index + 1]);
    return { start, isComment: line.includes("\0") && line.replaceAll("\0", "").trim() === "" };
  });
}
