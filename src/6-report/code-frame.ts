import type { Finding } from "../0-model/check-report.js";
import { printable } from "./printable.js";

const MAX_WIDTH = 160;
const KEPT_BEFORE_CARET = 40;

const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const doubleWidth = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

/** Blanks as wide as a text is on a terminal. */
function blanksFor(text: string): string {
  if (/^[ \t]*$/.test(text)) return text;
  return text.replace(zeroWidth, "").replace(doubleWidth, "  ").replace(/[^\t]/gu, " ");
}

/** At most `length` characters from `from` on. Two UTF-16 units a character are the most that needs splitting. */
function charactersOf(line: string, from: number, length: number): string {
  if (from === 0 && line.length <= length) return line;
  return [...line.slice(0, 2 * (from + length))].slice(from, from + length).join("");
}

/** The lines around a finding, with a caret under it. Long lines are cut to a window that holds the caret. */
export function codeFrame({ line, column, excerpt }: Finding, paintGutter: (text: string) => string): string[] {
  const from = column > MAX_WIDTH - KEPT_BEFORE_CARET ? column - 1 - KEPT_BEFORE_CARET : 0;
  const lead = from > 0 ? "…" : "";
  const width = String(excerpt.firstLine + excerpt.lines.length - 1).length;
  const row = (mark: string, number: string, text: string): string =>
    `${paintGutter(`${mark} ${number.padStart(width)} |`)} ${text}`.trimEnd();
  return excerpt.lines.flatMap((text, index) => {
    const number = excerpt.firstLine + index;
    const window = charactersOf(text, from, MAX_WIDTH);
    const shown = window && lead + printable(window) + (text.endsWith(window) ? "" : "…");
    if (number !== line) return row(" ", String(number), shown);
    const beforeCaret = lead + printable(charactersOf(window, 0, column - 1 - from));
    return [row(">", String(number), shown), row(" ", "", `${blanksFor(beforeCaret)}^`)];
  });
}
