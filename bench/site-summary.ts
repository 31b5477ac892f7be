import type { SiteReport } from "../src/0-model/migration-report.js";
import { transforms } from "../src/0-model/transforms.js";
import { functionSummary } from "./function-summary.js";

/** A try statement counts whichever transform took it; it is reported once, by the last one that saw it. */
export function tryStatements(sites: SiteReport[]): SiteReport[] {
  return sites.filter(({ transform }) => transform === "split-steps" || transform === "try-catch");
}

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

function printRefusals(sites: SiteReport[], verbose: boolean): void {
  const skipped = sites.filter((site) => site.status === "skipped");
  const byReason = groupBy(skipped, (site) => site.reason).sort(([, a], [, b]) => b.length - a.length);
  for (const [reason, refusals] of byReason) {
    console.log(`  ${String(refusals.length).padStart(6)}  ${reason}`);
    if (!verbose) continue;
    for (const { file, line, message } of refusals) console.log(`            ${file}:${line}  ${message}`);
  }
}

function tally(sites: SiteReport[], noun: string): string {
  const converted = sites.filter((site) => site.status === "converted").length;
  return `${converted} of ${sites.length} ${noun} converted${sites.length > 0 ? ` (${percent(convertedShare(sites))})` : ""}`;
}

/** Prints each transform's totals and its refusals, commonest first; `verbose` lists every refusal. */
export function printSites(allSites: SiteReport[], verbose = false, chosen: string[] = []): void {
  for (const { name: transform } of transforms) {
    const sites = allSites.filter((site) => site.transform === transform);
    if (sites.length === 0 && !chosen.includes(transform)) continue;
    const lines = transform === "throw-to-result" ? functionSummary(sites) : [tally(sites, "sites")];
    console.log(`  ${transform}: ${lines.join("\n    ")}`);
    printRefusals(sites, verbose);
  }
  // What split-steps leaves is reported by try-catch, so neither line alone gives the share.
  const tries = tryStatements(allSites);
  if (new Set(tries.map((site) => site.transform)).size > 1)
    console.log(`  together: ${tally(tries, "try statements")}`);
}

/** A transform that ran and converted nothing has not been put to the test. */
export function idleTransforms(sites: SiteReport[], chosen?: string[]): string[] {
  const ran = chosen ?? transforms.filter(({ byDefault }) => byDefault).map(({ name }) => name);
  return ran.filter((name) => !sites.some((site) => site.transform === name && site.status === "converted"));
}
