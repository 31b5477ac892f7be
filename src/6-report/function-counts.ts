import type { CallCounts, SiteReport, Unwrap } from "../0-model/migration-report.js";
import { reasons } from "../0-model/reasons/index.js";

/** Every named function outside tests with a throw of its own, by what became of it. */
export interface FunctionCounts {
  total: number;
  converted: number;
  /** It goes on throwing, and a twin returns the Result. */
  twinned: number;
  /** It must go on throwing. */
  boundary: number;
  left: number;
}

export function isFunctionSite({ transform }: SiteReport): boolean {
  return transform === "throw-to-result";
}

export function isTestCode(site: SiteReport): boolean {
  return site.status === "skipped" && site.reason === "test-code";
}

export function fateOf(site: SiteReport): Exclude<keyof FunctionCounts, "total"> {
  if (site.status === "converted") return site.twin === undefined ? "converted" : "twinned";
  return reasons[site.reason].isBoundary ? "boundary" : "left";
}

export function functionCounts(sites: readonly SiteReport[]): FunctionCounts {
  const counted = sites.filter(
    (site) => isFunctionSite(site) && site.name && !site.passesOnOnly && !site.inTest && !isTestCode(site),
  );
  const counts = { total: counted.length, converted: 0, twinned: 0, boundary: 0, left: 0 };
  for (const site of counted) counts[fateOf(site)]++;
  return counts;
}

export function callCounts(sites: readonly SiteReport[]): CallCounts {
  const calls = sites.flatMap((site) => (site.status === "converted" && site.calls) || []);
  const total = (key: keyof CallCounts): number => calls.reduce((sum, each) => sum + each[key], 0);
  return { passedOn: total("passedOn"), handled: total("handled"), unwrapped: total("unwrapped") };
}

/** The unwraps that are at no boundary, in the order of the code. */
export function strayUnwraps(sites: readonly SiteReport[]): (Unwrap & { callee: string | undefined })[] {
  return sites
    .flatMap((site) =>
      site.status === "converted" ? (site.unwraps ?? []).map((each) => ({ ...each, callee: site.name })) : [],
    )
    .filter(({ isBoundary }) => !isBoundary)
    .sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column);
}
