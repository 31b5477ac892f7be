import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { migrate } from "../../src/index.js";
import type { Files } from "../project/sandbox.js";
import { build, outputOf } from "../support/build.js";
import { inTemporaryFolder, projectFiles } from "../support/project.js";
import { runPrograms } from "../support/run-programs.js";

export interface Checked {
  /** "converted", or the reason, for each site. */
  outcomes: string[];
  text: string;
}

/** Migrates a project of its own, whose first file is the program, and expects that to print what it did before. */
export function checked(sources: Files, transforms = ["try-catch"]): Promise<Checked> {
  const [entry = ""] = Object.keys(sources);
  return inTemporaryFolder({ ...projectFiles(), ...sources }, async (cwd) => {
    const run = () => {
      expect(build(cwd)).toEqual([]);
      return runPrograms(cwd, [outputOf(entry)])[outputOf(entry)];
    };
    const before = run();
    expect(before?.crash).toBeUndefined();
    expect(before?.printed).not.toEqual([]);
    const { sites } = await migrate({ cwd, transforms });
    expect(run()).toEqual(before);
    return {
      outcomes: sites.map((site) => (site.status === "skipped" ? site.reason : site.status)),
      text: fs.readFileSync(path.join(cwd, entry), "utf8"),
    };
  });
}

/** Two tasks that each test for something, and take it if it is free. */
export function checkThenAct(state = "", isTaken = "", take = "") {
  return `${state}
async function run() {
  try {
    await null;
    if (${isTaken}) throw new Error("taken");
  } catch {
    return "late";
  }
  ${take};
  return "first";
}
console.log(await Promise.all([run(), run()]));`;
}
