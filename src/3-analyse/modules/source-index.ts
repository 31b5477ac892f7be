import { hasSourceExtension, isTestFile, withoutExtension } from "../../0-base/file-kinds.js";
import { append } from "../../0-base/group-by.js";
import { basename, dirname, isInside, relativePath } from "../../0-base/paths.js";
import type { Outsider } from "../../1-discover/outsiders.js";
import type { ModuleResolver } from "./resolver.js";

/** The names under which a loader may be asked for the file: compiled, without its ending, or by its folder. */
export function spellingsOf(file: string): string[] {
  const stem = withoutExtension(file);
  const compiled = file.replace(/\.([cm]?)[jt]sx?$/, ".$1js");
  return [file, compiled, stem, ...(basename(stem) === "index" ? [dirname(stem)] : [])];
}

/** Finds source files by the end of their path. */
export class SourceIndex {
  /** By the name of the file without its ending, and an index file also by the name of its folder. */
  private readonly byStem = new Map<string, string[]>();
  private readonly folders = new Set<string>();
  private readonly folderNames = new Set<string>();
  private readonly madeFolders = new Set<string>();
  private readonly linkedPaths = new Map<string, string[]>();

  constructor(
    readonly files: readonly string[],
    readonly resolver: ModuleResolver,
    /** The folder that holds the whole project. */
    readonly root: string,
    outsiders: readonly Outsider[],
  ) {
    for (const { path, linksTo, isIgnored, isInOutDir } of outsiders) {
      if ((isIgnored || isInOutDir) && hasSourceExtension(path)) this.madeFolders.add(dirname(path));
      for (const file of linksTo === undefined ? [] : files.filter((each) => isInside(linksTo, each)))
        append(this.linkedPaths, file, path + file.slice(linksTo?.length));
    }
    for (const file of files) {
      for (const stem of spellingsOf(file).slice(2)) append(this.byStem, basename(stem), file);
      for (const path of this.pathsOf(file))
        for (let folder = dirname(path); !this.folders.has(folder); folder = dirname(folder)) {
          this.folders.add(folder);
          if (this.holds(folder)) this.folderNames.add(basename(folder));
        }
    }
  }

  /** The file's own path, and those that lead to it through a symlink. */
  pathsOf(file: string): string[] {
    return [file, ...(this.linkedPaths.get(file) ?? [])];
  }

  /** Whether the folder holds code that a build has put there. */
  isMade(folder: string): boolean {
    return this.madeFolders.has(folder);
  }

  hasNamesakeOf(path: string): boolean {
    return this.byStem.has(basename(withoutExtension(path)));
  }

  /** The files whose path ends so, with any ending. */
  endingIn(tail: string): string[] {
    const stem = withoutExtension(tail);
    const namesakes = this.byStem.get(basename(stem)) ?? [];
    return namesakes.filter((file) => spellingsOf(file).some((name) => name.endsWith(`/${stem}`)));
  }

  /** For a path whose first folders may be an alias, or those of a build or a container: the longest end that fits. */
  endingMostLike(path: string): string[] {
    const parts = path.split("/").filter((part) => !/^\.*$/.test(part));
    for (const skipped of parts.keys()) {
      const found = this.endingIn(parts.slice(skipped).join("/"));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The files that a path finds where case does not matter, or where a tool adds an ending such as `.server.js`. */
  spelledLike(path: string): string[] {
    const stem = withoutExtension(path).toLowerCase();
    return this.files.filter((file) => [".", "/index."].some((next) => file.toLowerCase().startsWith(stem + next)));
  }

  hasFolder(folder: string): boolean {
    return this.folders.has(folder);
  }

  hasFolderNamed(name: string): boolean {
    return this.folderNames.has(name);
  }

  holds(path: string): boolean {
    return isInside(this.root, path);
  }

  homeOf(file: string): string {
    return this.resolver.packageFolderOf(file);
  }

  isTest(file: string): boolean {
    return isTestFile(relativePath(this.homeOf(file), file));
  }

  isEntryPoint(file: string): boolean {
    const home = this.resolver.homes.find(({ folder }) => folder === this.homeOf(file));
    return home !== undefined && this.resolver.entryPointsOf(home).has(file);
  }

  /** The folders that a relative path in the file may start from. */
  basesOf(file: string): string[] {
    return [...new Set([dirname(file), this.homeOf(file), this.root])];
  }
}
