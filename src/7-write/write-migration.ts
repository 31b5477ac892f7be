import { UserError } from "../0-base/user-error.js";
import type { FileChange, FileError } from "../0-model/migration-report.js";
import type { Discovery } from "../1-discover/discover.js";
import { withSignalsHeld } from "./interruption.js";
import { releaseJournal } from "./journal-owner.js";
import { removeJournal } from "./journal.js";
import { openJournals } from "./open-journals.js";
import { Transaction } from "./write.js";

/** Writes a whole migration or none of it, whatever stops the process. Returns what went wrong. */
export async function writeMigration(discovery: Discovery, changes: readonly FileChange[]): Promise<FileError[]> {
  if (changes.length === 0) return [];
  const transaction = new Transaction(discovery.cwd, changes);
  return withSignalsHeld(async (isInterrupted) => {
    const journals = await openJournals(discovery, transaction);
    let stuck: FileError[] = [];
    try {
      const obstacles = transaction.obstacles();
      if (obstacles.length > 0) return obstacles;
      for (const failure of transaction.steps()) {
        if (!failure && !(await isInterrupted())) continue;
        stuck = transaction.rollBack();
        if (failure) return [failure, ...stuck];
        throw new UserError(describeInterruption(stuck));
      }
      return [];
    } finally {
      // With a file still to put back, the next run needs the journal.
      journals.forEach(stuck.length > 0 ? releaseJournal : removeJournal);
    }
  });
}

function describeInterruption(stuck: readonly FileError[]): string {
  if (stuck.length === 0) return "Interrupted. Every file is as it was before.";
  const lines = stuck.map(({ file, message }) => `  ${file}: ${message}`);
  return ["Interrupted. The next run will try again to repair these:", ...lines].join("\n");
}
