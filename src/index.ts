export { check, type CheckOptions } from "./check/check.js";
export type { BaselineProgress, CheckReport, Finding } from "./check/model.js";
export type { RuleName } from "./check/rules.js";
export type { Progress } from "./engine/job.js";
export { migrate, type MigrateOptions } from "./migrate.js";
export type { ReasonCode } from "./reasons/index.js";
export type {
  ConvertedSite,
  FileChange,
  FileError,
  Location,
  MigrationReport,
  SiteReport,
  SkippedSite,
} from "./report/model.js";
export { UserError } from "./user-error.js";
export type { Target } from "./targets/target.js";
