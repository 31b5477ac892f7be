import { basename, dirname, join } from "../project/paths.js";
import { isRelative, type ModuleResolver } from "./resolver.js";

/**
 * Generous on purpose: a file that only seems to import another is merely looked at for nothing. The string is
 * only looked ahead at, so that a false start, as in `"from", require("./a")`, swallows nothing. A backtick
 * after `from` is prose in a comment: only a call can take a template.
 */
const specifierPattern =
  /(?:\b(?:from|import)(?!\s*`)|(?:require|import|mock|rewire|proxyquire|URL)[\w.]*(?:<[^\n]*>)?\s*\()(?=(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`])|["'](\.\.?\/[^"'\n]+)["']\s*:/gi;

/** A relative path that is not written straight into an `import` or a `require`. */
const loosePathPattern = /["'`](?<!(?:\bfrom|\bimport|\b(?:require|import)\s*\()\s*.)(\.\.?\/[^"'`\n]*\w)["'`]/g;

/** A load whose argument is computed, or a bundler's call that takes a whole folder. */
const computedLoadPattern =
  /\b(?:require|import)\s*\(\s*(?:\/\*[^]*?\*\/\s*)*(?!(["'`])[^"'`$\n]*\1\s*[,)])([^\n]*)|\b(?:import\.meta\.glob\w*|require\.context)(?:<[^\n(]*>)?\s*\(([^\n]*)/g;

function stemOf(path: string): string {
  const name = basename(path).replace(/\.[cm]?[jt]sx?$/, "");
  return name === "index" ? basename(dirname(path)) : name;
}

/** As in the example of a doc comment. A line that starts with `* as` is an import's own. */
function isOnCommentLine(text: string, position: number): boolean {
  const start = text.slice(text.lastIndexOf("\n", position) + 1, position + "import".length);
  return /^\s*(\/\/|\*(?!\s*(as|from)\b))/.test(start) && !start.includes("*/");
}

/** The start of every path that a computed load can name, when it is known to point into the project. */
function prefixLoadedBy(argument: string, importer: string): string | undefined {
  const literals = [...argument.matchAll(/["'`]([^"'`$*{]*)[^"'`]*["'`]/g)].map(([, text = ""]) => text);
  if (/__dirname|import\.meta\.(url|dirname)/.test(argument)) {
    const folders = literals.filter((text) => !/\.\w+$/.test(text));
    return `${join(dirname(importer), ...folders).replace(/\/$/, "")}/`;
  }
  const [first] = literals;
  return first !== undefined && /^\[?\s*["'`]/.test(argument) && isRelative(first)
    ? join(dirname(importer), first)
    : undefined;
}

interface UnseenImport {
  importer: string;
  /** Missing when the importer cannot be read. */
  specifier?: string;
}

/** Which files mention which, from their text alone. No program has to be loaded for it. */
export class ImportGraph {
  private readonly importers = new Map<string, Set<string>>();
  private readonly specifiers = new Map<string, string[]>();
  private readonly unresolved = new Map<string, UnseenImport>();
  private readonly computedLoads: { prefix: string; importer: string }[] = [];
  private readonly namedLoads = new Map<string, string>();
  private readonly rivals = new Map<string, string>();
  private readonly imported = new Map<string, Set<string>>();
  /** Files that take the exports of whichever file loads them. */
  private readonly parentReaders = new Set<string>();
  private unreadable: UnseenImport | undefined;

  constructor(files: readonly string[], read: (path: string) => string | undefined, resolver: ModuleResolver) {
    for (const file of files) {
      const text = read(file);
      if (text === undefined) this.unreadable ??= { importer: file };
      else this.scan(file, text, resolver);
    }
  }

  importersOf(file: string): ReadonlySet<string> {
    return this.importers.get(file) ?? new Set();
  }

  /** The ways in which `importer` names `file`. */
  specifiersOf(file: string, importer: string): string[] {
    return this.specifiers.get(`${importer}\0${file}`) ?? [];
  }

  /** The files themselves, and all that import them directly or not. */
  dependentsOf(files: Iterable<string>): Set<string> {
    const dependents = new Set(files);
    for (const file of dependents) for (const importer of this.importersOf(file)) dependents.add(importer);
    return dependents;
  }

  /** The files themselves, and all that they import directly or not. */
  dependenciesOf(files: Iterable<string>): Set<string> {
    const dependencies = new Set(files);
    for (const file of dependencies) for (const target of this.imported.get(file) ?? []) dependencies.add(target);
    return dependencies;
  }

  /** Whether the specifier leads to one of the project's own files. */
  isInternal(specifier: string, importer: string): boolean {
    return [...(this.imported.get(importer) ?? [])].some((file) =>
      this.specifiersOf(file, importer).includes(specifier),
    );
  }

  /** A file that the same import loads on another platform, or under another condition. */
  rivalOf(file: string): string | undefined {
    return this.rivals.get(file);
  }

  /** A file that may load this one by a path that it computes. */
  computedLoaderOf(file: string): string | undefined {
    return (
      this.namedLoads.get(file) ??
      this.computedLoads.find(({ prefix }) => file.startsWith(prefix))?.importer ??
      [...this.parentReaders].find((reader) => this.dependentsOf([reader]).has(file))
    );
  }

  /** A file that may import this one unseen: through an alias that only a bundler knows, or being unreadable. */
  possibleImportOf(file: string): UnseenImport | undefined {
    return this.unresolved.get(stemOf(file)) ?? this.unreadable;
  }

  private scan(file: string, text: string, resolver: ModuleResolver): void {
    const seen = new Set<string>();
    for (const match of text.matchAll(specifierPattern)) {
      const specifier = match[1] ?? match[2] ?? "";
      if (/[\s$:]/.test(specifier.replace(/^\$\w*/, "")) && !isRelative(specifier)) continue;
      if (seen.has(specifier)) continue;
      const target = resolver.resolve(specifier, file);
      if (target === undefined && isOnCommentLine(text, match.index)) continue;
      seen.add(specifier);
      const choices = resolver.choicesFor(specifier, file);
      for (const [index, choice] of choices.length > 1 ? choices.entries() : [])
        this.rivals.set(choice, choices.at(index - 1) as string);
      if (target === undefined) {
        const isAlias =
          /^([~$#]|@\/)/.test(specifier) ||
          (specifier.includes("/") && !isRelative(specifier) && !resolver.isDependency(specifier, file));
        if (isAlias && match[1]) this.unresolved.set(stemOf(specifier), { importer: file, specifier });
      } else if (target !== "external") {
        this.specifiers.set(`${file}\0${target}`, [...this.specifiersOf(target, file), specifier]);
        this.importers.set(target, (this.importers.get(target) ?? new Set()).add(file));
        this.imported.set(file, (this.imported.get(file) ?? new Set()).add(target));
      }
    }
    if (/\b(module\.parent|require\.main)\??\.exports\b/.test(text)) this.parentReaders.add(file);
    this.scanComputedLoads(file, text, resolver);
  }

  private scanComputedLoads(file: string, text: string, resolver: ModuleResolver): void {
    const prefixes = [...text.matchAll(computedLoadPattern)].map((match) =>
      prefixLoadedBy(match[2] ?? match[3] ?? "", file),
    );
    for (const prefix of prefixes) if (prefix) this.computedLoads.push({ prefix, importer: file });
    // With `require(path)`, or a `require` under another name, any path in the file may be what is loaded.
    if (!prefixes.includes(undefined) && !/\bcreateRequire\b|=\s*require\s*(;|$)/m.test(text)) return;
    for (const [, path = ""] of text.matchAll(loosePathPattern)) {
      const target = resolver.resolve(path, file);
      if (target) this.namedLoads.set(target, file);
    }
  }
}
