import fs from "node:fs";
import path from "node:path";
import { relativePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import type { FileChange, FileError } from "../0-model/migration-report.js";
import {
  holdsBytes,
  missingFoldersOf,
  removeEmptyFolders,
  removeTemporaries,
  setBytes,
  stage,
  temporaryPathFor,
  type Replacement,
} from "./write-file.js";

/** Changes that land together or not at all: a migration spans files, and half of one does not compile. */
export class Transaction {
  readonly files: readonly Replacement[];
  readonly newFolders: readonly string[];
  private readonly landed: Replacement[] = [];

  constructor(
    private readonly cwd: string,
    changes: readonly FileChange[],
  ) {
    // New files go first, so that no file ever imports a runtime that is not there.
    this.files = changes
      .toSorted((a, b) => Number(a.before !== undefined) - Number(b.before !== undefined))
      .map(({ file, before, after }) => {
        const target = path.resolve(cwd, file);
        return { target, temporary: temporaryPathFor(target), before: before?.bytes, after: after.bytes };
      });
    this.newFolders = [...new Set(this.files.flatMap(({ target }) => missingFoldersOf(target)))];
  }

  /** Every file that is known to be unwritable before anything is touched. */
  obstacles(): FileError[] {
    return this.files.flatMap((file) => this.attempt(file, assertReplaceable) ?? []);
  }

  /**
   * Each step gives its failure, if any, and the caller must then roll back. All new contents are put beside
   * their files first, so that only renames are left to fail.
   */
  *steps(): Generator<FileError | undefined> {
    for (const file of this.files) yield this.attempt(file, () => stage(file, file.after));
    for (const file of this.files) {
      yield this.attempt(file, () => {
        assertReplaceable(file);
        fs.renameSync(file.temporary, file.target);
        this.landed.push(file);
      });
    }
  }

  /** Returns the files that could not be put back. */
  rollBack(): FileError[] {
    // On a full disk, this makes the room that putting back needs.
    removeTemporaries(this.files);
    const stuck: FileError[] = [];
    for (const file of this.landed.toReversed()) {
      // A file that stays migrated needs its runtime.
      if (stuck.length > 0 && !file.before) continue;
      const failure = this.attempt(file, putBack, "Was migrated and cannot be put back");
      if (failure) stuck.push(failure);
    }
    removeTemporaries(this.landed);
    removeEmptyFolders(this.newFolders);
    return stuck;
  }

  private attempt(
    file: Replacement,
    act: (file: Replacement) => void,
    failure = "Cannot be written",
  ): FileError | undefined {
    try {
      act(file);
      return undefined;
    } catch (error) {
      return { file: relativePath(this.cwd, file.target), message: `${failure}: ${describeFailure(error)}.` };
    }
  }
}

/** Writes every change or none, without a journal: for files that do not depend on each other. Returns the failures. */
export function writeChanges(cwd: string, changes: readonly FileChange[]): FileError[] {
  const transaction = new Transaction(cwd, changes);
  const obstacles = transaction.obstacles();
  if (obstacles.length > 0) return obstacles;
  for (const failure of transaction.steps()) if (failure) return [failure, ...transaction.rollBack()];
  return [];
}

function assertReplaceable({ target, before }: Replacement): void {
  const stats = fs.lstatSync(target, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) throw new Error("it is a symlink");
  if (!holdsBytes(target, before)) throw new Error("it changed on disk during the migration");
  if (!stats) return;
  // A rename asks only the folder for permission, and root is never asked at all.
  if ((stats.mode & 0o222) === 0) throw new Error("it is read-only. Make it writable, or leave it out with --ignore");
  fs.accessSync(target, fs.constants.W_OK);
}

function putBack(file: Replacement): void {
  if (holdsBytes(file.target, file.before)) return;
  if (!holdsBytes(file.target, file.after)) throw new Error("it has been edited since");
  setBytes(file, file.before);
}
