import { existsSync, realpathSync } from "node:fs";
import { dirname, foldersUpFrom, relativePath, resolvePath, withSlashes } from "../0-base/paths.js";
import { asRecord, describeFailure, readContent, type FileContent } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";

const FORMAT = 1;

/** One accepted finding. Equal findings each have an entry. */
export interface Entry {
  /** Absolute here, and relative to the baseline in the file. */
  file: string;
  rule: string;
  scope: string;
  hash: string;
}

export interface Baseline {
  path: string;
  /** How messages name it. */
  name: string;
  /** Absent while there is no file. */
  content?: FileContent;
  entries: Entry[];
}

const startOver = "Restore it from git, or delete it and run with --update-baseline to start over.";

export function readBaseline(cwd: string, given: string): Baseline {
  const path = realPathOf(resolvePath(cwd, given));
  const name = relativePath(cwd, path) || ".";
  if (!existsSync(path)) return { path, name, entries: [] };
  let content: FileContent;
  try {
    content = readContent(path);
  } catch (error) {
    throw new UserError(`The baseline ${name} cannot be read: ${describeFailure(error)}.`);
  }
  const entries = parseEntries(content.text, name);
  const absolute = entries.map((entry) => ({ ...entry, file: resolvePath(dirname(path), entry.file) }));
  return { path, name, content, entries: absolute };
}

/** Source files go by their real paths, so the baseline must too, even before it exists. */
function realPathOf(path: string): string {
  const existing = [...foldersUpFrom(path)].find((candidate) => existsSync(candidate));
  return existing === undefined ? path : resolvePath(withSlashes(realpathSync(existing)), relativePath(existing, path));
}

function parseEntries(text: string, name: string): Entry[] {
  const problem = (what: string): UserError => new UserError(`The baseline ${name} ${what}`);
  if (/^<{7} /m.test(text)) throw problem("has an unresolved merge conflict. Keep the entries that both sides have.");
  let json: Record<string, unknown>;
  try {
    json = asRecord(JSON.parse(text));
  } catch {
    throw problem(`is not valid JSON. ${startOver}`);
  }
  const { version, entries } = json;
  if (typeof version === "number" && version > FORMAT) {
    throw problem(`has format ${version}, and this try2result reads format ${FORMAT}. Update try2result.`);
  }
  if (version !== FORMAT || !Array.isArray(entries)) {
    throw problem(`is not one that try2result wrote: it needs "version": ${FORMAT} and a list of "entries".`);
  }
  return entries.map((item, index) => {
    const { file, rule, scope, hash } = asRecord(item);
    if (typeof file === "string" && typeof rule === "string" && typeof scope === "string" && typeof hash === "string") {
      return { file, rule, scope, hash };
    }
    throw problem(`is damaged: entry ${index + 1} needs a file, a rule, a scope and a hash. ${startOver}`);
  });
}

/** Sorted, with one entry a line and no totals, so that branches that fix different files merge. */
function textOf(path: string, entries: readonly Entry[]): string {
  const lines = entries
    .map(({ file, rule, scope, hash }) =>
      JSON.stringify({ file: relativePath(dirname(path), file), rule, scope, hash }),
    )
    .sort()
    .map((line) => `\n    ${line}`);
  return `{\n  "version": ${FORMAT},\n  "entries": [${lines.join(",")}\n  ]\n}\n`;
}

export async function writeBaseline({ path, name, content }: Baseline, entries: readonly Entry[]): Promise<void> {
  const { writeChanges } = await import("../7-write/write.js");
  const text = textOf(path, entries);
  const [error] = writeChanges(dirname(path), [
    { file: path, before: content, after: { text, bytes: Buffer.from(text) } },
  ]);
  if (error) throw new UserError(`${name}: ${error.message}`);
}
