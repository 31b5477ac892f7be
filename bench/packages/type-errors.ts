import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { unmatched } from "../difference.js";
import { baseline, install, type Subject } from "../workspace.js";

/** Not the compiler inside the product, so the two do not share their mistakes. */
const compilerPins = { typescript: "5.9.3" };

/** With more errors than this, imports are probably unresolved, and their `any` would hide what a migration breaks. */
const MAX_ERRORS_BEFORE = 10;

function typeErrors(project: string): string[] {
  const tsc = join(install("compiler", compilerPins), "node_modules/typescript/bin/tsc");
  const args = [tsc, "--noEmit", "--incremental", "false", "--pretty", "false"];
  const run = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8", maxBuffer: Infinity });
  const errors = run.stdout.split(/\r?\n/).filter((line) => /^(\S.*: )?error TS\d+/.test(line));
  if (run.status !== 0 && errors.length === 0) throw new Error(`tsc failed in ${project}:\n${run.stdout}${run.stderr}`);
  return errors;
}

/** After an error in the options or the syntax, tsc checks no types at all. */
function stopsTheCheck(error: string): boolean {
  return /^error |^[^(]*\.json\(|error TS1\d{3}:/.test(error);
}

export function typeErrorsBefore(subject: Subject): string[] {
  return baseline(subject, compilerPins, (copy) => {
    const errors = typeErrors(copy);
    if (errors.length > MAX_ERRORS_BEFORE || errors.some(stopsTheCheck)) {
      throw new Error(`${subject.name} does not compile well enough to measure:\n${errors.join("\n")}`);
    }
    return errors;
  });
}

export function typeErrorsAdded(before: string[], migratedCopy: string): string[] {
  const withoutPosition = (error: string) => error.replace(/\(\d+,\d+\)/, "");
  return unmatched(typeErrors(migratedCopy), before, withoutPosition);
}
