import type { CheckReport } from "../0-model/check-report.js";

export interface CheckReportOptions {
  colour: boolean;
  toolVersion: string;
  /** Turns a path of the report into one from the repository's root, which is how code hosts name files. */
  inRepository(file: string): string;
}

type CheckReporter = (report: CheckReport, options: CheckReportOptions) => string;

/** Loaded one at a time, since start-up is a good part of a check. */
export const checkFormats = {
  text: async () => (await import("./check-text.js")).checkText,
  json: async () => (await import("./check-json.js")).checkJson,
  github: async () => (await import("./check-github.js")).checkGithub,
  sarif: async () => (await import("./check-sarif.js")).checkSarif,
} satisfies Record<string, () => Promise<CheckReporter>>;

export type CheckFormat = keyof typeof checkFormats;
