// The process that checkInProcesses starts. It answers each job with its result.
import { checkBatch } from "./batch.js";
import type { Job } from "./processes.js";
import { realMigration } from "./real-migration.js";

process.on("message", async ({ batch, transforms, target, checkout }: Job) => {
  const result = await checkBatch(batch, realMigration(transforms, target, checkout));
  if (process.connected) process.send?.(result);
});
process.send?.("ready");
