import type { Range } from "../0-base/range.js";

// The engine sees a component as a module: its scripts at their own offsets, blanks around them, and at the end one
// call that stands for the markup. This is the form of that text.

/** Stands on both sides of each script, and nowhere else. The compiler skips it, and `trim` and `\s` do not. */
export const fence = "\u200b";

/** Ends the last comment and the last statement of a script that another follows, and adds no line. */
export const blockSeparator = "\u2028{}";

/** The function, declared nowhere, that is handed all that the markup names. */
export const markupMarker = "$$markup";

/** The scripts of such a module, and what stands around them. */
export function piecesOf(text: string): { scripts: string[]; gaps: string[] } {
  const pieces = text.split(fence);
  return { scripts: pieces.filter((_, at) => at % 2 === 1), gaps: pieces.filter((_, at) => at % 2 === 0) };
}

export function scriptRangesIn(text: string): Range[] {
  return [...text.matchAll(new RegExp(`${fence}[^${fence}]*${fence}`, "g"))].map(({ index, 0: script }) => ({
    start: index + fence.length,
    end: index + script.length - fence.length,
  }));
}
