import { diffArrays } from "diff";

/** Lines `start` to `end` of the migrated text, and what stands in their place in another. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Comparing two texts that have little in common takes quadratic time. */
const mostEditedLines = 5000;

/**
 * The original file with an edit that was made to its migrated form. Undefined if the edit rests on the migration.
 * Works on bytes, so that the encoding does not matter.
 */
export function carryEdit(original: Uint8Array, migrated: Uint8Array, edited: Uint8Array): Uint8Array | undefined {
  const lines = linesOf(migrated);
  const [undoing, edits] = [hunksBetween(lines, linesOf(original)), hunksBetween(lines, linesOf(edited))];
  if (!undoing || !edits) return undefined;
  const oldWords = wordsOf(textOf(original));
  const newWords = new Set([...wordsOf(textOf(migrated))].filter((word) => !oldWords.has(word)));
  const restsOnMigration = (edit: Hunk): boolean =>
    undoing.some(({ start, end }) => edit.start < end && start < edit.end) ||
    [...wordsOf(edit.lines.join(""))].some((word) => newWords.has(word));
  if (edits.some(restsOnMigration)) return undefined;
  const pieces: string[] = [];
  let done = 0;
  for (const hunk of [...undoing, ...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(lines.slice(done, hunk.start).join(""), hunk.lines.join(""));
    done = hunk.end;
  }
  return Buffer.from(pieces.join("") + lines.slice(done).join(""), "latin1");
}

/** Whether they differ only as a formatter makes them: in spacing, quotes, semicolons and trailing commas. */
export function differOnlyInLayout(a: Uint8Array, b: Uint8Array): boolean {
  const tokensOf = (bytes: Uint8Array): string =>
    (textOf(bytes).match(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|[\w$]+|[^\s;]/g) ?? [])
      .map((token) => token.replace(/^'(.*)'$/, '"$1"'))
      .filter((token, at, all) => token !== "," || !/^[)\]}]$/.test(all[at + 1] ?? ""))
      .join("\n");
  return tokensOf(a) === tokensOf(b);
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

function linesOf(bytes: Uint8Array): string[] {
  return textOf(bytes).split(/(?<=\n)/);
}

function wordsOf(text: string): Set<string> {
  // In UTF-16, every other byte of such a word is zero.
  return new Set(text.replaceAll("\0", "").match(/[\w$]+/g));
}

function hunksBetween(from: string[], to: string[]): Hunk[] | undefined {
  const parts = diffArrays(from, to, { maxEditLength: mostEditedLines });
  if (!parts) return undefined;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      const hunk = hunks.at(-1)?.end === at ? (hunks.pop() as Hunk) : { start: at, lines: [] };
      hunks.push({ start: hunk.start, end, lines: added ? [...hunk.lines, ...value] : hunk.lines });
    }
    at = end;
  }
  return hunks;
}
