import { cachedPer } from "../0-base/cached-per.js";
import { groupBy } from "../0-base/group-by.js";
import { relativePath } from "../0-base/paths.js";
import { siteId } from "../0-model/job.js";
import type { ConversionDetails, ConvertedSite, Location, Route, SiteReport } from "../0-model/migration-report.js";
import { reasons, type Refusal } from "../0-model/reasons/index.js";
import type { Document } from "../4-plan/edits/document.js";

/** A site, named by where it stood before the migration. */
export interface SiteKey {
  document: Document;
  position: number;
  transform: string;
  name?: string;
}

export interface LedgerEntry extends SiteKey {
  report: SiteReport;
}

/** Stands for a family, which holds trees and types that must not outlive their package. */
const tokenOf = cachedPer<object, object>(() => ({}));

/** What became of each site. A later word on a site replaces an earlier one. */
export class Ledger {
  readonly routes: Route[] = [];
  private readonly byKey = new Map<string, LedgerEntry>();
  /** No later word replaces these: a site that one transform rewrote and the next one left has still changed. */
  private readonly conversions = new Map<string, { site: ConvertedSite; family: object }>();

  constructor(
    private readonly cwd: string,
    /** The names of the transforms, in running order. */
    private readonly order: readonly string[] = [],
  ) {}

  converted(key: SiteKey, details: ConversionDetails, family: object = key): void {
    const site: ConvertedSite = { ...this.describe(key), status: "converted", ...details };
    this.record(key, site);
    if (!this.conversions.has(siteId(site))) this.conversions.set(siteId(site), { site, family: tokenOf(family) });
  }

  skipped(key: SiteKey, { reason, message = reasons[reason].summary }: Refusal): void {
    // A site that one transform passed on to a later one is that one's to speak of.
    const earlier = this.byKey.get(`${key.document.path}:${key.position}`);
    if (earlier && this.order.indexOf(earlier.transform) > this.order.indexOf(key.transform)) return;
    this.record(key, { ...this.describe(key), status: "skipped", reason, message });
  }

  has({ document, position }: SiteKey): boolean {
    return this.byKey.has(`${document.path}:${position}`);
  }

  get rewrites(): ConvertedSite[][] {
    const families = groupBy(this.conversions.values(), ({ family }) => family);
    return [...families.values()].map((members) => members.map(({ site }) => site));
  }

  get skippedEntries(): LedgerEntry[] {
    return [...this.byKey.values()].filter(({ report }) => report.status === "skipped");
  }

  get entries(): LedgerEntry[] {
    return [...this.byKey.values()].sort(
      (a, b) =>
        Number(a.report.file > b.report.file) - Number(a.report.file < b.report.file) || a.position - b.position,
    );
  }

  private describe({
    document,
    position,
    transform,
    name,
  }: SiteKey): Location & Pick<SiteReport, "transform" | "name"> {
    return {
      file: relativePath(this.cwd, document.path),
      ...document.locate(position),
      transform,
      ...(name ? { name } : {}),
    };
  }

  private record(key: SiteKey, report: SiteReport): void {
    this.byKey.set(`${key.document.path}:${key.position}`, { ...key, report });
  }
}
