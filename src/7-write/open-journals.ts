import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { dirname, foldersUpFrom, isInside, join, relativePath, resolvePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { Discovery } from "../1-discover/discover.js";
import { anotherRunIsWriting, claimJournalName, journalsIn, liveOwnerOf } from "./journal-owner.js";
import { removeJournal, writeJournal, type Journal } from "./journal.js";

const lockAttempts = 4;
const mostPauseMilliseconds = 50;

/** One journal for each project that is written to. It is also the lock against other runs. */
export async function openJournals(
  { cwd, roots }: Discovery,
  { files, newFolders, isTrial }: Journal,
): Promise<string[]> {
  const rootOf = (file: string): string | undefined => roots.find((root) => isInside(root, resolvePath(file)));
  const journals: string[] = [];
  for (const root of roots) {
    const own = files.filter(({ target }) => rootOf(target) === root);
    // Every run of a command has a journal beside it, so that the journal is never what makes the difference.
    if (own.length === 0 && !isTrial) continue;
    try {
      const folder = await lock(root);
      journals.push(folder);
      writeJournal(folder, { files: own, newFolders: newFolders.filter((each) => rootOf(each) === root), isTrial });
    } catch (error) {
      journals.forEach(removeJournal);
      if (error instanceof UserError) throw error;
      const where = root === cwd ? "this folder" : relativePath(cwd, root);
      throw new UserError(
        `Nothing was written, because no journal can be kept in ${where}: ${describeFailure(error)}.`,
      );
    }
  }
  return journals;
}

/** Each run shows itself first and looks for others then, so two can never both go on. Both may step back, and retry. */
async function lock(root: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const folder = join(root, claimJournalName());
    // It holds copies of files that others may not be allowed to read.
    fs.mkdirSync(folder, { mode: 0o700 });
    const rivals = [...foldersUpFrom(root)].flatMap(journalsIn).filter((other) => other !== folder);
    const writer = rivals.map(liveOwnerOf).find((pid) => pid !== undefined);
    if (writer === undefined && !rivals.some((other) => dirname(other) === root)) return folder;
    removeJournal(folder);
    if (attempt === lockAttempts) {
      const cause = writer === undefined ? "Another run was stopped while writing here." : anotherRunIsWriting(writer);
      throw new UserError(`${cause} This one wrote nothing: run it again.`);
    }
    await pause(Math.random() * mostPauseMilliseconds);
  }
}
