import path from "node:path";
import { foldersUpFrom, isInside, relativePath, repositoryRoot, resolvePath } from "../0-base/paths.js";
import type { FileChange, MigrationReport } from "../0-model/migration-report.js";
import { unifiedDiff } from "./unified-diff.js";

/** A patch for `git apply`, as bytes, because the files that it quotes need not be UTF-8. */
export function patchReport(report: MigrationReport, { cwd }: { cwd: string }): Buffer {
  // In a repository, git reads a patch's paths from the root, whichever folder it is applied in.
  const base = repositoryRoot(cwd) ?? folderToApplyIn(report, cwd);
  return Buffer.concat(
    report.changes.map((change) => filePatch(relativePath(base, resolvePath(cwd, change.file)), change)),
  );
}

/** The nearest folder that holds every change. Below it, `git apply` would silently skip some. */
export function folderToApplyIn({ changes }: MigrationReport, cwd: string): string {
  const files = changes.map(({ file }) => resolvePath(cwd, file));
  const folders = [...foldersUpFrom(resolvePath(cwd, "."))];
  return folders.find((folder) => files.every((file) => isInside(folder, file))) ?? path.parse(cwd).root;
}

function filePatch(file: string, { before, after }: FileChange): Buffer {
  const [oldName, newName] = [quoted(`a/${file}`), quoted(`b/${file}`)];
  // A tab shows where a name with spaces ends.
  const nameEnd = file.includes(" ") ? "\t" : "";
  const lines = [
    `diff --git ${oldName} ${newName}`,
    ...(before ? [`--- ${oldName}${nameEnd}`] : ["new file mode 100644", "--- /dev/null"]),
    `+++ ${newName}${nameEnd}`,
    ...unifiedDiff(before ? oneCharacterPerByte(before.bytes) : "", oneCharacterPerByte(after.bytes)),
  ];
  return Buffer.from(`${lines.join("\n")}\n`, "latin1");
}

function oneCharacterPerByte(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

/** Git's C-style quoting. */
function quoted(name: string): string {
  const escaped = oneCharacterPerByte(Buffer.from(name))
    .replace(/["\\]/g, "\\$&")
    .replace(/[^ -~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return escaped === name ? name : `"${escaped}"`;
}
