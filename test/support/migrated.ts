import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import type { Files } from "../project/sandbox.js";
import { inTemporaryFolder } from "./project.js";

export interface Migrated {
  report: MigrationReport;
  /** The new text of each changed or created file. */
  texts: Record<string, string>;
  created: string[];
  /** For each file, what became of its sites: "converted", or the reason. */
  outcomes: Record<string, string[]>;
}

/** What migrating a project of these files would do. */
export async function migrated(files: Files, options: MigrateOptions): Promise<Migrated> {
  const report = await inTemporaryFolder(files, (cwd) => migrate({ ...options, cwd, dryRun: true }));
  const outcomes: Migrated["outcomes"] = {};
  for (const site of report.sites)
    (outcomes[site.file] ??= []).push(site.status === "skipped" ? site.reason : site.status);
  return {
    report,
    texts: Object.fromEntries(report.changes.map(({ file, after }) => [file, after.text])),
    created: report.changes
      .filter(({ before }) => !before)
      .map(({ file }) => file)
      .sort(),
    outcomes,
  };
}
