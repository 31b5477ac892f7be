import type { MigrationReport } from "../0-model/migration-report.js";
import { jsonReport } from "./json.js";
import { patchReport } from "./patch.js";
import { textReport, type TextOptions } from "./text.js";

export interface ReportOptions extends TextOptions {
  /** What the report's paths are relative to. */
  cwd: string;
}

export type Reporter = (report: MigrationReport, options: ReportOptions) => string | Uint8Array | Promise<string>;

export const formats = {
  text: textReport,
  json: jsonReport,
  patch: patchReport,
  // It needs the compiler, which the other commands must not load.
  html: async (report, { cwd }) => (await import("./html/page.js")).htmlReport(report, cwd),
} satisfies Record<string, Reporter>;

export type Format = keyof typeof formats;
