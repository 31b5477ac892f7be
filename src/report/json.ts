import type { MigrationReport } from "./model.js";
import { printable } from "./printable.js";
import { totalsOf } from "./totals.js";

export function jsonReport(report: MigrationReport): string {
  const { version, dryRun, written, sites, errors, notices } = report;
  const changes = report.changes.map(({ file, before }) => ({ file, status: before ? "modified" : "created" }));
  const json = JSON.stringify(
    { version, dryRun, written, sites, errors, notices, changes, totals: totalsOf(report) },
    undefined,
    2,
  );
  // JSON.stringify escapes only the controls below the space, and a terminal acts on others too.
  return `${json.replace(/[^\n -~]/gu, escapeIfUnprintable)}\n`;
}

function escapeIfUnprintable(character: string): string {
  if (printable(character) === character) return character;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
