import { execFileSync } from "node:child_process";

export interface Run {
  printed: string[];
  /** What the program failed with, if it did. */
  crash?: string;
}

const runner = `
import { format } from "node:util";
import { pathToFileURL } from "node:url";

const runs = {};
let run;
console.log = (...values) => run.printed.push(format(...values));
process.on("unhandledRejection", (error) => (run.crash = "unhandled rejection: " + error));
for (const file of process.argv.slice(1)) {
  run = runs[file] = { printed: [] };
  await import(pathToFileURL(file)).catch((error) => (run.crash = String(error)));
  await new Promise(setImmediate);
}
process.stdout.write(JSON.stringify(runs));
`;

/** Runs JavaScript programs one after another in a single process. A program awaits its own work at its top level. */
export function runPrograms(root: string, files: readonly string[]): Record<string, Run> {
  const args = ["--input-type=module", "--eval", runner, ...files];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" })) as Record<string, Run>;
}
