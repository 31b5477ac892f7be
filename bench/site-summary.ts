import type { SiteReport } from "../src/0-model/migration-report.js";
import { transforms } from "../src/0-model/transforms.js";
import { callTotals, eligibleSites, isExempt, passesOnOnly, THROW_TO_RESULT } from "./function-summary.js";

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

function printRefusals(sites: SiteReport[], verbose: boolean, marksExempt: boolean): void {
  const skipped = sites.filter((site) => site.status === "skipped");
  const byReason = groupBy(skipped, (site) => site.reason).sort(([, a], [, b]) => b.length - a.length);
  for (const [reason, refusals] of byReason) {
    const mark = marksExempt && refusals.every(isExempt) ? " (exempt)" : "";
    console.log(`  ${String(refusals.length).padStart(6)}  ${reason}${mark}`);
    if (!verbose) continue;
    for (const { file, line, message } of refusals) console.log(`            ${file}:${line}  ${message}`);
  }
}

function tally(sites: SiteReport[], noun: string): string {
  const converted = sites.filter((site) => site.status === "converted").length;
  return `${converted} of ${sites.length} ${noun} converted${sites.length > 0 ? ` (${percent(convertedShare(sites))})` : ""}`;
}

function printFunctions(sites: SiteReport[], verbose: boolean): void {
  const throwing = sites.filter((site) => !passesOnOnly(site));
  const { passedOn, handled, unwrapped } = callTotals(sites);
  console.log(`  ${THROW_TO_RESULT}: ${tally(throwing, "throwing functions")}`);
  console.log(`    ${tally(eligibleSites(sites, THROW_TO_RESULT), "that are not exempt")}`);
  console.log(`    ${sites.length - throwing.length} more converted that only pass an error on`);
  console.log(`    call sites: ${passedOn} pass on, ${handled} handle, ${unwrapped} unwrap`);
  printRefusals(sites, verbose, true);
}

/** Prints each transform's totals and its refusals, commonest first; `verbose` lists every refusal. */
export function printSites(allSites: SiteReport[], verbose = false, chosen: string[] = []): void {
  for (const { name: transform } of transforms) {
    const sites = allSites.filter((site) => site.transform === transform);
    if (sites.length === 0 && !chosen.includes(transform)) continue;
    if (transform === THROW_TO_RESULT) printFunctions(sites, verbose);
    else {
      console.log(`  ${transform}: ${tally(sites, "sites")}`);
      printRefusals(sites, verbose, false);
    }
  }
  // What split-steps leaves is reported by try-catch, so neither line alone gives the share.
  const tries = eligibleSites(allSites, "try-catch");
  if (new Set(tries.map((site) => site.transform)).size > 1)
    console.log(`  together: ${tally(tries, "try statements")}`);
}

/** A transform that ran and converted nothing has not been put to the test. */
export function idleTransforms(sites: SiteReport[], chosen?: string[]): string[] {
  const ran = chosen ?? transforms.filter(({ byDefault }) => byDefault).map(({ name }) => name);
  return ran.filter((name) => !sites.some((site) => site.transform === name && site.status === "converted"));
}
