import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { FileChange, FileError } from "../report/model.js";
import { describeFailure } from "./read.js";

interface StagedChange {
  change: FileChange;
  target: string;
  temporary: string;
}

/**
 * Writes every change or none: a migration spans files, and half of one does not compile. All new contents
 * are put beside their files first, so that only renames are left to fail. Returns what went wrong.
 */
export function writeChanges(cwd: string, changes: readonly FileChange[]): FileError[] {
  const staged = changes.map((change): StagedChange => {
    const target = path.resolve(cwd, change.file);
    return { change, target, temporary: temporaryNameFor(target) };
  });
  const newFolders: string[] = [];
  const landed: StagedChange[] = [];
  const steps: ((file: StagedChange) => void)[] = [
    ({ change, target, temporary }) => {
      makeFolder(path.dirname(target), newFolders);
      writeLike(change.before && target, temporary, change.after.bytes);
    },
    assertUnchanged,
    (file) => {
      fs.renameSync(file.temporary, file.target);
      landed.push(file);
    },
  ];
  for (const step of steps) {
    for (const file of staged) {
      try {
        step(file);
      } catch (error) {
        const failure = { file: file.change.file, message: `Cannot be written: ${describeFailure(error)}.` };
        const stuck = landed.flatMap(restore);
        for (const { temporary } of staged) removeLeftover(temporary, fs.unlinkSync);
        for (const folder of newFolders.reverse()) removeLeftover(folder, fs.rmdirSync);
        return [failure, ...stuck];
      }
    }
  }
  return [];
}

/** Beside the target, since a rename cannot cross file systems; and short, since the target's name may be long. */
function temporaryNameFor(target: string): string {
  return path.join(path.dirname(target), `.try2result-${randomBytes(6).toString("hex")}.tmp`);
}

function makeFolder(folder: string, created: string[]): void {
  if (fs.existsSync(folder)) return;
  makeFolder(path.dirname(folder), created);
  fs.mkdirSync(folder);
  created.push(folder);
}

/** Creates a file with the mode and, where we are allowed to, the owner of the original. */
function writeLike(original: string | undefined, file: string, bytes: Uint8Array): void {
  const stats = original === undefined ? undefined : fs.statSync(original);
  fs.writeFileSync(file, bytes, { flag: "wx", mode: stats?.mode });
  if (!stats) return;
  if (process.getuid?.() === 0) fs.chownSync(file, stats.uid, stats.gid);
  // The umask has filtered the mode that the file was created with.
  fs.chmodSync(file, stats.mode);
}

function assertUnchanged({ change, target }: StagedChange): void {
  const stats = fs.lstatSync(target, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) throw new Error("it is a symlink");
  const unchanged = change.before ? stats && fs.readFileSync(target).equals(change.before.bytes) : !stats;
  if (!unchanged) throw new Error("it changed on disk during the migration");
}

function restore({ change, target, temporary }: StagedChange): FileError[] {
  try {
    if (change.before) {
      writeLike(target, temporary, change.before.bytes);
      fs.renameSync(temporary, target);
    } else {
      fs.unlinkSync(target);
    }
    return [];
  } catch (error) {
    return [{ file: change.file, message: `Was migrated and cannot be put back: ${describeFailure(error)}.` }];
  }
}

function removeLeftover(leftover: string, remove: (leftover: string) => void): void {
  try {
    remove(leftover);
  } catch {
    // It was never made, or is in use; the failure that led here is the one to report.
  }
}
