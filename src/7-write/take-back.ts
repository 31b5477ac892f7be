import fs from "node:fs";
import { relativePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { carryEdit, differOnlyInLayout } from "./carry-edit.js";
import type { Journal } from "./journal.js";
import { survey } from "./repair-plan.js";
import { holdsBytes, removeEmptyFolders, removeTemporaries, stage, type Replacement } from "./write-file.js";

/** What became of a trial. Paths are relative to the working folder. */
export interface TakingBack {
  undone: string[];
  /** The files that someone else has changed. Their edits are still in them. */
  edited: string[];
  /** Those whose edits rest on the trial's rewrites. If there are any, the whole trial was left standing. */
  entangled: string[];
}

/** Gives `file` the bytes `next`, provided that it still holds `now`. Undefined stands for no file. */
interface Step {
  file: Replacement;
  now: Uint8Array | undefined;
  next: Uint8Array | undefined;
}

const mostAttempts = 3;

/** Takes a trial's rewrites out of its files, and keeps every edit. Throws if that cannot leave the tree whole. */
export function takeBack(journal: Journal, cwd: string): TakingBack {
  const names = (list: readonly Replacement[]): string[] => list.map(({ target }) => relativePath(cwd, target));
  const { files, newFolders } = journal;
  const undone: Replacement[] = [];
  for (let attempt = 0; attempt < mostAttempts; attempt++) {
    removeTemporaries(files);
    const { original, migrated, editedOriginal, editedMigrated } = survey(files);
    const carried = new Map(editedMigrated.map((file) => [file, stepKeepingEdit(file)]));
    // A new file that nothing imports does no harm, so an edited one simply stays.
    const entangled = editedMigrated.filter((file) => file.before && !carried.get(file));
    const saved = editedOriginal.filter(({ before }) => before);
    if (entangled.length > 0 && saved.length > 0) {
      throw new Error(
        `there are edits both in code that it had rewritten (${names(entangled).join(", ")}) ` +
          `and in files without its rewrites (${names(saved).join(", ")})`,
      );
    }
    const undoing = (file: Replacement): Step | undefined =>
      migrated.includes(file) ? { file, now: file.after, next: file.before } : carried.get(file);
    const steps =
      entangled.length > 0
        ? original.map((file) => ({ file, now: file.before, next: file.after }))
        : files.toReversed().flatMap((file) => undoing(file) ?? []);
    const isDone = steps.every((step) => {
      const isTaken = take(step, cwd);
      if (isTaken && entangled.length === 0) undone.push(step.file);
      return isTaken;
    });
    if (!isDone) continue;
    removeEmptyFolders(newFolders);
    const edited = files.filter(
      ({ target, before, after }) => !holdsBytes(target, before) && !holdsBytes(target, after),
    );
    return { undone: names(undone), edited: names(edited), entangled: names(entangled) };
  }
  removeTemporaries(files);
  throw new Error("something keeps changing the files");
}

export function describeTakingBack({ undone, edited, entangled }: TakingBack): string {
  const kept = edited.length > 0 ? ` Edits made meanwhile were kept: ${edited.join(", ")}.` : "";
  if (entangled.length > 0) {
    return (
      `The rewrites that it was trying are all still in place and are NOT verified, because code that it had ` +
      `rewritten was edited in ${entangled.join(", ")}.${kept}`
    );
  }
  return `${undone.length > 0 ? `What it had written was undone: ${undone.join(", ")}.` : "It had changed no file."}${kept}`;
}

function stepKeepingEdit(file: Replacement): Step | undefined {
  const { target, before, after } = file;
  const now = fs.readFileSync(target);
  const next = before && carryEdit(before, after, now);
  if (next) return { file, now, next };
  return differOnlyInLayout(after, now) ? { file, now, next: before } : undefined;
}

/** False if the file has changed since it was looked at. */
function take({ file, now, next }: Step, cwd: string): boolean {
  try {
    if (next) stage(file, next);
    if (!holdsBytes(file.target, now)) return false;
    if (next) fs.renameSync(file.temporary, file.target);
    else fs.unlinkSync(file.target);
    return true;
  } catch (error) {
    removeTemporaries([file]);
    throw new Error(`${relativePath(cwd, file.target)} cannot be written: ${describeFailure(error)}`, { cause: error });
  }
}
