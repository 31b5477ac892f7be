import { relativePath } from "../0-base/paths.js";
import type { ConversionDetails, Location, SiteReport } from "../0-model/migration-report.js";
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

/** What became of each site. A later word on a site replaces an earlier one. */
export class Ledger {
  private readonly byKey = new Map<string, LedgerEntry>();

  constructor(
    private readonly cwd: string,
    /** The names of the transforms, in running order. */
    private readonly order: readonly string[] = [],
  ) {}

  converted(key: SiteKey, details: ConversionDetails): void {
    this.record(key, { ...this.describe(key), status: "converted", ...details });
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
