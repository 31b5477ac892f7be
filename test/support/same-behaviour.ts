import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import { build } from "./build.js";
import { inTemporaryFolder, projectFiles, type CompilerOptions } from "./project.js";

export interface Proven {
  report: MigrationReport;
  /** What became of each named function: "converted", or the reason. */
  outcomes: Record<string, string>;
  /** The files of `src` afterwards, joined. */
  code: string;
}

/**
 * Makes the files the `src` of a project of their own, and migrates it. Its `main` must compile and print the same
 * before and after, and a second run must change nothing. It may import the packages in `nodeModules`.
 */
export function provenMigration(
  files: Record<string, string>,
  options: MigrateOptions = {},
  compilerOptions: CompilerOptions = {},
  nodeModules?: string,
): Promise<Proven> {
  const sources = Object.entries(files).map(([name, text]) => [path.posix.join("src", name), text] as const);
  return inTemporaryFolder({ ...projectFiles(compilerOptions), ...Object.fromEntries(sources) }, async (cwd) => {
    if (nodeModules) fs.symlinkSync(nodeModules, path.join(cwd, "node_modules"), "junction");
    const run = () => {
      expect(build(cwd)).toEqual([]);
      return execFileSync(process.execPath, ["out/main.js"], { cwd, encoding: "utf8" });
    };
    const before = run();
    expect(before).not.toBe("");
    const report = await migrate({ ...options, cwd });
    expect(report.errors).toEqual([]);
    const code = sources.map(([file]) => fs.readFileSync(path.join(cwd, file), "utf8")).join("\n");
    expect(report.changes.length > 0 ? run() : before, code).toBe(before);
    if (report.changes.length > 0)
      expect((await migrate({ ...options, cwd, dryRun: true })).changes.map(({ after }) => after.text)).toEqual([]);
    const named = report.sites.filter(({ name }) => name);
    const outcomes = named.map((site) => [site.name, site.status === "skipped" ? site.reason : site.status]);
    return { report, outcomes: Object.fromEntries(outcomes), code };
  });
}
