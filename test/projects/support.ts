import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import { sandbox } from "../project/sandbox.js";

const repository = path.resolve(import.meta.dirname, "../..");

export type Command = string[];

export function tsc(version: "4.9" | "5.9" | "7", ...flags: string[]): Command {
  return [path.join(repository, `node_modules/typescript-${version}/bin/tsc`), ...flags];
}

/** Runs TypeScript that its project never compiles to files. */
export function tsx(file: string): Command {
  return [path.join(repository, "node_modules/tsx/dist/cli.mjs"), file];
}

/** What the Node scripts print. Each must succeed, so a compiler among them must find no error. */
export function run(root: string, ...commands: Command[]): string {
  const outputs = commands.map((command) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  });
  return outputs.join("");
}

/** A fixture's `installed` folder holds small stand-ins for its dependencies. */
export function install(name: string, root: string): void {
  const packages = path.join(repository, "fixtures/projects", name, "installed");
  fs.cpSync(packages, path.join(root, "node_modules"), { recursive: true });
}

/** A temporary copy of a fixture project, without its dependencies. */
export function copyOf(name: string): string {
  const root = sandbox();
  const filter = (source: string): boolean => path.basename(source) !== "installed";
  fs.cpSync(path.join(repository, "fixtures/projects", name), root, { recursive: true, filter });
  return root;
}

export interface Outcome {
  report: MigrationReport;
  converted: number;
  /** Each as "file: reason". */
  skipped: string[];
  created: string[];
}

/** Migrates with the default transforms, and makes sure that a second run changes nothing. */
export async function migrateTwice(cwd: string, options: MigrateOptions = {}): Promise<Outcome> {
  const report = await migrate({ ...options, cwd });
  expect(report.errors).toEqual([]);
  expect((await migrate({ ...options, cwd })).changes.map(({ file }) => file)).toEqual([]);
  return {
    report,
    converted: report.sites.filter(({ status }) => status === "converted").length,
    skipped: report.sites.flatMap((site) => (site.status === "skipped" ? `${site.file}: ${site.reason}` : [])).sort(),
    created: report.changes.filter(({ before }) => !before).map(({ file }) => file),
  };
}
