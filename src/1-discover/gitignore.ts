import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersUpFrom, holds, isInside, prefixOf, repositoryRoot } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";

interface IgnoreFile {
  prefix: string;
  patterns: Ignore;
}

/** The ignore files in force in one folder, nearest first, because the nearest one that speaks decides. */
export type IgnoreRules = readonly IgnoreFile[];

/** A folder's path must end in a slash. */
export function isIgnored(rules: IgnoreRules, entry: string): boolean {
  for (const { prefix, patterns } of rules) {
    const { ignored, unignored } = patterns.test(entry.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules inside a folder, given those around it. */
export function rulesInside(folder: string, around: IgnoreRules, has: (name: string) => boolean): IgnoreRules {
  const prefix = prefixOf(folder);
  const startsAfresh = has(".git") || path.basename(folder) === "node_modules";
  const inherited = startsAfresh ? [] : inheritedBy(prefix, around);
  const names = [...(has(".git") ? [".git/info/exclude"] : []), ...(has(".gitignore") ? [".gitignore"] : [])];
  if (names.length === 0) return inherited;
  const patterns = noPatterns();
  for (const name of names) patterns.add(readText(prefix + name) ?? "");
  return [{ prefix, patterns }, ...inherited];
}

/**
 * An ignore file that covers the folder itself would hide everything inside. If the user chose the folder, that
 * file is not about their project. If a nearer file let the folder back in, its other patterns still hold.
 */
function inheritedBy(folder: string, around: IgnoreRules): IgnoreRules {
  return around.flatMap((file) => {
    if (!isIgnored([file], folder)) return [file];
    if (isIgnored(around, folder)) return [];
    const exception = `!/${folder.slice(file.prefix.length).replace(/[\\*?[\]]/g, "\\$&")}`;
    return [{ prefix: file.prefix, patterns: noPatterns().add([file.patterns, exception]) }];
  });
}

function noPatterns(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** The rules from above a folder: up to the repository's root, or outside git up to the project's. */
export function rulesAround(folder: string, root: string): IgnoreRules {
  const top = repositoryRoot(folder) ?? root;
  return [...foldersUpFrom(folder)]
    .slice(1)
    .filter((above) => isInside(top, above))
    .reduceRight<IgnoreRules>((rules, above) => rulesInside(above, rules, (name) => holds(above, name)), []);
}
