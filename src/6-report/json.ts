import type { MigrationReport } from "../0-model/migration-report.js";
import { callCounts, functionCounts, isFunctionSite } from "./function-counts.js";
import { printableJson } from "./printable-json.js";
import { totalsOf } from "./totals.js";

export function jsonReport(report: MigrationReport): string {
  const { version, dryRun, written, sites, errors, notices, verification, commits } = report;
  const changes = report.changes.map(({ file, before }) => ({ file, status: before ? "modified" : "created" }));
  const counts = sites.some(isFunctionSite) ? { functions: functionCounts(sites), calls: callCounts(sites) } : {};
  return printableJson({
    version,
    dryRun,
    written,
    sites,
    errors,
    notices,
    changes,
    totals: totalsOf(report),
    ...counts,
    verification,
    commits,
  });
}
