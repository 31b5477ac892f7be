// Compares tryCatch with a native try/catch and with neverthrow. It is JavaScript so that no loader rewrites the loops.
import { execFileSync } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { contenders, workloads } from "./cases.js";

const measure = fileURLToPath(new URL("measure.js", import.meta.url));

/** Each pair gets a process of its own, so that none inherits another's optimised or deoptimised code. */
function nanosecondsPerCall(contender, workload) {
  return Number(execFileSync(process.execPath, [measure, contender, workload], { encoding: "utf8" })).toFixed(1);
}

const names = Object.keys(contenders);
console.log(`Median nanoseconds per call. Node ${process.version}, ${os.cpus()[0]?.model ?? os.arch()}.\n`);
console.log(`| path | ${names.join(" | ")} |\n|---|${"--:|".repeat(names.length)}`);
for (const workload of Object.keys(workloads)) {
  console.log(`| ${workload} | ${names.map((name) => nanosecondsPerCall(name, workload)).join(" | ")} |`);
}
