export { check, type CheckOptions } from "./check/check.js";
export type { BaselineProgress, CheckReport, Finding } from "./0-model/check-report.js";
export type { RuleName } from "./0-model/rules.js";
export type { Progress } from "./0-model/job.js";
export { migrate, type MigrateOptions } from "./engine/migrate.js";
export type { ReasonCode } from "./0-model/reasons/index.js";
export type {
  CommitReport,
  ConvertedSite,
  FileChange,
  FileError,
  Location,
  MigrationReport,
  Route,
  SiteReport,
  SkippedSite,
  Unwrap,
  Verification,
  VerifyFailure,
} from "./0-model/migration-report.js";
export { UserError } from "./0-base/user-error.js";
export type { Target } from "./0-model/targets/target.js";
