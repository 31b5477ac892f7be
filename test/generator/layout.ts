import { RAW_NEWLINE } from "./grammar/expressions.js";
import type { Random } from "./random.js";

/** Drops each line's final semicolon, and guards a following line that would otherwise continue it. */
function withoutSemicolons(lines: string[], guardsAlways: boolean): string[] {
  return lines.map((line, index) => {
    const previous = lines[index - 1] ?? "";
    const needsGuard = previous.endsWith(";") || (guardsAlways && /[{}]$/.test(previous));
    return `${needsGuard && /^[([`]/.test(line) ? ";" : ""}${line.replace(/;$/, "")}`;
  });
}

function indented(lines: string[], unit: string): string[] {
  let depth = 0;
  return lines.map((line) => {
    if (/^[})]/.test(line)) depth--;
    const text = line && unit.repeat(depth) + line;
    if (/[{(]$/.test(line)) depth++;
    return text;
  });
}

/** Gives unindented code one of the styles that people write in. */
export function layOut(code: string, random: Random): string {
  const braced = random.chance(0.1) ? code.replace(/^\} (catch|finally)/gm, "}\n$1") : code;
  const quoted = random.chance(0.3) ? braced.replaceAll('"', "'") : braced;
  const lines = quoted.split("\n");
  const terminated = random.chance(0.3) ? withoutSemicolons(lines, random.chance(0.5)) : lines;
  const text = indented(terminated, random.pick(["  ", "  ", "    ", "\t"])).join("\n");
  return `${text.replaceAll(RAW_NEWLINE, "\n")}\n`;
}
