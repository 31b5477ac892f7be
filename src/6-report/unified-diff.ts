import { matchLines, type Match } from "./matching-lines.js";

const CONTEXT = 3;

/** Lines that differ, as half-open ranges on both sides. */
interface Difference {
  from: Match;
  to: Match;
}

/** The hunks of a unified diff, line by line. Only `\n` ends a line, as in git, so a `\r` stays in its line. */
export function unifiedDiff(beforeText: string, afterText: string): string[] {
  const before = splitLines(beforeText);
  const after = splitLines(afterText);
  const output: string[] = [];
  const print = (marker: string, lines: readonly string[]): void => {
    for (const line of lines) {
      if (line.endsWith("\n")) output.push(marker + line.slice(0, -1));
      else output.push(marker + line, "\\ No newline at end of file");
    }
  };

  for (const { from, to, differences } of groupIntoHunks(findDifferences(before, after))) {
    const leading = Math.min(CONTEXT, from[0]);
    const trailing = Math.min(CONTEXT, before.length - to[0]);
    const range = (side: 0 | 1): string => formatRange(from[side] - leading, to[side] + trailing);
    output.push(`@@ -${range(0)} +${range(1)} @@`);
    let printedUpTo = from[0] - leading;
    for (const difference of differences) {
      print(" ", before.slice(printedUpTo, difference.from[0]));
      print("-", before.slice(difference.from[0], difference.to[0]));
      print("+", after.slice(difference.from[1], difference.to[1]));
      printedUpTo = difference.to[0];
    }
    print(" ", before.slice(printedUpTo, printedUpTo + trailing));
  }
  return output;
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function findDifferences(before: readonly string[], after: readonly string[]): Difference[] {
  const differences: Difference[] = [];
  const end: Match = [before.length, after.length];
  let from: Match = [0, 0];
  for (const to of [...matchLines(before, after), end]) {
    if (to[0] > from[0] || to[1] > from[1]) differences.push({ from, to });
    from = [to[0] + 1, to[1] + 1];
  }
  return differences;
}

interface Hunk extends Difference {
  differences: Difference[];
}

function groupIntoHunks(differences: readonly Difference[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const difference of differences) {
    const last = hunks.at(-1);
    if (last && difference.from[0] - last.to[0] <= 2 * CONTEXT) {
      last.differences.push(difference);
      last.to = difference.to;
    } else {
      hunks.push({ ...difference, differences: [difference] });
    }
  }
  return hunks;
}

/** An empty range is named after the line before it. */
function formatRange(start: number, end: number): string {
  return `${end > start ? start + 1 : start},${end - start}`;
}
