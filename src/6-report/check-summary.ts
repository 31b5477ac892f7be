import type { BaselineProgress, CheckReport } from "../0-model/check-report.js";
import { printable } from "./printable.js";
import { counted } from "./text-summary.js";

function totalsLine({ findings, filesChecked, ignored, baseline, errors }: CheckReport): string {
  const noun = baseline ? "new finding" : "finding";
  const files = new Set(findings.map(({ file }) => file)).size;
  const found = files === 0 ? `No ${noun}s.` : `${counted(findings.length, noun)} in ${counted(files, "file")}.`;
  const rest = [
    `${counted(filesChecked, "file")} checked`,
    ...(ignored > 0 ? [`${counted(ignored, "finding")} ignored`] : []),
    ...(errors.length > 0 ? [counted(errors.length, "error")] : []),
  ];
  return `${found} ${rest.join(", ")}.`;
}

function baselineLines({ file, known, fixed, notChecked, change }: BaselineProgress): string[] {
  const name = printable(file);
  if (change === "created") return [`Created the baseline ${name} with ${counted(known, "finding")}. Commit it.`];
  const total = known + fixed + notChecked;
  const share = total === 0 ? "" : ` (${Math.floor((100 * fixed) / total)}%)`;
  const unseen = notChecked > 0 ? `, ${notChecked} of them not checked in this run` : "";
  const progress = `Baseline ${name}: ${fixed} of ${total} fixed${share}, ${known + notChecked} left${unseen}.`;
  if (change === "updated") return [progress, "Removed what was fixed from the baseline. Commit it."];
  return fixed > 0 ? [progress, "Run with --update-baseline so that what was fixed cannot come back."] : [progress];
}

function advice({ findings, baseline }: CheckReport): string[] {
  if (findings.every(({ rule }) => rule === "unused-ignore")) return [];
  const migratable = findings.some(({ rule }) => rule === "raw-try-catch" || rule === "raw-throw");
  return [
    ...(migratable ? ["To convert these: try2result migrate"] : []),
    "To keep one, put this on the line above it: // try2result-ignore -- why",
    ...(baseline && baseline.known + baseline.fixed + baseline.notChecked > 0
      ? [`A baseline never grows. To start over, delete ${printable(baseline.file)} and run with --update-baseline.`]
      : []),
  ];
}

/** The totals first, then the progress against the baseline and what to do next. */
export function checkSummary(report: CheckReport): string[] {
  return [totalsLine(report), ...(report.baseline ? baselineLines(report.baseline) : []), ...advice(report)];
}
