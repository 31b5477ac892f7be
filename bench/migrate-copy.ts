import { migrate } from "../src/index.js";
import type { MigrationReport } from "../src/report/model.js";
import { freshCopy, saveDiff, type Subject } from "./workspace.js";

export interface MigratedCopy {
  copy: string;
  report: MigrationReport;
  seconds: number;
}

/** Migrates one folder of a fresh copy, and leaves the copy and its diff in the work folder. */
export async function migrateCopy(subject: Subject, folder: string, transforms?: string[]): Promise<MigratedCopy> {
  const copy = freshCopy(subject, "migrated");
  const start = performance.now();
  const report = await migrate({ cwd: copy, paths: [folder], transforms, allowDirty: true });
  const seconds = (performance.now() - start) / 1000;
  saveDiff(subject, copy);
  return { copy, report, seconds };
}
