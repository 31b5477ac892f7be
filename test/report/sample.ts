import { decode } from "../../src/project/encoding.js";
import type { FileChange, MigrationReport } from "../../src/report/model.js";

export function change(file: string, before: string | Buffer | undefined, after: string | Buffer): FileChange {
  const side = (content: string | Buffer) => ({ text: decode(Buffer.from(content)).text, bytes: Buffer.from(content) });
  return { file, before: before === undefined ? undefined : side(before), after: side(after) };
}

export function report(parts: Partial<MigrationReport>): MigrationReport {
  const empty = { sites: [], changes: [], errors: [], notices: [] };
  return { version: 1, dryRun: true, written: false, filesRead: 2, ...empty, ...parts };
}
