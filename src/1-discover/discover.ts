import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import {
  hasSourceExtension,
  isComponentWithScripts,
  isDeclarationFile,
  sourceExtensions,
} from "../0-base/file-kinds.js";
import { isInside, relativePath, withSlashes } from "../0-base/paths.js";
import { UserError } from "../0-base/user-error.js";
import type { FileError } from "../0-model/migration-report.js";
import { ignoreMatcher, matcherFor, parsePattern } from "./patterns.js";
import { projectRoot } from "./project-root.js";
import { walk, type Tree } from "./walk.js";

export interface DiscoveryOptions {
  cwd: string;
  /** Files, folders or globs; one that starts with `!` is ignored instead. The working folder by default. */
  paths?: readonly string[];
  ignore?: readonly string[];
  /** Select .vue, .svelte and .astro files too. */
  selectComponents?: boolean;
  /** It is no mistake if the paths lead only to ignored files and declarations. */
  mayBeEmpty?: boolean;
}

/** Paths are absolute and real, with `/`. Lists are sorted. */
export interface Discovery {
  cwd: string;
  /** The root of each project that a path lies in. */
  roots: string[];
  selected: string[];
  /** Files that were named one by one, rather than found. */
  named: ReadonlySet<string>;
  /** Every source file of those projects, selected or not. */
  surrounding: string[];
  /** Their .vue, .svelte and .astro files. */
  components: string[];
  /** The folders in which runs record what they are writing. */
  journals: string[];
  errors: FileError[];
}

export function discover(options: DiscoveryOptions): Discovery {
  const { cwd: givenCwd, paths = [], ignore = [], selectComponents, mayBeEmpty } = options;
  if (!statSync(givenCwd, { throwIfNoEntry: false })?.isDirectory()) throw new UserError(`No such folder: ${givenCwd}`);
  const cwd = realPath(givenCwd);
  const home = projectRoot(cwd);
  const negated = paths.filter((text) => text.startsWith("!") && parsePattern(cwd, text).glob !== "");
  const wanted = paths.filter((text) => !negated.includes(text));
  const isIgnored = ignoreMatcher(cwd, [...ignore, ...negated.map((text) => text.slice(1))]);
  const isWantedComponent = (file: string): boolean => selectComponents === true && isComponentWithScripts(file);

  const trees: Tree[] = [];
  const roots = new Set<string>();
  const named = new Set<string>();
  const matched = new Set<string>();
  const errors = new Map<string, FileError>();

  function treeOf(folder: string, root: string): Tree {
    const known = trees.find((tree) => tree.folders.has(folder));
    if (known) return known;
    const tree = walk(folder, root);
    trees.push(tree);
    return tree;
  }

  /** Takes in the project around a folder, and returns its root. */
  function enter(folder: string): string {
    const own = projectRoot(folder) ?? (isInside(cwd, folder) ? cwd : folder);
    for (const root of home !== undefined && isInside(home, folder) ? [home, own] : [own]) {
      roots.add(root);
      treeOf(root, root);
    }
    if (isInside(own, cwd)) treeOf(cwd, own);
    return own;
  }

  /** Returns whether the path matched anything. */
  function select(text: string): boolean {
    const pattern = parsePattern(cwd, text);
    const base = realPath(pattern.base);
    if (isInside(home ?? cwd, pattern.base) && !isInside(home ?? cwd, base)) {
      throw new UserError(`${text} leads out of the project through a symlink. Run the command where it really is.`);
    }
    const stats = statSync(base);
    if (!stats.isDirectory()) {
      if (pattern.glob !== "" || !stats.isFile() || !(hasSourceExtension(base) || isWantedComponent(base)))
        return false;
      enter(path.dirname(base));
      named.add(base);
      matched.add(base);
      return true;
    }
    const tree = treeOf(base, enter(base));
    const matches = matcherFor({ base, glob: pattern.glob });
    const files = [...tree.files, ...tree.components.filter(isWantedComponent)].filter(matches);
    for (const file of files) matched.add(file);
    const unreadable = [...tree.unreadable].filter(([folder]) => isInside(base, folder) && !isIgnored(folder));
    for (const [folder, cause] of unreadable) {
      errors.set(folder, { file: relativePath(cwd, folder) || ".", message: `Cannot be listed: ${cause}.` });
    }
    return files.length > 0 || unreadable.length > 0;
  }

  const unmatched = (wanted.length > 0 ? wanted : ["."]).filter((text) => text === "" || !select(text));
  if (unmatched.length > 0) {
    const where =
      wanted.length > 0 ? `matches ${unmatched.map((text) => `"${text}"`).join(", ")}` : "is in this folder";
    throw new UserError(
      `No source file ${where}.\n` +
        `Source files end in ${sourceExtensions.join(" ")}. Ignored files and build output count only when named.`,
    );
  }
  const sources = [...matched].filter((file) => !isDeclarationFile(file));
  const selected = sources.filter((file) => !isIgnored(file)).sort();
  if (selected.length === 0 && errors.size === 0 && !mayBeEmpty) {
    const cause = sources.length > 0 ? `excluded by --ignore or by the config's "ignore"` : "a declaration";
    throw new UserError(`Every file that matches is ${cause}.`);
  }
  const surrounding = [
    ...new Set([...trees.flatMap((tree) => tree.files), ...sources.filter(hasSourceExtension)]),
  ].sort();
  const components = [...new Set(trees.flatMap((tree) => tree.components))].sort();
  const journals = trees.flatMap((tree) => tree.journals);
  const found = { selected, named, surrounding, components, journals };
  return { cwd, roots: [...roots].sort(), ...found, errors: [...errors.values()] };
}

function realPath(file: string): string {
  return withSlashes(realpathSync(file));
}
