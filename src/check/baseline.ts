import { UserError } from "../0-base/user-error.js";
import type { BaselineProgress } from "../0-model/check-report.js";
import { readBaseline, writeBaseline, type Baseline, type Entry } from "./baseline-file.js";
import { fingerprintOf } from "./fingerprint.js";
import type { ScannedFile, Site } from "./outline.js";

export interface Located {
  file: ScannedFile;
  site: Site;
}

export interface BaselineRun {
  update: boolean;
  /** Whether every file could be checked. */
  isComplete: boolean;
  /** Whether this run would have seen the entry's finding, were it still there. */
  wasChecked(entry: Entry): boolean;
}

export function openBaseline(cwd: string, given: string, update: boolean): Baseline {
  const baseline = readBaseline(cwd, given);
  if (baseline.content || update) return baseline;
  throw new UserError(`The baseline ${baseline.name} does not exist. Add --update-baseline to create it.`);
}

function entryOf({ file: { path, text, outline }, site: { rule, scope, code } }: Located): Entry {
  return { file: path, rule, scope, hash: fingerprintOf(text, code, outline.comments) };
}

function keyOf({ file, rule, scope, hash }: Entry): string {
  return [file, rule, scope, hash].join("\0");
}

/** Returns the findings that the baseline does not have. An update adds entries only when it creates the file. */
export async function applyBaseline<Found extends Located>(
  baseline: Baseline,
  found: readonly Found[],
  run: BaselineRun,
): Promise<{ fresh: Found[]; progress: BaselineProgress }> {
  const file = baseline.name;
  if (!baseline.content) {
    // What is left out now could never be added.
    if (!run.isComplete) return { fresh: [...found], progress: { file, known: 0, fixed: 0, notChecked: 0 } };
    await writeBaseline(baseline, found.map(entryOf));
    return { fresh: [], progress: { file, known: found.length, fixed: 0, notChecked: 0, change: "created" } };
  }

  const notChecked: Entry[] = [];
  const unclaimed = new Map<string, number>();
  for (const entry of baseline.entries) {
    if (run.wasChecked(entry)) unclaimed.set(keyOf(entry), (unclaimed.get(keyOf(entry)) ?? 0) + 1);
    else notChecked.push(entry);
  }
  const known: Entry[] = [];
  const fresh = found.filter((each) => {
    const entry = entryOf(each);
    const left = unclaimed.get(keyOf(entry)) ?? 0;
    if (left === 0) return true;
    unclaimed.set(keyOf(entry), left - 1);
    known.push(entry);
    return false;
  });
  const fixed = baseline.entries.length - notChecked.length - known.length;
  const progress: BaselineProgress = { file, known: known.length, fixed, notChecked: notChecked.length };
  if (!run.update || fixed === 0) return { fresh, progress };
  await writeBaseline(baseline, [...notChecked, ...known]);
  return { fresh, progress: { ...progress, change: "updated" } };
}
