import { existsSync, realpathSync } from "node:fs";
import { encode } from "../0-base/encoding.js";
import { foldersUpFrom, isInside, relativePath, withSlashes } from "../0-base/paths.js";
import { readContent, type FileContent } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { FileChange } from "../0-model/migration-report.js";
import type { Discovery } from "../1-discover/discover.js";

/** Turns new texts into the bytes to write, each in the encoding that its file had. */
export function planChanges(
  { cwd, roots }: Discovery,
  contents: ReadonlyMap<string, FileContent>,
  texts: ReadonlyMap<string, string>,
): FileChange[] {
  const changes: FileChange[] = [];
  for (const [target, text] of texts) {
    const file = relativePath(cwd, target);
    if (!contents.has(target) && escapesThroughSymlink(target, roots)) {
      throw new UserError(`${file} would be written out of the project, through a symlink. Move it with --runtime.`);
    }
    const before = contents.get(target) ?? (existsSync(target) ? readContent(target) : undefined);
    if (before?.text === text) continue;
    const onDisk = (lines: string): string => (before?.endsLinesInCr ? lines.replaceAll("\n", "\r") : lines);
    const after = { text: onDisk(text), bytes: encode(onDisk(text), before?.encoding ?? "utf-8") };
    changes.push({ file, ...(before && { before: { text: onDisk(before.text), bytes: before.bytes } }), after });
  }
  return changes.sort((a, b) => (a.file < b.file ? -1 : 1));
}

function escapesThroughSymlink(target: string, roots: readonly string[]): boolean {
  const inProject = (file: string): boolean => roots.some((root) => isInside(root, file));
  const nearest = [...foldersUpFrom(target)].find((candidate) => existsSync(candidate)) ?? target;
  return inProject(target) && !inProject(withSlashes(realpathSync(nearest)));
}
