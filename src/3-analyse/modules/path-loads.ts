import { dirname, isInside, join, resolvePath } from "../../0-base/paths.js";
import { isRelative, type ModuleResolver } from "./resolver.js";

/** A package or a call that loads a whole folder. */
const autoloaderPattern =
  /\.(commandDir|loadModules)\(|["'][\w@/-]*(require-?(all|dir|directory|glob)|auto-?load|import-modules|include-all|consign|express-load)[\w-]*["']/;

/** What may load or replace any one file whose path the code holds. */
const fileLoaderPattern =
  /\bcreateRequire\b|=\s*require\s*(;|$)|\brequire\.cache\s*\[|\b(jest|vi)\.\w*[mM]ock\w*\(\s*\w|\balias["']?\s*:/m;

const ownFolderPattern = /__dirname|import\.meta\.(url|dirname)/;

/** The start of a string that has a slash, unless it is written straight into an `import` or a `require`. */
const loosePathPattern =
  /["'`}](?<!(?:\bfrom|\bimport|\b(?:require|import)\s*\()\s*["'])([\w.@~-]*\/[^"'`$*{?\s]*)|\.(?:commandDir|loadModules)\(\[?\s*["'`]([^"'`*]*)/g;

/** The text of the arguments of each call that `opening` finds. */
function argumentsOf(opening: RegExp, text: string): string[] {
  return [...text.matchAll(opening)].map(({ 0: start, index }) => {
    const rest = text.slice(index + start.length, index + start.length + 600);
    let depth = 0;
    const end = [...rest.matchAll(/[()]/g)].find(([bracket]) => (depth += bracket === "(" ? 1 : -1) < 0);
    return rest.slice(0, end?.index).replace(/^\s*(\/\*[^]*?\*\/\s*)*/, "");
  });
}

/** The arguments of each load that is not of one plain string. A bundler's glob is never that. */
function computedLoadsIn(text: string): string[] {
  const aliases = [...text.matchAll(/\b(\w+)\s*=\s*(?:[\w.]*createRequire\(|require\s*(?:;|$))/gm)];
  const names = ["require", "import", ...aliases.map(([, name]) => name)].join("|");
  const loads = argumentsOf(new RegExp(String.raw`\b(?:${names})\s*\((?!["'][^"'\n]*["']\))`, "g"), text);
  const globs = argumentsOf(/\b(?:import\.meta\.glob\w*|require\.context)(?:<[^\n(]*>)?\s*\(/g, text);
  return [
    ...loads.filter((code) => code !== "" && !/^(["'`])(?:(?!\$\{)[^"'`\n])*\1\s*(,|$)/.test(code)),
    ...globs.flatMap((code) => code.match(/(["'`])[^!"'`][^"'`]*\1/g) ?? code),
  ].filter((code) => !/\.(json5?|ya?ml|s?css|svg|png|jpe?g|mdx?|node|wasm)["'`][\s,)]*$/.test(code));
}

/** Each string, up to where it is computed, or becomes a glob or a query. An ending that is added is left out. */
function literalsIn(code: string): string[] {
  return [...code.matchAll(/(["'`])(?:\$\{__dirname\})?([^"'`$*{?]*)[^"'`]*\1/g)]
    .map(([, , text = ""]) => text)
    .filter((text) => !/^\.[cm]?[jt]sx?$/.test(text));
}

function isWrittenOut(code: string): boolean {
  const rest = code.replace(/(["'])[^"'*]*\1|__dirname|import\.meta\.\w+|[\w.]+\s*\(|\bnew\b|\.href\b/g, "");
  return !/[\w`*]/.test(rest);
}

/** Finds the files that one file may load by a path, where no import shows it. */
class PathLoads {
  private readonly own: string;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly sources: readonly string[],
    private readonly resolver: ModuleResolver,
  ) {
    this.own = dirname(file);
  }

  all(): string[] {
    const { text } = this;
    const loads = computedLoadsIn(text).map((code) => this.loadedBy(code));
    const known = loads.flatMap((files) => files ?? []);
    if (loads.includes(undefined) || autoloaderPattern.test(text)) return [...known, ...this.named(true)];
    if (fileLoaderPattern.test(text)) return [...known, ...this.named(false)];
    // A worker pool is given one file. A folder, such as a bundler's root, means nothing here.
    const joined = ownFolderPattern.test(text) ? this.joins().filter((code) => ownFolderPattern.test(code)) : [];
    const paths = joined.map((code) => join(this.own, ...literalsIn(code)));
    return [...known, ...paths.filter((path) => /\.[cm]?[jt]sx?$/.test(path)).flatMap((path) => this.fileAt(path))];
  }

  /** Undefined when the argument does not say where it points. */
  private loadedBy(code: string): string[] | undefined {
    const literals = literalsIn(code);
    if (ownFolderPattern.test(code)) {
      if (isWrittenOut(code)) return this.fileAt(join(this.own, ...literals));
      const folders = literals.map((text) => (/\.\w+$/.test(text) ? dirname(text) : text));
      return this.below(`${resolvePath(join(this.own, ...folders))}/`);
    }
    const [first] = literals;
    return first !== undefined && /^["'`]/.test(code) && isRelative(first)
      ? this.below(join(this.own, first))
      : undefined;
  }

  /** What any path in the file points to. */
  private named(withFolders: boolean): string[] {
    const { text, own } = this;
    const home = this.resolver.packageFolderOf(this.file);
    const joins = this.joins();
    const written = [
      ...[...text.matchAll(loosePathPattern)].map((match) => match[1] ?? match[2] ?? ""),
      ...joins.map((code) => (ownFolderPattern.test(code) ? "./" : "") + join(".", ...literalsIn(code))),
    ];
    const listsOwnFolder =
      /(=|readdir\w*\()\s*(__dirname|import\.meta\.dirname)\s*[;),\n]/.test(text) ||
      joins.some((code) => /^(__dirname|import\.meta\.dirname)\s*,\s*[\w`]/.test(code));
    const found = [...new Set(written)].flatMap((path) => {
      // Its base may be a variable or an alias, so the rest of the path is looked for anywhere.
      const tail = path.replace(/^(\.\.?\/|[@~]?\/)+|\/$/g, "");
      if (!/\w/.test(tail)) return [];
      const isFolderOfOthers = (source: string): boolean => {
        const end = source.lastIndexOf(`/${tail}/`);
        return end !== -1 && !isInside(source.slice(0, end + tail.length + 1), own);
      };
      const matches = (source: string): boolean =>
        (!isRelative(path) && source.endsWith(`/${tail}`)) || (withFolders && isFolderOfOthers(source));
      const exact = [own, home].flatMap((base) => this.fileAt(join(base, path)));
      return [...exact, ...(isRelative(path) ? this.sources : this.below(`${home}/`)).filter(matches)];
    });
    return [...found, ...(withFolders && listsOwnFolder ? this.below(`${own}/`) : [])];
  }

  private joins(): string[] {
    return argumentsOf(/\b(?:join|resolve)\s*\(/g, this.text);
  }

  private fileAt(path: string): string[] {
    return [this.resolver.sourceAt(resolvePath(path)) ?? []].flat();
  }

  private below(prefix: string): string[] {
    return this.sources.filter((source) => source.startsWith(prefix));
  }
}

export function filesLoadedByPath(
  file: string,
  text: string,
  sources: readonly string[],
  resolver: ModuleResolver,
): string[] {
  const withoutCommentLines = text.replace(/^[ \t]*(\/\/|\* ).*/gm, "");
  return new PathLoads(file, withoutCommentLines, sources, resolver).all();
}
