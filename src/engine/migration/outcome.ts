import type { CommitReport, FileError, Verification } from "../../0-model/migration-report.js";
import type { Plan } from "./plan-migration.js";

/** The plan that a run ended with, and how writing it went. */
export interface Outcome extends Plan {
  writeErrors: FileError[];
  verification?: Verification;
  commits?: CommitReport[];
}
