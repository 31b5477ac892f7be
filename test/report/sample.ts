import { decode } from "../../src/0-base/encoding.js";
import type { FileChange, MigrationReport } from "../../src/0-model/migration-report.js";

export function change(file: string, before: string | Buffer | undefined, after: string | Buffer): FileChange {
  const side = (content: string | Buffer) => ({ text: decode(Buffer.from(content)).text, bytes: Buffer.from(content) });
  return { file, before: before === undefined ? undefined : side(before), after: side(after) };
}

export function report(parts: Partial<MigrationReport>): MigrationReport {
  const empty = { sites: [], changes: [], errors: [], notices: [] };
  return { version: 1, dryRun: true, written: false, filesRead: 2, ...empty, ...parts };
}
