import { siteId } from "../../0-model/job.js";
import type { ConvertedSite, SiteReport, SkippedSite, VerifyFailure } from "../../0-model/migration-report.js";
import { withoutPasses } from "./output.js";
import { mostCulprits, type Culprit } from "./search.js";

const mostOutputCharacters = 4000;

function messageOf({ rewrites, run, runtime, scope }: Culprit): string {
  const failure = `The command ${run.failure}`;
  if (scope === "runtime") return `${failure} with ${runtime?.file} alone, which this rewrite needs`;
  if (scope === "rest") return `${failure} with this and other rewrites; the search ends at ${mostCulprits} culprits`;
  return `${failure} with ${rewrites.flat().length > 1 ? "the rewrite of its family" : "this rewrite"}`;
}

function skipped({ file, line, column, transform, name, passesOnOnly }: ConvertedSite, message: string): SkippedSite {
  const site = { file, line, column, transform, ...(name && { name }), ...(passesOnOnly && { passesOnOnly }) };
  return { ...site, status: "skipped", reason: "verify-failed", message };
}

/** Adds what the runs showed to the last plan's sites, which lack a held function that has no throw of its own. */
export function withCulprits(sites: readonly SiteReport[], culprits: readonly Culprit[]): SiteReport[] {
  const byId = new Map(sites.map((site) => [siteId(site), site]));
  for (const culprit of culprits) {
    for (const site of culprit.rewrites.flat()) {
      const { inTest } = byId.get(siteId(site)) ?? {};
      byId.set(siteId(site), { ...skipped(site, messageOf(culprit)), ...(inTest && { inTest }) });
    }
  }
  return [...byId.values()].sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column,
  );
}

export function failureOf({ rewrites, run }: Culprit): VerifyFailure {
  return {
    sites: rewrites.flat().map(({ file, line, column }) => ({ file, line, column })),
    output: withoutPasses(run.output).slice(-mostOutputCharacters),
  };
}
