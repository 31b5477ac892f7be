import { commentsIn } from "../../3-analyse/syntax/trivia.js";
import type { Code, Edit } from "./code.js";
import type { Printer } from "./printer.js";
import { render } from "./render.js";

/** The comments that these edits would drop, ready to stand on lines of their own. */
export function commentsDroppedBy(edits: readonly Edit[], printer: Printer): Code[] {
  const { source } = printer;
  const around = { start: Math.min(...edits.map(({ start }) => start)), end: Math.max(...edits.map(({ end }) => end)) };
  const comments = [...new Set(edits.flatMap((edit) => commentsIn(source, edit)))].sort((a, b) => a.start - b.start);
  if (comments.length === 0) return [];
  const rendering = render(source, edits, undefined, { kind: "kept", ...around });
  return comments
    .filter(({ start }) => rendering.positionAfter(start) === undefined)
    .map((comment) => printer.text(printer.moved(comment) ?? ""));
}
