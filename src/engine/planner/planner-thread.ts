import { Worker } from "node:worker_threads";
import { UserError } from "../../0-base/user-error.js";
import type { Progress } from "../../0-model/job.js";
import type { Answer, Question } from "./messages.js";
import { outOfMemoryMessage } from "./out-of-memory.js";
import type { Planner } from "./plan-texts.js";

/**
 * Plans in a thread, one request at a time. A full heap there ends only that thread, where in the main one it would
 * abort the process. Files are written by the main thread alone.
 */
export class PlannerThread {
  private worker: Worker | undefined;
  private series: object | undefined;

  readonly plan: Planner = async ({ job, ...request }) => {
    const worker = (this.worker ??= new Worker(new URL("thread.js", import.meta.url)));
    const continuesSeries = job.series !== undefined && job.series === this.series;
    this.series = job.series;
    let reached: Progress | undefined;
    try {
      return await new Promise((resolve, reject) => {
        worker.on("message", (answer: Answer) => {
          if ("progress" in answer) {
            reached = answer.progress;
            job.onProgress?.(reached);
          } else if ("planned" in answer) resolve(answer.planned);
          else reject(new UserError(answer.refusal));
        });
        worker.on("error", (error: NodeJS.ErrnoException) =>
          reject(error?.code === "ERR_WORKER_OUT_OF_MEMORY" ? new UserError(outOfMemoryMessage(reached)) : error),
        );
        worker.on("exit", () =>
          reject(new UserError("A formatter, its config or a plug-in ended the run. Nothing was written.")),
        );
        const data = { ...job, readText: undefined, onProgress: undefined };
        worker.postMessage({ ...request, job: data, continuesSeries } satisfies Question);
      });
    } finally {
      for (const event of ["message", "error", "exit"]) worker.removeAllListeners(event);
      // What a plug-in has left running can fail between two plans. The next one then gets a new thread.
      worker.on("error", () => this.close()).on("exit", () => this.worker === worker && this.close());
      if (!job.series) this.close();
    }
  };

  /** Frees all that the compiler holds. */
  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}
