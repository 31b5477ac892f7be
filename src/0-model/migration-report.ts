import type { ReasonCode } from "./reasons/index.js";

/** Paths are relative to the working folder, with `/`. Lines and columns count from 1, in characters. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

interface Site extends Location {
  transform: string;
  /** The function's name, where the site is a function. */
  name?: string;
  /** The site is a function in a test file. */
  inTest?: true;
}

export interface CallCounts {
  passedOn: number;
  handled: number;
  unwrapped: number;
}

/** A place outside tests where a converted function's error is thrown again. */
export interface Unwrap extends Location {
  /** The name of the function that it stands in. */
  in?: string;
  /** It stands in top-level code, or in a function that must go on throwing. */
  isBoundary: boolean;
  /** What keeps that function from returning a Result. */
  reason?: ReasonCode;
  message: string;
}

/** A comment that the migration has made untrue or needless. It is left for the author to reword or remove. */
export interface StaleComment extends Location {
  /** The line in question. */
  text: string;
}

export interface ConversionDetails {
  /** Something the author should know, such as a rejection that the catch never saw. */
  note?: string;
  /** What became of the calls of a converted function. */
  calls?: CallCounts;
  /** The function has no throw of its own. */
  passesOnOnly?: true;
  /** The function that now returns the Result, where this one goes on throwing for callers out of sight. */
  twin?: string;
  unwraps?: Unwrap[];
  staleComments?: StaleComment[];
  /** With `publicApi`, for an exported function. */
  signature?: { before: string; after: string };
}

export interface ConvertedSite extends Site, ConversionDetails {
  status: "converted";
}

export interface SkippedSite extends Site {
  status: "skipped";
  reason: ReasonCode;
  message: string;
  /** The function has no throw of its own. */
  passesOnOnly?: true;
}

/** One try statement with a catch clause, or one throwing function, where it stood before the migration. */
export type SiteReport = ConvertedSite | SkippedSite;

/** A call of a converted function, and what becomes of the error there. */
export interface RouteCall extends Location {
  fate: keyof CallCounts;
  /** The converted function that passes the error on. */
  caller?: Location;
  /** The name of the nearest function around it that has one. */
  in?: string;
}

/** Where the errors of one converted family come from, and where they go next. */
export interface Route {
  name: string;
  /** Its functions with a body. */
  members: Location[];
  /** Its signatures without a body, its test doubles, and its uses as a callback. */
  relatives: Location[];
  /** Each with the start of what is thrown. */
  throws: (Location & { text: string })[];
  calls: RouteCall[];
}

export interface CommitReport {
  subject: string;
  files: string[];
  /** Absent after a dry run. */
  hash?: string;
}

export interface FileError {
  file: string;
  message: string;
}

export interface FileChange {
  file: string;
  /** Absent for a new file. */
  before?: { text: string; bytes: Uint8Array };
  after: { text: string; bytes: Uint8Array };
}

/** Sites that were taken back together, and the end of what the command printed when it failed with them. */
export interface VerifyFailure {
  sites: Location[];
  output: string;
}

/** The command's last run passed on the files as they were left. */
export interface Verification {
  command: string;
  /** The one before any change included. */
  runs: number;
  /** It has both passed and failed on the same files. */
  flaky: boolean;
  failures: VerifyFailure[];
}

export interface MigrationReport {
  version: 1;
  dryRun: boolean;
  /** False after a dry run, and when nothing could be or had to be written. */
  written: boolean;
  filesRead: number;
  sites: SiteReport[];
  changes: FileChange[];
  errors: FileError[];
  /** Facts about the whole run, such as weaker verification. */
  notices: string[];
  /** With `verify`, unless the command was not run. */
  verification?: Verification;
  /** With `commit`, oldest first. */
  commits?: CommitReport[];
  /** For the HTML report. The JSON report leaves them out. */
  routes?: Route[];
}
