import { sourceExtension } from "../../0-base/file-kinds.js";
import { extname, relativePath, resolvePath } from "../../0-base/paths.js";
import type { Taking } from "./reading/reading.js";
import type { SourceIndex } from "./source-index.js";

/** A part of the project that is taken somewhere without the rest. */
export interface TakenPart {
  /** The file that says so. */
  file: string;
  /** From the project's root. One that starts with `!` takes files out again. */
  patterns: string[];
  isGuess?: boolean;
  isList?: boolean;
}

/** The one source file that a path from an unknown folder can mean. */
function onlyFileLike(path: string, index: SourceIndex): string[] {
  const found = sourceExtension.test(path) && !path.includes("node_modules/") ? index.endingMostLike(path) : [];
  return found.length === 1 && extname(found[0] ?? "") === extname(path) ? found : [];
}

/** One part for each folder that the paths may start from. */
export function partsTakenBy(
  { paths, isGuess, isList, isLoose }: Taking,
  file: string,
  index: SourceIndex,
): TakenPart[] {
  // A test lists files in order to check them.
  if (isList && index.isTest(file)) return [];
  const known = paths.filter((path) => /^!?[^\0!][^\0]{0,400}$/.test(path));
  const alike = isLoose ? known.flatMap((path) => onlyFileLike(path, index)) : [];
  return index.basesOf(file).flatMap((base) => {
    const fromRoot = (path: string): string => relativePath(index.root, resolvePath(base, path)) || ".";
    const patterns = [...known, ...alike].map((path) => path.replace(/[^!].*/s, fromRoot));
    return patterns.length > 0 ? { file, patterns, isGuess, isList } : [];
  });
}
