import type { SiteReport } from "../src/0-model/migration-report.js";
import { functionCounts, isFunctionSite, strayUnwraps } from "../src/6-report/function-counts.js";
import { functionLines } from "../src/6-report/text-summary.js";

/** The counts that a user's own summary shows, and what they come to. */
export function functionSummary(sites: SiteReport[]): string[] {
  const { total, converted, twinned } = functionCounts(sites);
  const share = total === 0 ? 0 : (converted + twinned) / total;
  const carriers = sites.filter((site) => isFunctionSite(site) && site.status === "converted" && site.passesOnOnly);
  return [
    `${converted + twinned} of ${total} return Results (${(share * 100).toFixed(1)}%), and ${carriers.length} more that only pass an error on`,
    ...functionLines(sites),
    `Unwraps at no boundary: ${strayUnwraps(sites).length}.`,
  ];
}
