import type { MigrationReport } from "../0-model/migration-report.js";

export interface Totals {
  filesRead: number;
  /** Created files included. */
  filesChanged: number;
  converted: number;
  skipped: number;
  errors: number;
}

export function totalsOf({ filesRead, changes, sites, errors }: MigrationReport): Totals {
  const converted = sites.filter((site) => site.status === "converted").length;
  return {
    filesRead,
    filesChanged: changes.length,
    converted,
    skipped: sites.length - converted,
    errors: errors.length,
  };
}
