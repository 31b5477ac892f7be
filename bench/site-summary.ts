import type { SiteReport } from "../src/report/model.js";

export function convertedShare(sites: SiteReport[]): number {
  return sites.length === 0 ? 0 : sites.filter((site) => site.status === "converted").length / sites.length;
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups];
}

/** Prints each transform's totals and its refusals, commonest first; `verbose` lists every refusal. */
export function printSites(allSites: SiteReport[], verbose = false): void {
  for (const [transform, sites] of groupBy(allSites, (site) => site.transform)) {
    const skipped = sites.filter((site) => site.status === "skipped");
    const converted = sites.length - skipped.length;
    console.log(`  ${transform}: ${converted} of ${sites.length} sites converted (${percent(convertedShare(sites))})`);
    const byReason = groupBy(skipped, (site) => site.reason).sort(([, a], [, b]) => b.length - a.length);
    for (const [reason, refusals] of byReason) {
      console.log(`  ${String(refusals.length).padStart(6)}  ${reason}`);
      if (!verbose) continue;
      for (const { file, line, message } of refusals) console.log(`            ${file}:${line}  ${message}`);
    }
  }
}
