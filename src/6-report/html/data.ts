import { groupBy } from "../../0-base/group-by.js";
import { dirname, resolvePath } from "../../0-base/paths.js";
import { readText } from "../../0-base/read.js";
import { siteId } from "../../0-model/job.js";
import type { Location, MigrationReport, Route, SiteReport, Unwrap } from "../../0-model/migration-report.js";
import { reasons } from "../../0-model/reasons/index.js";
import { fateOf, isFunctionSite } from "../function-counts.js";
import { printable } from "../printable.js";
import type { PageCall, PageData, PageSite, Row } from "./browser/page-data.js";
import { Excerpts } from "./excerpts.js";

function placeOf({ file, line }: Location): string {
  return printable(`${file}:${line}`);
}

function rowsBySite({ sites, changes }: MigrationReport, cwd: string): Map<SiteReport, Row[]> {
  const changed = new Map(changes.map((change) => [change.file, change]));
  const rows = new Map<SiteReport, Row[]>();
  for (const [file, own] of groupBy(sites, (site) => site.file)) {
    const before = changed.get(file)?.before?.text ?? readText(resolvePath(cwd, file));
    if (before === undefined) continue;
    const excerpts = new Excerpts(file, before, changed.get(file)?.after.text ?? before);
    for (const site of own) rows.set(site, excerpts.of(site));
  }
  return rows;
}

function pageSiteOf(site: SiteReport, rows: Row[]): PageSite {
  const isFunction = isFunctionSite(site);
  const twin =
    site.status === "converted" && site.twin
      ? `${site.twin} returns the Result, and this one goes on throwing.`
      : undefined;
  const message = site.status === "skipped" ? site.message : (site.note ?? twin);
  const unnamed = isFunction
    ? "anonymous function"
    : site.transform === "promise-catch"
      ? "promise chain"
      : "try statement";
  return {
    place: placeOf(site),
    folder: printable(dirname(site.file)),
    isFunction,
    title: printable(site.name ?? unnamed),
    fate: fateOf(site),
    reason: site.status === "skipped" ? site.reason : undefined,
    message: message && printable(message),
    rows,
  };
}

/** The unwraps say what holds each one, and include those that are no call: a twin's, and a callback's. */
function callsOf({ calls }: Route, unwraps: readonly Unwrap[], indexes: ReadonlyMap<string, number>): PageCall[] {
  const explained = new Set(unwraps.map(siteId));
  const around = new Map(calls.map((call) => [siteId(call), call.in]));
  const start = (place: Location & { in?: string }): Pick<PageCall, "place" | "in"> => ({
    place: placeOf(place),
    in: printable(place.in ?? around.get(siteId(place)) ?? "code without a name"),
  });
  return [
    ...calls.flatMap((call): PageCall[] => {
      if (call.fate === "handled") return [{ ...start(call), end: "handled" }];
      if (call.caller) return [{ ...start(call), end: "passed", next: indexes.get(siteId(call.caller)) }];
      return explained.has(siteId(call)) ? [] : [{ ...start(call), end: "boundary", why: "a test" }];
    }),
    ...unwraps.map((unwrap): PageCall => ({
      ...start(unwrap),
      end: unwrap.isBoundary ? "boundary" : "held",
      why: printable([unwrap.reason, unwrap.message].filter(Boolean).join(": ")),
    })),
  ];
}

export function pageDataOf(report: MigrationReport, cwd: string): PageData {
  const rows = rowsBySite(report, cwd);
  const sites = report.sites.map((site) => pageSiteOf(site, rows.get(site) ?? []));
  const indexes = new Map(
    report.sites.flatMap((site, index) => (isFunctionSite(site) ? [[siteId(site), index] as const] : [])),
  );
  for (const route of report.routes ?? []) {
    const members = route.members.flatMap((member) => indexes.get(siteId(member)) ?? []);
    const [family] = members;
    if (family === undefined) continue;
    for (const member of members) (sites[member] as PageSite).family = family;
    const unwraps = members
      .map((member) => report.sites[member])
      .flatMap((site) => (site?.status === "converted" && site.unwraps) || []);
    const throws = route.throws.map((each) => ({ place: placeOf(each), text: printable(each.text) }));
    Object.assign(sites[family] as PageSite, { throws, calls: callsOf(route, unwraps, indexes) });
  }
  const used = new Set(sites.map(({ reason }) => reason));
  const explanations = Object.entries(reasons).filter(([code]) => used.has(code));
  return {
    sites,
    reasons: Object.fromEntries(explanations.map(([code, { summary, remedy }]) => [code, { summary, remedy }])),
  };
}
