import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Kind, Program } from "../program.js";
import { moduleType } from "./project.js";

export type Trace = string[];

/** Only stops a hang. */
const TIMEOUT_MS = 120_000;

function runnablePath(root: string, { entry, dialect }: Program): string {
  return join(root, dialect === "typescript" ? entry.replace(/^src(.*)\.ts$/, "out$1.js") : entry);
}

/** Runs programs of one dialect in a plain Node process, one after another. */
export function traceAll(root: string, programs: Program[]): Trace[] {
  const [first] = programs;
  if (!first) return [];
  const output = join(root, "traces.log");
  writeFileSync(output, "");
  const runner = join(root, "node_modules/probe/runner.mjs");
  const args = [runner, moduleType(first.dialect), output, ...programs.map((program) => runnablePath(root, program))];
  const { stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: TIMEOUT_MS });
  const traces = readFileSync(output, "utf8")
    .split("\n")
    .slice(0, -1)
    .map((line): Trace => JSON.parse(line));
  if (traces.length === programs.length) return traces;
  // The next program took the process down; the rest still get their turn.
  return [...traces, [`crashed with ${status}: ${stderr}`], ...traceAll(root, programs.slice(traces.length + 1))];
}

const engineError = /^crashed|SyntaxError|ReferenceError|TypeError|^threw Error$/;

/** Other kinds make the engine throw on purpose, as blocks do when they read a variable too early. */
const signsOfBreakage: Partial<Record<Kind, RegExp>> = {
  calls: /^crashed|SyntaxError|ReferenceError|^threw Error$/,
  classes: engineError,
  shapes: engineError,
  reflection: engineError,
  flow: engineError,
  tasks: engineError,
};

/** A program that cannot run would behave the same before and after, and prove nothing. */
export function cannotRun({ kind }: Program, trace: Trace): boolean {
  const broken = signsOfBreakage[kind] ?? /^crashed|^threw SyntaxError$/;
  return trace.some((event) => broken.test(event));
}

export function firstDifference(before: Trace, after: Trace): string | undefined {
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    if (before[index] === after[index]) continue;
    const shared = before.slice(0, index);
    const start = shared.findLastIndex((event) => event.startsWith("scenario"));
    const context = [...shared.slice(start, start + 1), ...shared.slice(start + 1).slice(-4)];
    return [...context, `before: ${before[index] ?? "(end)"}`, `after:  ${after[index] ?? "(end)"}`].join("\n");
  }
  return undefined;
}
