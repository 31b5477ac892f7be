import { existsSync, realpathSync } from "node:fs";
import type { FileChange } from "../report/model.js";
import { UserError } from "../user-error.js";
import { withSlashes } from "./discover-paths.js";
import { foldersUpFrom, isInside, relativePath } from "./paths.js";
import type { Discovery } from "./discover.js";
import { encode } from "./encoding.js";
import { readContent, type FileContent } from "./read.js";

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
