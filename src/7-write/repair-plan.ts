import { decode } from "../0-base/encoding.js";
import { readText } from "../0-base/read.js";
import { holdsBytes, type Replacement } from "./write-file.js";

/** Where the files of a half-written migration stand. A file that was deleted since is in no list. */
export interface Survey {
  original: Replacement[];
  migrated: Replacement[];
  editedOriginal: Replacement[];
  editedMigrated: Replacement[];
}

export function survey(files: readonly Replacement[]): Survey {
  const found: Survey = { original: [], migrated: [], editedOriginal: [], editedMigrated: [] };
  for (const file of files) {
    const state = stateOf(file);
    if (state) found[state].push(file);
  }
  return found;
}

/**
 * An edited file cannot be touched, so the others must follow it: a migrated function with callers that were put
 * back would lose its errors in silence. Undefined when edits pull both ways.
 */
export function directionOf({ original, editedOriginal, editedMigrated }: Survey): "undo" | "finish" | undefined {
  if (editedOriginal.length > 0) return editedMigrated.length > 0 ? undefined : "undo";
  return editedMigrated.length > 0 || original.length === 0 ? "finish" : "undo";
}

function stateOf(file: Replacement): keyof Survey | undefined {
  const { target, before, after } = file;
  if (holdsBytes(target, before)) return "original";
  if (holdsBytes(target, after)) return "migrated";
  const text = readText(target);
  if (text === undefined) return undefined;
  return stemsFromMigration(text, file) ? "editedMigrated" : "editedOriginal";
}

/** Whether most of what the migration added to the file is in this text. */
export function stemsFromMigration(text: string, { before, after }: Replacement): boolean {
  const old = wordPairsOf(before ? decode(Buffer.from(before)).text : "");
  const added = [...wordPairsOf(decode(Buffer.from(after)).text)].filter((pair) => !old.has(pair));
  const current = wordPairsOf(text);
  return added.filter((pair) => current.has(pair)).length > added.length / 2;
}

/** What is left of a text whatever a formatter does to it. */
function wordPairsOf(text: string): Set<string> {
  const words = text.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return new Set(words.map((word, index) => `${words[index - 1] ?? ""} ${word}`));
}
