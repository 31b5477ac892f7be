import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import { basename, join } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { isJournalName, journalName } from "../0-model/journal-name.js";
import { ifPossible } from "./write-file.js";

/** Writing takes seconds, and a trial gives signs of life. After this long, a process with the owner's number is some other process. */
const mostMillisecondsHere = 10 * 60_000;
/** A process on another machine, or in another container, cannot be asked after. */
const mostMillisecondsElsewhere = 60_000;

const millisecondsBetweenSigns = 10_000;
const signName = "alive";

/** The names of the journals that this process is using. */
const inUse = new Set<string>();

function thisMachine(): string {
  return createHash("sha256").update(os.hostname()).digest("hex").slice(0, 8);
}

/** A name that marks a journal as being in use, until it is released or this process ends. */
export function claimJournalName(): string {
  const name = `.try2result-journal-${thisMachine()}-${process.pid}-${Date.now()}-${randomBytes(3).toString("hex")}`;
  inUse.add(name);
  return name;
}

export function releaseJournal(folder: string): void {
  inUse.delete(basename(folder));
}

/** Keeps the journals counting as in use, however long it takes, until the function that it returns is called. */
export function keepAlive(folders: readonly string[]): () => void {
  const timer = setInterval(() => {
    for (const folder of folders) ifPossible(() => fs.writeFileSync(join(folder, signName), ""));
  }, millisecondsBetweenSigns);
  return () => clearInterval(timer);
}

function lastSignOfLife(folder: string): number | undefined {
  try {
    return fs.statSync(join(folder, signName)).mtimeMs;
  } catch {
    return undefined;
  }
}

export function journalsIn(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isDirectory() && isJournalName(entry.name))
      .map(({ name }) => `${folder.replace(/\/$/, "")}/${name}`);
  } catch {
    return [];
  }
}

/** The process that is still writing with this journal, if there is one. */
export function liveOwnerOf(folder: string): number | undefined {
  const [name = "", machine, owner, since] = journalName.exec(basename(folder)) ?? [];
  const [pid, age] = [Number(owner), Math.abs(Date.now() - (lastSignOfLife(folder) ?? Number(since)))];
  if (machine !== thisMachine()) return age < mostMillisecondsElsewhere ? pid : undefined;
  const isLive = pid === process.pid ? inUse.has(name) : age < mostMillisecondsHere && isRunning(pid);
  return isLive ? pid : undefined;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  // A killed process keeps its number until it is reaped, which in a container may be never.
  return !/^State:\s*Z/m.test(readText(`/proc/${pid}/status`) ?? "");
}

export function anotherRunIsWriting(pid: number): string {
  return `Another run of try2result (process ${pid}) is writing to this project.`;
}
