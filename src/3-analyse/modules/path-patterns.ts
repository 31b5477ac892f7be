import picomatch from "picomatch";
import { sourceExtension } from "../../0-base/file-kinds.js";
import { basename, dirname, isInside, join, relativePath } from "../../0-base/paths.js";
import { normalised } from "./reading/partial-paths.js";
import { unknownPart, type Mention } from "./reading/reading.js";
import { isRelative } from "./resolver.js";
import { spellingsOf, type SourceIndex } from "./source-index.js";

/** A path with unknown parts, or a glob, made ready to test files against. */
export interface PathPattern {
  matches: (file: string) => boolean;
  /** Whether it says anything of the folder that it points to. */
  isAimed: boolean;
}

export function isPattern(path: string): boolean {
  return path.includes(unknownPart) || /\*|\{.*,.*\}|\/[!@+]\(/.test(path);
}

/** The path up to its first unknown part or wildcard. */
function knownStartOf(path: string): string {
  return path.slice(0, path.search(/[\0*{]|[!@+]\(|$/));
}

function expressionFor(written: string): RegExp {
  // picomatch lets a leading `**/` match no folder only at the start of the whole text.
  const path = written.replace(/^([^*{]*\/)(\*\*\/)+/, `$1${unknownPart}/`);
  // `[id]` and `(shop)` are real folder names, so only what follows the first wildcard is a glob.
  const wildcard = path.search(/[*{]|[!@+]\(/);
  const fixed = wildcard === -1 ? path : path.slice(0, path.lastIndexOf("/", wildcard) + 1);
  const glob = path.slice(fixed.length).replaceAll(unknownPart, "UNKNOWN");
  const rest = glob && picomatch.makeRe(glob, { dot: true }).source.replace(/^\^|\$$/g, "");
  const known = fixed.replace(/\0(\/?\0)+/g, unknownPart).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const start = known.replaceAll(`/${unknownPart}/`, "/(?:.*/)?").replaceAll(unknownPart, ".*");
  return new RegExp(`^${start}${rest.replaceAll("UNKNOWN", ".*")}$`);
}

/** Whether a pattern has a word of its own, apart from an ending. */
function hasWord(path: string): boolean {
  return /\w/.test(path.replace(/(\.?\{[\w.,]*\}|\.[\w@+?()[\]|]+)$/, ""));
}

const outputPart = /\/(dist|build|out|lib)(\/(cjs|esm|src))?(?=\/)/;

/** Past an unknown part, any folder with the name of a build's may be one, and stand for any folder of sources. */
function pastOutput(path: string, index: SourceIndex): string[] {
  const start = knownStartOf(path);
  const rest = path
    .slice(start.length)
    .replace(outputPart, (whole, name: string) =>
      name === "lib" && index.hasFolderNamed(name) ? whole : `/${unknownPart}`,
    );
  return start + rest === path ? [] : [start + rest];
}

/** The sources that a path into a build's output may stand for, where the build adds folders of its own. */
function behindOutput(path: string, home: string, isInOutput: boolean, index: SourceIndex): string[] {
  const folder = dirname(`${knownStartOf(path)}_`);
  if (index.hasFolder(folder)) return [];
  const outputs = index.resolver.outDirsOf(home).filter((outDir) => isInside(outDir, folder));
  if (index.isMade(folder) || isInOutput) outputs.push(dirname(folder));
  return outputs.map((output) => `${home}/${unknownPart}${path.slice(output.length)}`);
}

/** A path into build output also stands for the sources that are built there. */
function anchored(path: string, index: SourceIndex): PathPattern[] {
  const whole = normalised(path).replace(/\/$/, "");
  const home = index.homeOf(`${knownStartOf(whole)}_`);
  const found = outputPart.exec(knownStartOf(whole).slice(home.length));
  const output = found?.index === 0 && !index.hasFolder(home + found[0]) ? found[0] : undefined;
  const aimed = output ? [whole, `${home}/${unknownPart}${whole.slice(home.length + output.length)}`] : [whole];
  const guessed = [...behindOutput(whole, home, output !== undefined, index), ...pastOutput(whole, index)];
  return [...new Set([...aimed, ...guessed])].map((each) => {
    const [expression, start] = [expressionFor(each), knownStartOf(each)];
    const matches = (file: string): boolean =>
      file.startsWith(start) && spellingsOf(file).some((name) => expression.test(name));
    return { isAimed: aimed.includes(each), matches };
  });
}

/** A path whose start is unknown. It may reach its own package, and any other if it names a folder, or loads a file. */
function floating(path: string, file: string, index: SourceIndex, isLoad = true): PathPattern[] {
  const whole = normalised((unknownPart + path).replace(/^\0+/, unknownPart)).replace(/\/$/, "");
  const first = whole.replace(/^\0\/(dist|build|out)\//, `${unknownPart}/`);
  const last = first === whole ? [] : [first.replace(/^\0\/.*\/(?=[\w-]+\/[^/]*$)/, `${unknownPart}/`)];
  return [...new Set([first, ...last, ...pastOutput(whole, index)])].map((tail) => {
    const [expression, home] = [expressionFor(tail), index.homeOf(file)];
    const leavesHome = hasWord(isLoad ? tail : dirname(tail));
    const matches = (other: string): boolean =>
      (leavesHome || index.homeOf(other) === home) &&
      spellingsOf(other).some((name) => expression.test(name.slice(dirname(index.root).length)));
    return { isAimed: tail === first && hasWord(dirname(tail)), matches };
  });
}

/** A specifier that starts with the name of a package, with an alias, or in a base folder. */
function patternsOfBare(path: string, file: string, index: SourceIndex): PathPattern[] {
  const start = knownStartOf(path);
  const inWorkspace = index.resolver.homes.flatMap(({ folder, manifest: { name } }) => {
    if (!name || !(name.startsWith(start) || start.startsWith(`${name}/`))) return [];
    const below = name.startsWith(start) ? "" : path.slice(name.length);
    return anchored(`${folder}/${unknownPart}${below}`, index).map((each) => ({ ...each, isAimed: hasWord(below) }));
  });
  const aliased = index.resolver.throughPaths(path, file).flatMap((each) => anchored(each, index));
  const isPackage = start.includes(":") || index.resolver.isDependency(start, file);
  if (isPackage || inWorkspace.length > 0) return [...inWorkspace, ...aliased];
  // The start of a package's name, or of a file's in a folder that the loader searches.
  if (/^\w/.test(start) && !start.includes("/")) return [...aliased, ...floating(`/${path}`, file, index)];
  const [first = "", ...rest] = path.replace(/^[@~$#]+/, "").split("/");
  if (index.hasFolderNamed(first) || isPattern(first))
    return [...aliased, ...floating(["", first, ...rest].join("/"), file, index)];
  const isScope = /^@[\w-]+\/[^/]*$/.test(start);
  return isScope || aliased.length > 0 ? aliased : floating(["", ...rest].join("/"), file, index);
}

/** Where a load in `file` may lead, whose path is a pattern. */
export function patternsOfLoad(path: string, file: string, index: SourceIndex): PathPattern[] {
  if (isRelative(path)) return anchored(`${dirname(file)}/${path}`, index);
  if (index.holds(path)) return anchored(path, index);
  // To a bundler or a browser, `/` is the root of the site.
  return /^[/\0]/.test(path) ? floating(path, file, index) : patternsOfBare(path, file, index);
}

const allSource = /^[\0./*]*((packages|apps)\/\*+\/)?(\{[\w,]*\}|src|lib|app|source|dist|build|out)\//;

/** The same for a pattern that is only mentioned. One that sweeps up all source is for a tool that reads it. */
export function patternsOfMention(path: string, file: string, index: SourceIndex): PathPattern[] {
  const isOfScripts = sourceExtension.test(path) || /[/*].*(\*|[jt]sx?[})]|\][sx?()]+)$/.test(path);
  if (path.startsWith("!") || !isOfScripts || !/\/|\*.*\./.test(path) || path.includes("\\")) return [];
  const own = index.holds(path) ? relativePath(index.homeOf(file), normalised(path)) : path;
  if (!hasWord(own.replace(allSource, "")) && !(/^\.\/[^/]*$/.test(path) && dirname(file) !== index.homeOf(file)))
    return [];
  if (index.holds(path)) return anchored(path, index);
  if (path.startsWith(unknownPart)) return floating(path, file, index, false);
  // A route such as "/users/*" is no glob.
  if (path.startsWith("/") && path.endsWith("*")) return [];
  const bases = index.basesOf(file);
  const [first = ""] = path.replace(/^\.\//, "").split("/");
  // Another setting may say where it starts.
  const isUnplaced = index.hasFolderNamed(first) && !bases.some((base) => index.hasFolder(join(base, first)));
  return [
    ...bases.flatMap((base) => anchored(`${base}/${path}`, index)),
    ...(isUnplaced ? floating(`/${path}`, file, index, false).map((each) => ({ ...each, isAimed: false })) : []),
  ];
}

/** The folders of the project that a mention in `file` may stand for. */
export function foldersNamedBy({ path, isLoose }: Mention, file: string, index: SourceIndex): string[] {
  const home = index.homeOf(file);
  const plain = path.replace(/^[@~\0]\//, "");
  const bases = index.holds(plain)
    ? [""]
    : [...index.basesOf(file), ...(isLoose ? [`${home}/src`, `${home}/app`] : [])];
  return plain === "" ? [] : bases.map((base) => join(base, plain, ".")).filter((folder) => index.holds(folder));
}

/** The folders of sources that a mention may stand for, when nothing shows that it is a folder at all. */
export function foldersLike(mention: Mention, file: string, index: SourceIndex): string[] {
  const path = mention.path.replace(/^(<rootDir>|\$\{?\w+\}?)\//, "").replace(/(?<=.)\/+\0*$/, "");
  if (!index.hasFolderNamed(basename(path))) return [];
  // A path inside a container starts with folders that the project does not have.
  const parts = path.startsWith("/") && !index.holds(path) ? path.split("/").slice(2) : undefined;
  const named = parts?.map((_, skipped) => ({ path: parts.slice(skipped).join("/") })) ?? [{ ...mention, path }];
  return named.flatMap((each) => foldersNamedBy(each, file, index));
}

export function holdsAllSource(folder: string, file: string, index: SourceIndex): boolean {
  const home = index.homeOf(file);
  return isInside(folder, home) || allSource.test(`${relativePath(home, folder)}/`.replace(/\/.+/, ""));
}
