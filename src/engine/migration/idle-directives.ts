import { groupBy } from "../../0-base/group-by.js";
import type { LedgerEntry } from "../ledger.js";

/** Lists each comment that switched a tool off for code that is gone, under the nearest converted site. */
export function withIdleDirectives(entries: readonly LedgerEntry[]): LedgerEntry[] {
  const updated = new Map<LedgerEntry, LedgerEntry>();
  const converted = entries.filter(({ report }) => report.status === "converted");
  for (const [document, own] of groupBy(converted, (entry) => entry.document)) {
    for (const [position, text] of document.idleDirectives) {
      const place = document.locate(position);
      const entry = own.findLast(({ report }) => report.line <= place.line + 1) ?? (own[0] as LedgerEntry);
      const { report } = updated.get(entry) ?? entry;
      if (report.status !== "converted") continue;
      const staleComments = [...(report.staleComments ?? []), { file: report.file, ...place, text }];
      updated.set(entry, { ...entry, report: { ...report, staleComments } });
    }
  }
  return entries.map((entry) => updated.get(entry) ?? entry);
}
