import fs from "node:fs";
import { relativePath, resolvePath } from "../../0-base/paths.js";
import { readBytes } from "../../0-base/read.js";
import type { FileChange } from "../../0-model/migration-report.js";
import { uncommittedAround } from "../../7-write/uncommitted.js";
import type { Project } from "../migration/open-project.js";

const mostNames = 10;

function stampOf(file: string): string | undefined {
  try {
    const { size, mtimeMs } = fs.lstatSync(file);
    return `${size} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

/** Notices what the command, or anyone else, does to the source files and to those that git does not ignore. */
export class SideEffects {
  private readonly stamps: ReadonlyMap<string, string | undefined>;

  constructor(private readonly project: Project) {
    this.stamps = new Map(this.uncommitted().map((file) => [file, stampOf(file)]));
  }

  /** `changes` are ours, and are on disk. */
  notices(changes: readonly FileChange[]): string[] {
    const { contents, discovery } = this.project;
    const expected = new Map<string, Uint8Array>([...contents].map(([file, { bytes }]) => [file, bytes]));
    for (const { file, after } of changes) expected.set(resolvePath(discovery.cwd, file), after.bytes);
    const hasChanged = (file: string): boolean => {
      const bytes = expected.get(file);
      if (bytes) return !readBytes(file)?.equals(bytes);
      return !this.stamps.has(file) || this.stamps.get(file) !== stampOf(file);
    };
    const names = [...new Set([...expected.keys(), ...this.stamps.keys(), ...this.uncommitted()])]
      .filter(hasChanged)
      .map((file) => relativePath(discovery.cwd, file))
      .sort();
    if (names.length === 0) return [];
    const more = names.length > mostNames ? ` and ${names.length - mostNames} more` : "";
    const list = names.slice(0, mostNames).join(", ") + more;
    return [`The command or someone else changed or created these files, which were left so: ${list}.`];
  }

  private uncommitted(): string[] {
    return uncommittedAround(this.project.discovery.cwd);
  }
}
