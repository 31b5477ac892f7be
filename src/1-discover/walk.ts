import { readdirSync, type Dirent } from "node:fs";
import { hasSourceExtension, isComponentWithScripts, isDeclarationFile } from "../0-base/file-kinds.js";
import { isInside, prefixOf } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { isJournalName } from "../0-model/journal-name.js";
import { foreignFolders, isGeneratedName, isTsconfigName, outDirOf, outputFolders } from "./build-output.js";
import { isIgnored, rulesAround, rulesInside, type IgnoreRules } from "./gitignore.js";

export interface Tree {
  /** Source files, by absolute path. */
  files: string[];
  /** The .vue, .svelte and .astro files. */
  components: string[];
  /** The journals of runs that are writing, or were stopped while they did. */
  journals: string[];
  /** Every folder that was entered. */
  folders: Set<string>;
  /** Why a folder could not be listed, by its path. */
  unreadable: Map<string, string>;
}

/**
 * Lists the source below `start`, which is entered even if it is ignored or build output.
 * Symlinks are passed over: what they point to is either found under its real name or not ours to change.
 */
export function walk(start: string, root: string): Tree {
  const files: string[] = [];
  const components: string[] = [];
  const journals: string[] = [];
  const folders: string[] = [];
  const unreadable = new Map<string, string>();
  const outDirs = new Set<string>();

  function list(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      unreadable.set(folder, describeFailure(error));
      return [];
    }
  }

  function visit(folder: string, around: IgnoreRules): void {
    folders.push(folder);
    const prefix = prefixOf(folder);
    const entries = list(folder);
    const names = new Set(entries.map((entry) => entry.name));
    const rules = rulesInside(folder, around, (name) => names.has(name));
    const isPackageRoot = folder === root || names.has("package.json");
    for (const name of names) {
      const outDir = isTsconfigName(name) ? outDirOf(prefix + name) : undefined;
      if (outDir !== undefined && !isInside(outDir, start)) outDirs.add(outDir);
    }
    for (const entry of entries) {
      const child = prefix + entry.name;
      if (entry.isDirectory() && isJournalName(entry.name)) {
        journals.push(child);
      } else if (entry.isDirectory()) {
        const isOutput = outDirs.has(child) || (isPackageRoot && outputFolders.has(entry.name));
        if (!isOutput && !foreignFolders.has(entry.name) && !isIgnored(rules, `${child}/`)) visit(child, rules);
      } else if (entry.isFile() && isSourceName(entry.name) && !isIgnored(rules, child)) {
        files.push(child);
      } else if (entry.isFile() && isComponentWithScripts(entry.name) && !isIgnored(rules, child)) {
        components.push(child);
      }
    }
  }

  visit(start, rulesAround(start, root));
  // A tsconfig can name an outDir beside its own folder, which the walk may have passed already.
  const enteredOutput = folders.filter((folder) => outDirs.has(folder));
  const isSource = (entry: string): boolean => !enteredOutput.some((outDir) => isInside(outDir, entry));
  return {
    files: files.filter(isSource),
    components: components.filter(isSource),
    journals,
    folders: new Set(folders.filter(isSource)),
    unreadable,
  };
}

function isSourceName(name: string): boolean {
  return hasSourceExtension(name) && !isDeclarationFile(name) && !isGeneratedName(name);
}
