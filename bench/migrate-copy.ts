import type { MigrationReport } from "../src/0-model/migration-report.js";
import { migrate, type MigrateOptions } from "../src/index.js";
import { freshCopy, saveDiff, type Subject } from "./workspace.js";

export interface MigratedCopy {
  copy: string;
  report: MigrationReport;
  seconds: number;
}

/** Migrates the given paths of a fresh copy, and leaves the copy and its diff in the work folder. */
export async function migrateCopy(
  subject: Subject,
  options: Pick<MigrateOptions, "paths" | "transforms" | "publicApi">,
): Promise<MigratedCopy> {
  const copy = freshCopy(subject, "migrated");
  const start = performance.now();
  const report = await migrate({ ...options, cwd: copy, allowDirty: true });
  const seconds = (performance.now() - start) / 1000;
  saveDiff(subject, copy);
  return { copy, report, seconds };
}
