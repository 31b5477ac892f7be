import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import { build, outputOf } from "./build.js";
import { readCases, type Case } from "./cases.js";
import { inTemporaryFolder, projectFiles, type CompilerOptions } from "./project.js";
import { runPrograms, type Run } from "./run-programs.js";

interface State {
  texts: Map<string, string>;
  typeErrors: string[];
  runs: Record<string, Run>;
}

interface Outcome {
  before: State;
  report: MigrationReport;
  after: State;
  secondReport: MigrationReport;
}

function observe(root: string, cases: readonly Case[]): State {
  const files = cases.flatMap(({ files }) => files.map(({ file }) => file));
  const entries = cases.map(({ entry }) => outputOf(entry));
  return {
    texts: new Map(files.map((file) => [file, fs.readFileSync(path.join(root, file), "utf8")])),
    typeErrors: build(root),
    runs: runPrograms(root, entries),
  };
}

function migrateCases(cases: Case[], options: MigrateOptions, compilerOptions: CompilerOptions): Promise<Outcome> {
  const inputs = Object.fromEntries(cases.flatMap(({ files }) => files.map(({ file, input }) => [file, input])));
  return inTemporaryFolder({ ...projectFiles(compilerOptions), ...inputs }, async (cwd) => ({
    before: observe(cwd, cases),
    report: await migrate({ ...options, cwd }),
    after: observe(cwd, cases),
    secondReport: await migrate({ ...options, cwd, dryRun: true }),
  }));
}

/**
 * Migrates every case in a folder of `fixtures` as one project, and holds each to the promise.
 * `vitest run -u` writes the expected files.
 */
export function describeFixtures(folder: string, options: MigrateOptions, compilerOptions: CompilerOptions = {}): void {
  const cases = readCases(fileURLToPath(new URL(`../../fixtures/${folder}`, import.meta.url)));

  describe(`fixtures/${folder}`, () => {
    let outcome: Outcome;
    beforeAll(async () => {
      outcome = await migrateCases(cases, options, compilerOptions);
    });

    test.for(cases)("$name", async ({ entry, files }) => {
      const { before, after } = outcome;
      const run = before.runs[outputOf(entry)];
      expect(run?.crash, "the input must run").toBeUndefined();
      expect(run?.printed, "the input must print something to compare").not.toEqual([]);
      expect.soft(after.runs[outputOf(entry)]).toEqual(run);
      for (const { file, expectedPath } of files) await expect(after.texts.get(file)).toMatchFileSnapshot(expectedPath);
    });

    test("every file is migrated, and compiles before and after", () => {
      expect(outcome.before.typeErrors).toEqual([]);
      expect(outcome.report.errors).toEqual([]);
      expect(outcome.after.typeErrors).toEqual([]);
    });

    test("a second run changes nothing", () => {
      expect(outcome.secondReport.changes.map(({ file }) => file)).toEqual([]);
    });
  });
}
