import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** One file's part in a migration. Paths are absolute. */
export interface Replacement {
  target: string;
  /** Where new content waits until it is renamed over the target. */
  temporary: string;
  /** Absent for a new file. */
  before?: Uint8Array;
  after: Uint8Array;
}

export const temporaryName = /^\.try2result-[\da-f]{12}\.tmp$/;

/** Beside the target, since a rename cannot cross file systems; and short, since the target's name may be long. */
export function temporaryPathFor(target: string): string {
  return path.join(path.dirname(target), `.try2result-${randomBytes(6).toString("hex")}.tmp`);
}

/** Whether the path is a plain file with these bytes or, for undefined, nothing at all. */
export function holdsBytes(file: string, bytes: Uint8Array | undefined): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats || !bytes) return !stats && !bytes;
  return stats.isFile() && stats.size === bytes.length && fs.readFileSync(file).equals(bytes);
}

/** The folders that must be made before the file can be, outermost first. */
export function missingFoldersOf(file: string): string[] {
  const folder = path.dirname(file);
  return folder === file || fs.existsSync(folder) ? [] : [...missingFoldersOf(folder), folder];
}

/** Puts the bytes beside the target, with its mode and, where we are allowed to, its owner. */
export function stage({ target, temporary }: Replacement, bytes: Uint8Array): void {
  const original = fs.statSync(target, { throwIfNoEntry: false });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  // Unflushed, a power cut could keep the rename and lose the content.
  fs.writeFileSync(temporary, bytes, { flag: "wx", mode: original?.mode, flush: true });
  if (!original) return;
  ifPossible(() => fs.chownSync(temporary, original.uid, original.gid));
  // The umask has filtered the mode that the file was created with.
  fs.chmodSync(temporary, original.mode);
}

/** Gives the target these bytes in one step or, for undefined, removes it. */
export function setBytes(file: Replacement, bytes: Uint8Array | undefined): void {
  if (!bytes) return fs.unlinkSync(file.target);
  stage(file, bytes);
  fs.renameSync(file.temporary, file.target);
}

export function removeTemporaries(files: readonly Replacement[]): void {
  for (const { temporary } of files) ifPossible(() => fs.unlinkSync(temporary));
}

/** Takes them outermost first. A folder that someone has put a file in stays. */
export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders.toReversed()) ifPossible(() => fs.rmdirSync(folder));
}

export function ifPossible(act: () => void): void {
  try {
    act();
  } catch {
    // No file's content depends on it, and a failure that led here is the one to report.
  }
}
