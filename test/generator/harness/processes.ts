import { fork } from "node:child_process";
import type { Batch, BatchResult } from "./batch.js";

export interface Job {
  batch: Batch;
  transforms: string[];
  target: string;
  /** A built checkout to migrate with, instead of this source. */
  checkout?: string;
}

/** The compiler makes many short-lived objects, and with Node's small default much of the time goes to collecting them. */
const YOUNG_GENERATION = "--max-semi-space-size=128";

/** Hands the jobs to a number of processes, each of which takes the next when it is free. */
export async function checkInProcesses(
  jobs: Job[],
  count: number,
  onResult: (job: Job, result: BatchResult) => void,
): Promise<void> {
  const waiting = [...jobs];
  const work = () =>
    new Promise<void>((resolve, reject) => {
      const execArgv = [...process.execArgv, YOUNG_GENERATION];
      const child = fork(new URL("./worker.ts", import.meta.url), { execArgv, serialization: "advanced" });
      let job: Job | undefined;
      child.on("message", (result: BatchResult | "ready") => {
        if (job && result !== "ready") onResult(job, result);
        job = waiting.shift();
        if (job) child.send(job);
        else child.disconnect();
      });
      child.on("exit", (code, signal) => {
        if (code === 0 && !job) return resolve();
        reject(new Error(`The batch from seed ${job?.batch.seeds[0]} ended its process with ${signal ?? code}.`));
      });
    });
  await Promise.all(Array.from({ length: Math.min(count, jobs.length) }, work));
}
