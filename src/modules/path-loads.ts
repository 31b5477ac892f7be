import { dirname, isInside, join, resolvePath } from "../project/paths.js";
import { isRelative, type ModuleResolver } from "./resolver.js";

/** A load whose argument is computed, or a bundler's call that takes a whole folder. */
const computedLoadPattern =
  /\b(?:require|import)\s*\(\s*(?:\/\*[^]*?\*\/\s*)*(?!(["'`])[^"'`$\n]*\1\s*[,)])|\b(?:import\.meta\.glob\w*|require\.context)(?:<[^\n(]*>)?\s*\(/g;

/** Other means to load whatever path a file holds: a `require` under another name, or a package that loads folders. */
const loaderPattern =
  /\bcreateRequire\b|=\s*require\s*(;|$)|\brequire\.cache\s*\[|\.(commandDir|loadModules)\(|["'][\w@/-]*(require-?(all|dir|directory|glob)|auto-?load|auto-import|import-modules|include-all|consign|express-load)[\w-]*["']/m;

const ownFolderPattern = /__dirname|import\.meta\.(url|dirname)/;

/** The start of a string that has a slash, unless it is written straight into an `import` or a `require`. */
const loosePathPattern =
  /(?:["'`]|\$\{__dirname\})(?<!(?:\bfrom|\bimport|\b(?:require|import)\s*\()\s*.)([\w.@-]*\/[^"'`$*{\s]*)/g;

/** The text of a call's arguments, from just inside its parenthesis. */
function argumentsAt(text: string, start: number): string {
  const rest = text.slice(start, start + 600);
  let depth = 0;
  for (const { 0: bracket, index } of rest.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth < 0) return rest.slice(0, index);
  }
  return rest;
}

/** Each string, up to where it is computed or becomes a glob. */
function literalsIn(code: string): string[] {
  return [...code.matchAll(/(["'`])(?:\$\{__dirname\})?([^"'`$*{]*)[^"'`]*\1/g)].map(([, , text = ""]) => text);
}

/** The start of every path that a computed load can name, when it is known to point into the project. */
function prefixLoadedBy(argument: string, importer: string): string | undefined {
  const literals = literalsIn(argument);
  if (ownFolderPattern.test(argument)) {
    const folders = literals.filter((text) => !/\.\w+$/.test(text));
    return `${join(dirname(importer), ...folders).replace(/\/$/, "")}/`;
  }
  const [first] = literals;
  return first !== undefined && /^\[?\s*["'`]/.test(argument) && isRelative(first)
    ? join(dirname(importer), first)
    : undefined;
}

/** The paths that `path.join` and `path.resolve` build, as far as they are written out. */
function joinedPaths(text: string, folders: readonly string[]): string[] {
  return [...text.matchAll(/\b(?:join|resolve)\s*\(/g)].flatMap(({ 0: opening, index }) => {
    const code = argumentsAt(text, index + opening.length);
    const literals = literalsIn(code);
    if (ownFolderPattern.test(code)) return [join(folders[0] ?? "", ...literals)];
    return literals.some((literal) => /\w/.test(literal)) ? folders.map((folder) => join(folder, ...literals)) : [];
  });
}

/** The files among `sources` that a file may load by a path, where no import shows it. */
export function filesLoadedByPath(
  file: string,
  text: string,
  sources: readonly string[],
  resolver: ModuleResolver,
): string[] {
  const prefixes = [...text.matchAll(computedLoadPattern)].map(({ 0: opening, index }) =>
    prefixLoadedBy(argumentsAt(text, index + opening.length).trim(), file),
  );
  const loadsAnyPath = prefixes.includes(undefined) || loaderPattern.test(text);
  const own = dirname(file);
  const sourceAt = (path: string): string[] => [resolver.sourceAt(resolvePath(path)) ?? []].flat();
  const below = (prefix: string | undefined): string[] =>
    prefix === undefined ? [] : sources.filter((source) => source.startsWith(prefix));
  if (!loadsAnyPath) {
    // A worker pool is given one file. A folder, such as a bundler's root, means nothing here.
    const named = ownFolderPattern.test(text)
      ? joinedPaths(text, [own]).filter((path) => /\.[cm]?[jt]sx?$/.test(path))
      : [];
    return [...prefixes.flatMap(below), ...named.flatMap(sourceAt)];
  }
  const folders = [own, resolver.packageFolderOf(file)];
  const written = [
    ...text.matchAll(loosePathPattern),
    ...text.matchAll(/\.(?:commandDir|loadModules)\(\[?\s*["'`]([^"'`*]*)/g),
  ];
  const loose = written.flatMap(([, path = ""]) => folders.map((folder) => join(folder, path)));
  // A folder above the file is the project's root, far more often than a place for plug-ins.
  const isAbove = (path: string): boolean => isInside(resolvePath(path), own) && resolvePath(path) !== own;
  const paths = [...joinedPaths(text, folders), ...loose.filter((path) => !isInside(resolvePath(path), own))];
  return [
    ...prefixes.flatMap(below),
    ...[...new Set(paths)]
      .filter((path) => !isAbove(path))
      .flatMap((path) => [...sourceAt(path), ...below(`${resolvePath(path)}/`)]),
  ];
}
