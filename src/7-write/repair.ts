import fs from "node:fs";
import { decode } from "../0-base/encoding.js";
import { dirname, foldersUpFrom, isInside, join, relativePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { Discovery } from "../1-discover/discover.js";
import { anotherRunIsWriting, claimJournalName, journalsIn, liveOwnerOf, releaseJournal } from "./journal-owner.js";
import { isTrialJournal, readJournal, removeJournal, type Journal } from "./journal.js";
import { directionOf, stemsFromMigration, survey } from "./repair-plan.js";
import { describeTakingBack, takeBack } from "./take-back.js";
import { committedBytes } from "./uncommitted.js";
import { removeEmptyFolders, removeTemporaries, setBytes, type Replacement } from "./write-file.js";

function describeStop(folder: string): string {
  return `An earlier run was stopped while ${isTrialJournal(folder) ? "verifying" : "writing"}.`;
}

/** Makes whole what earlier runs left half-written, or in a dry run only says so. Returns what to tell the user. */
export function repairEarlierRuns(discovery: Discovery, dryRun: boolean): string[] {
  return journalsAbout(discovery).map((folder) => {
    const writer = liveOwnerOf(folder);
    if (writer !== undefined) {
      if (dryRun) return `${anotherRunIsWriting(writer)} This report may rest on half-migrated files.`;
      throw new UserError(`${anotherRunIsWriting(writer)} This one wrote nothing: run it again.`);
    }
    if (!dryRun) return repair(folder, discovery.cwd);
    const files = isTrialJournal(folder) ? "rewrites that were not verified" : "half-migrated files";
    return `${describeStop(folder)} This report may rest on ${files}. A run without --dry-run repairs them first.`;
  });
}

/** The earlier run may have been started further up, where it took a larger folder for the project. */
function journalsAbout({ roots, journals }: Discovery): string[] {
  const concernsUs = (folder: string): boolean => {
    try {
      return readJournal(folder).files.some(({ target }) => roots.some((root) => isInside(root, target)));
    } catch {
      return false;
    }
  };
  const above = new Set(roots.flatMap((root) => [...foldersUpFrom(root)].slice(1)));
  return [...new Set([...journals, ...[...above].flatMap(journalsIn).filter(concernsUs)])];
}

function repair(abandoned: string, cwd: string): string {
  const stopped = describeStop(abandoned);
  let folder = abandoned;
  try {
    // Of two runs that find the journal, only one can rename it.
    const claimed = join(dirname(abandoned), claimJournalName());
    fs.renameSync(abandoned, claimed);
    folder = claimed;
    const journal = readJournal(folder);
    const outcome = journal.isTrial ? endTrial(journal, cwd) : makeWhole(journal, cwd);
    removeJournal(folder);
    return `${stopped} ${outcome}`;
  } catch (error) {
    releaseJournal(folder);
    if (!fs.existsSync(folder)) throw new UserError(`${stopped} Another run is repairing that: run this one again.`);
    throw new UserError(
      `${stopped} Its journal cannot be used to repair that: ${describeFailure(error)}.\n` +
        `Put the files right, with git for example, and then delete ${relativePath(cwd, folder)}.`,
    );
  }
}

/** Git hides the journal, so it may be found long after the user has decided to keep the rewrites. */
function endTrial(journal: Journal, cwd: string): string {
  const { migrated, editedMigrated } = survey(journal.files);
  const isCommitted = (file: Replacement): boolean => {
    const bytes = file.before && committedBytes(file.target);
    return bytes !== undefined && stemsFromMigration(decode(bytes).text, file);
  };
  if (![...migrated, ...editedMigrated].some(isCommitted)) return describeTakingBack(takeBack(journal, cwd));
  removeTemporaries(journal.files);
  return "Rewrites that it was trying have been committed since, so no file was put back. They are NOT verified.";
}

function makeWhole({ files, newFolders }: Journal, cwd: string): string {
  const names = (list: readonly Replacement[]): string =>
    list.map(({ target }) => relativePath(cwd, target)).join(", ");
  const found = survey(files);
  const direction = directionOf(found);
  if (!direction) {
    throw new Error(
      `there are edits both in files that it had migrated (${names(found.editedMigrated)}) ` +
        `and in files that it had not (${names(found.editedOriginal)})`,
    );
  }
  removeTemporaries(files);
  const due = direction === "undo" ? found.migrated.toReversed() : found.original;
  for (const file of due) {
    try {
      setBytes(file, direction === "undo" ? file.before : file.after);
    } catch (error) {
      throw new Error(`${names([file])} cannot be written: ${describeFailure(error)}`, { cause: error });
    }
  }
  removeEmptyFolders(newFolders);
  const edited = [...found.editedOriginal, ...found.editedMigrated];
  const kept = edited.length > 0 ? ` Edits made since were kept: ${names(edited)}.` : "";
  if (due.length > 0) {
    const done = direction === "undo" ? "What it had written was undone" : "What it had left was finished";
    return `${done}: ${names(due)}.${kept}`;
  }
  return `${direction === "finish" && files.length > 0 ? "It had written every file." : "It had changed no file."}${kept}`;
}
