import type { FileError, Location } from "./migration-report.js";
import type { RuleName } from "./rules.js";

export interface Finding extends Location {
  rule: RuleName;
  message: string;
  /** The lines around the finding, for a code frame. */
  excerpt: { firstLine: number; lines: string[] };
}

export interface BaselineProgress {
  file: string;
  /** Entries that still match a finding. Those findings are not reported. */
  known: number;
  /** Entries whose finding is gone. */
  fixed: number;
  /** Entries of files or rules that this run did not look at. */
  notChecked: number;
  /** What `updateBaseline` did to the file, if anything. */
  change?: "created" | "updated";
}

export interface CheckReport {
  version: 1;
  rules: RuleName[];
  filesChecked: number;
  /** Sorted by place. With a baseline, only the new ones. */
  findings: Finding[];
  /** How many findings ignore comments hide. */
  ignored: number;
  baseline?: BaselineProgress;
  errors: FileError[];
  notices: string[];
}
