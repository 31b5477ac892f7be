import type { ConvertedSite, SiteReport } from "../src/0-model/migration-report.js";
import type { ReasonCode } from "../src/0-model/reasons/index.js";

export const THROW_TO_RESULT = "throw-to-result";

/** Refusals that are right however good the transform gets: someone unseen may rely on the throw. */
const exemptReasons: ReadonlySet<ReasonCode> = new Set([
  "constructor",
  "accessor",
  "generator",
  "assertion",
  "never-returns",
  "overloaded",
  "decorated",
  "react-function",
  "protocol-method",
  "overrides",
  "passed-as-value",
  "named-in-type",
  "mocked",
  "reached-indirectly",
  "loaded-dynamically",
  "caller-out-of-reach",
  "use-server",
  "framework-convention",
  "public-api",
  "no-callers",
] as const);

export const isExempt = (site: SiteReport): boolean => site.status === "skipped" && exemptReasons.has(site.reason);

export const passesOnOnly = (site: SiteReport): boolean => site.status === "converted" && site.passesOnOnly === true;

/**
 * The sites that a required share is taken of. A function with no throw of its own would only flatter it.
 * A try statement counts whichever transform took it; it is reported once, by the last one that saw it.
 */
export function eligibleSites(sites: SiteReport[], transform: string): SiteReport[] {
  const names = transform === "try-catch" ? ["split-steps", transform] : [transform];
  const own = sites.filter((site) => names.includes(site.transform));
  return transform === THROW_TO_RESULT ? own.filter((site) => !isExempt(site) && !passesOnOnly(site)) : own;
}

export function callTotals(sites: SiteReport[]): NonNullable<ConvertedSite["calls"]> {
  const calls = sites.flatMap((site) => (site.status === "converted" && site.calls) || []);
  const total = (key: keyof (typeof calls)[number]) => calls.reduce((sum, each) => sum + each[key], 0);
  return { passedOn: total("passedOn"), handled: total("handled"), unwrapped: total("unwrapped") };
}
