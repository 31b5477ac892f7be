import { relativePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { FileChange, FileError } from "../0-model/migration-report.js";
import type { Discovery } from "../1-discover/discover.js";
import { withSignalsHeld } from "./interruption.js";
import { keepAlive, releaseJournal } from "./journal-owner.js";
import { removeJournal, type Journal } from "./journal.js";
import { openJournals } from "./open-journals.js";
import { survey } from "./repair-plan.js";
import { describeTakingBack, takeBack, type TakingBack } from "./take-back.js";
import { Transaction } from "./write.js";

/**
 * Writes the changes, calls `examine`, and takes them back unless it says to keep them. Whatever stops the process,
 * they do not stay otherwise: the journal is there throughout. Throws a `UserError`, which says what state the files
 * are in, if it is interrupted, cannot write, or has to keep someone else's edit.
 */
export async function tryChanges(
  discovery: Discovery,
  changes: readonly FileChange[],
  examine: (interruption: AbortSignal) => Promise<"keep" | "take back">,
): Promise<void> {
  const { cwd } = discovery;
  const transaction = new Transaction(cwd, changes);
  const journal: Journal = { files: transaction.files, newFolders: transaction.newFolders, isTrial: true };
  return withSignalsHeld(async (isInterrupted, interruption) => {
    const folders = await openJournals(discovery, journal);
    const obstacles = transaction.obstacles();
    if (obstacles.length > 0) {
      folders.forEach(removeJournal);
      throw new UserError(`Stopped verifying. Nothing was written.${listed(obstacles)}`);
    }
    const letGo = keepAlive(folders);
    let cause: string | undefined;
    let failures: FileError[];
    try {
      failures = await write(transaction, isInterrupted);
      if (failures.length > 0) cause = "Stopped verifying, because a file could not be written.";
      else if (!(await isInterrupted())) {
        const verdict = await examine(interruption);
        const lost = filesThatLostChanges(journal, cwd);
        if (lost.length > 0) cause = describeEdit(lost);
        else if (verdict === "keep" && !(await isInterrupted())) return folders.forEach(removeJournal);
      }
    } catch (error) {
      end(journal, folders, cwd);
      throw error;
    } finally {
      letGo();
    }
    const outcome = end(journal, folders, cwd);
    if (await isInterrupted()) cause = "Interrupted.";
    else if (outcome.edited.length > 0) cause ??= describeEdit(outcome.edited);
    if (cause) throw new UserError(`${cause} ${describeState(outcome)}${listed(failures)}`);
  });
}

async function write(transaction: Transaction, isInterrupted: () => Promise<boolean>): Promise<FileError[]> {
  for (const failure of transaction.steps()) {
    if (failure) return [failure];
    if (await isInterrupted()) break;
  }
  return [];
}

/** Those that were deleted, reverted, or saved over from an older copy. What ran on them was not this trial. */
function filesThatLostChanges({ files }: Journal, cwd: string): string[] {
  const { migrated, editedMigrated } = survey(files);
  const intact = new Set([...migrated, ...editedMigrated]);
  return files.filter((file) => !intact.has(file)).map(({ target }) => relativePath(cwd, target));
}

function end(journal: Journal, folders: readonly string[], cwd: string): TakingBack {
  try {
    const outcome = takeBack(journal, cwd);
    folders.forEach(removeJournal);
    return outcome;
  } catch (error) {
    folders.forEach(releaseJournal);
    throw new UserError(
      `Stopped verifying, and the rewrites that it was trying cannot all be taken back: ${describeFailure(error)}.\n` +
        "The files may not fit together. The next run will try to repair them. Or put them right, with git for " +
        `example, and delete ${folders.map((folder) => relativePath(cwd, folder)).join(", ")}.`,
    );
  }
}

function describeEdit(files: readonly string[]): string {
  return `Stopped verifying, because the command or someone else changed ${files.join(", ")}.`;
}

function describeState(outcome: TakingBack): string {
  if (outcome.entangled.length > 0) return describeTakingBack(outcome);
  return outcome.edited.length > 0
    ? `The rewrites were taken back, and the edits were kept: ${outcome.edited.join(", ")}.`
    : "Every file is as it was before.";
}

function listed(errors: readonly FileError[]): string {
  return errors.map(({ file, message }) => `\n  ${file}: ${message}`).join("");
}
