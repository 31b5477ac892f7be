import { lstatSync, realpathSync, statSync } from "node:fs";
import { foldersUpFrom, isInside, relativePath, resolvePath } from "../0-base/paths.js";
import { readContent, readText } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { FileChange, FileError } from "../0-model/migration-report.js";
import { libraryInUse } from "../1-discover/choose-target.js";
import { loadConfig } from "../1-discover/config/load.js";
import { projectRoot } from "../1-discover/project-root.js";
import { writeChanges } from "../7-write/write.js";
import { requireCompiles } from "./compile-check.js";
import { isEdited, recordedChecksum } from "./marker.js";
import { placeToolkit } from "./placement.js";
import { toolkitFiles } from "./toolkit-files.js";

export type CopyStatus = "created" | "updated" | "unchanged" | "reused" | "edited";

/** Paths are relative to the working folder. With any error, nothing was written. */
export interface CopyReport {
  files: { file: string; status: CopyStatus }[];
  /** The path to import the toolkit by. */
  entry: string;
  notices: string[];
  errors: FileError[];
}

function requireFolderInside(root: string, folder: string, cwd: string): void {
  const name = (path: string): string => relativePath(cwd, path) || ".";
  if (!isInside(root, folder)) throw new UserError(`${name(folder)} is outside the project. Run the command there.`);
  for (const path of [...foldersUpFrom(folder)].filter((each) => isInside(root, each)).reverse()) {
    if (!lstatSync(path, { throwIfNoEntry: false })) return;
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new UserError(`${name(path)} is not a folder.`);
    if (!isInside(root, resolvePath(realpathSync(path)))) {
      throw new UserError(`${name(path)} leads out of the project through a symlink. Name another folder.`);
    }
  }
}

/** What writing `text` would do to a toolkit file, or why it must not be done. */
function judge(path: string, text: string): CopyStatus | { obstacle: string } {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return "created";
  if (!stats.isFile())
    return { obstacle: `Is a ${stats.isSymbolicLink() ? "symlink" : "folder"}. Move it, or name another folder.` };
  const present = readText(path);
  if (present === undefined) return { obstacle: "Cannot be read." };
  const checksum = recordedChecksum(present);
  if (!checksum) return { obstacle: "Is not a file that try2result wrote. Move it, or name another folder." };
  const isCurrent = checksum === recordedChecksum(text);
  if (!isEdited(present)) return isCurrent ? "unchanged" : "updated";
  return isCurrent ? "edited" : { obstacle: "Has been edited, and needs an update. Move it away to get the new one." };
}

/** Copies the core and the toolkit into the project around `workingFolder`: every file, or none. */
export function copyRuntime(workingFolder: string, givenDir: string | undefined): CopyReport {
  const cwd = resolvePath(realpathSync(workingFolder));
  const root = projectRoot(cwd) ?? cwd;
  const dir = givenDir === undefined ? undefined : resolvePath(cwd, givenDir);
  if (dir) requireFolderInside(root, dir, cwd);
  const { runtime, target } = loadConfig(cwd);
  const library = libraryInUse(cwd, root, target);
  const placement = placeToolkit({ cwd, root, dir, runtime });
  const { core, folder, form, unit, ending } = placement;
  for (const path of [folder, resolvePath(core.path, "..")]) requireFolderInside(root, path, cwd);

  const texts = new Map(core.text === undefined ? [] : [[core.path, core.text]]);
  const report: CopyReport = {
    files: [{ file: relativePath(cwd, core.path), status: core.text === undefined ? "reused" : "created" }],
    entry: relativePath(cwd, `${folder}/index${ending}`),
    notices: library
      ? [`The toolkit works on the bundled runtime's Results only, and this project uses ${library}.`]
      : [],
    errors: [],
  };
  for (const [path, text] of toolkitFiles(placement)) {
    const file = relativePath(cwd, path);
    const verdict = judge(path, text);
    if (typeof verdict === "object") report.errors.push({ file, message: verdict.obstacle });
    else report.files.push({ file, status: verdict });
    if (verdict === "created" || verdict === "updated") texts.set(path, text);
  }
  if (report.errors.length > 0 || texts.size === 0) return report;

  if (form.language === "ts") requireCompiles(texts, placement, cwd);
  const { config } = unit;
  if (form.language === "ts" && config && ![...texts.keys()].every((path) => config.covers(path))) {
    report.notices.push(
      `${relativePath(cwd, config.path)} does not include these files. Its build may need them listed.`,
    );
  }
  return {
    ...report,
    errors: writeChanges(
      cwd,
      [...texts].map(([path, text]) => changeOf(path, text, cwd)),
    ),
  };
}

function changeOf(path: string, text: string, cwd: string): FileChange {
  const before = lstatSync(path, { throwIfNoEntry: false }) && readContent(path);
  return { file: relativePath(cwd, path), ...(before && { before }), after: { text, bytes: Buffer.from(text) } };
}
