// node runner.js <module|commonjs> <output file> <program>...
// Appends one line of JSON for each program: its trace.
import { appendFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, describeCall } from "./describe.js";
import { begin } from "./effects.js";
import type { Scenario } from "./scenario.js";

const VARIANTS = 4;
const MAX_FAULT_POSITIONS = 24;

type Main = (...inputs: number[]) => unknown;

const [moduleType, output = "", ...programs] = process.argv.slice(2);
const unhandled: string[] = [];
let loads = 0;

/** Evaluates the module anew. */
async function load(path: string): Promise<{ main?: Main }> {
  if (moduleType === "module") return import(`${pathToFileURL(path)}?${loads++}`);
  const require = createRequire(path);
  delete require.cache[path];
  return require(path);
}

async function traceOf(path: string): Promise<string[]> {
  const trace: string[] = [];
  let main: Main | undefined;

  async function play(scenario: Scenario): Promise<number> {
    const run = begin(scenario);
    try {
      // A program without a main does its work as it loads.
      main ??= (await load(path)).main;
      const returned = main?.(scenario.variant, 7);
      // When an async main hands back its promise is a matter of microtask turns, which may differ.
      run.record(
        returned instanceof Promise ? `resolved ${describe(await returned)}` : `returned ${describe(returned)}`,
      );
    } catch (error) {
      run.record(`threw ${describe(error)}`);
    }
    const kept = [...run.watchers, ...run.kept].map((read) => `kept ${describeCall(read)}`);
    trace.push(`scenario ${Object.values(scenario).join(" ")}`, ...run.events, ...kept);
    // Node reports unhandled rejections once the microtasks have run, in an order that depends on their number.
    await setImmediate();
    trace.push(...unhandled.splice(0).sort());
    return run.fallibleCalls;
  }

  for (let variant = 0; variant < VARIANTS; variant++) {
    const calls = await play({ variant, firstFault: Infinity, moreFaults: false });
    const stride = Math.ceil(calls / (main ? MAX_FAULT_POSITIONS : MAX_FAULT_POSITIONS / 4));
    for (let firstFault = 1 + (variant % stride); firstFault <= calls; firstFault += stride) {
      const made = await play({ variant, firstFault, moreFaults: false });
      // With no fallible call after the first fault, more faults would only repeat the run.
      if (made > firstFault) await play({ variant, firstFault, moreFaults: true });
    }
  }
  return trace;
}

// Nothing reads a stack, and capturing one is most of what a throw costs.
Error.stackTraceLimit = 0;
process.on("unhandledRejection", (error) => unhandled.push(`unhandled ${describe(error)}`));
process.on("rejectionHandled", () => {});
for (const path of programs) appendFileSync(output, `${JSON.stringify(await traceOf(path))}\n`);
