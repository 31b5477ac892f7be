import { diffArrays } from "diff";

/** The indexes of one line that the old and the new text share. */
export type Match = readonly [before: number, after: number];

const WINDOW = 200;

/**
 * Pairs up the unchanged lines, in order. An exact diff is quadratic in the number of changes, so lines that
 * occur once on each side cut the file into gaps, and a long gap is compared one window at a time.
 */
export function matchLines(before: readonly string[], after: readonly string[]): Match[] {
  const matches: Match[] = [];
  const end: Match = [before.length, after.length];
  let start: Match = [0, 0];
  for (const anchor of [...longestRising(uniqueMatches(before, after)), end]) {
    while (start[0] < anchor[0] && start[1] < anchor[1]) start = matchWindow(before, after, start, anchor, matches);
    if (anchor !== end) matches.push(anchor);
    start = [anchor[0] + 1, anchor[1] + 1];
  }
  return matches;
}

/** Adds the matches at the front of a gap, and returns where to go on. */
function matchWindow(
  before: readonly string[],
  after: readonly string[],
  start: Match,
  end: Match,
  into: Match[],
): Match {
  const reachesEnd = end[0] - start[0] <= WINDOW && end[1] - start[1] <= WINDOW;
  const parts = diffArrays(
    before.slice(start[0], Math.min(end[0], start[0] + WINDOW)),
    after.slice(start[1], Math.min(end[1], start[1] + WINDOW)),
  );
  let [left, right] = start;
  for (const { added, removed, count } of parts) {
    if (added) right += count;
    else if (removed) left += count;
    else {
      for (let line = 0; line < count; line++) into.push([left++, right++]);
      // The far half of a window is distorted by the cut, so it is compared again as part of the next.
      if (!reachesEnd && Math.max(left - start[0], right - start[1]) >= WINDOW / 2) break;
    }
  }
  return [left, right];
}

function uniqueMatches(before: readonly string[], after: readonly string[]): Match[] {
  const inAfter = uniqueLines(after);
  return [...uniqueLines(before)].flatMap(([line, left]): Match[] => {
    const right = inAfter.get(line);
    return right === undefined ? [] : [[left, right]];
  });
}

function uniqueLines(lines: readonly string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  const repeated = new Set<string>();
  lines.forEach((line, index) => (indexes.has(line) ? repeated.add(line) : indexes.set(line, index)));
  for (const line of repeated) indexes.delete(line);
  return indexes;
}

interface Chain {
  match: Match;
  previous: Chain | undefined;
}

/** The most matches that do not cross each other, by patience sorting. */
function longestRising(matches: readonly Match[]): Match[] {
  const bestByLength: Chain[] = [];
  for (const match of matches) {
    let low = 0;
    for (let high = bestByLength.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((bestByLength[middle]?.match[1] ?? Infinity) < match[1]) low = middle + 1;
      else high = middle;
    }
    bestByLength[low] = { match, previous: bestByLength[low - 1] };
  }
  const rising: Match[] = [];
  for (let chain = bestByLength.at(-1); chain; chain = chain.previous) rising.push(chain.match);
  return rising.reverse();
}
