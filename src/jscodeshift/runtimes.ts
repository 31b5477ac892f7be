import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readText } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import { format1Marker, isRuntimeText } from "../0-model/runtime-marker.js";
import { discover, type Discovery } from "../1-discover/discover.js";
import { planChanges } from "../7-write/write-changes.js";
import { writeChanges } from "../7-write/write.js";

/** The lock is held for one walk of the project. One that is older than this was left by a process that died. */
const staleMilliseconds = 30_000;
const retryMilliseconds = 10;

function tryToLock(lock: string): boolean {
  try {
    fs.mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const since = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - since > staleMilliseconds) fs.rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

/** The workers of one jscodeshift run share nothing but their parent process and their working folder. */
function whileOtherWorkersWait<T>(cwd: string, act: () => T): T {
  const run = createHash("sha256").update(`${process.ppid} ${cwd}`).digest("hex").slice(0, 16);
  const lock = path.join(os.tmpdir(), `try2result-${run}.lock`);
  while (!tryToLock(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, retryMilliseconds);
  try {
    return act();
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}

/**
 * Writes new and upgraded runtime files, each whole or not at all. Returns false, having written nothing, if another worker has
 * written one since `planned` was discovered: it may serve these files too, or take up a name, so the plan is void.
 */
export function createRuntimes(texts: ReadonlyMap<string, string>, planned: Discovery): boolean {
  const { cwd, selected } = planned;
  return whileOtherWorkersWait(cwd, () => {
    const known = new Set(planned.surrounding);
    const added = discover({ cwd, paths: selected }).surrounding.filter((file) => !known.has(file));
    const hasNewRuntime = added.some((file) => isRuntimeText(readText(file) ?? ""));
    const isTaken = (file: string): boolean => fs.existsSync(file) && !format1Marker.test(readText(file) ?? "");
    if (hasNewRuntime || [...texts].some(([file, text]) => isRuntimeText(text) && isTaken(file))) return false;
    const [failure] = writeChanges(cwd, planChanges(planned, new Map(), texts));
    if (failure) throw new UserError(`${failure.file}: ${failure.message}`);
    return true;
  });
}
