import { hasSourceExtension } from "../../0-base/file-kinds.js";
import { basename, dirname, isInside, join } from "../../0-base/paths.js";
import { moduleMockers } from "../../0-frameworks/tools/module-mockers.js";
import { swapsInConfig, swapsInManifest, type Swap } from "./name-mapper.js";
import { filesLoadedByPath } from "./path-loads.js";
import { isRelative, type ModuleResolver } from "./resolver.js";

/**
 * Generous on purpose: a file that only seems to import another is merely looked at for nothing. The string is
 * only looked ahead at, so that a false start, as in `"from", require("./a")`, swallows nothing. A backtick
 * after `from` is prose in a comment: only a call can take a template.
 */
const specifierPattern = new RegExp(
  String.raw`(?:\b(?:from|import)(?!\s*\x60)|(?:require|import|${moduleMockers}|URL)[\w.]*(?:<[^\n]*>)?\s*\()(?=(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*["'\x60]([^"'\x60\n]+)["'\x60])|["'](\.\.?\/[^"'\n]+)["']\s*:`,
  "gi",
);

function stemOf(path: string): string {
  const name = basename(path).replace(/\.[cm]?[jt]sx?$/, "");
  return name === "index" ? basename(dirname(path)) : name;
}

/** As in the example of a doc comment. A line that starts with `* as` is an import's own. */
function isOnCommentLine(text: string, position: number): boolean {
  const start = text.slice(text.lastIndexOf("\n", position) + 1, position + "import".length);
  return /^\s*(\/\/|\*(?!\s*(as|from)\b))/.test(start) && !start.includes("*/");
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
  private readonly pathLoaders = new Map<string, Set<string>>();
  private readonly rewirers = new Map<string, string>();
  private readonly rivals = new Map<string, string>();
  private readonly imported = new Map<string, Set<string>>();
  /** Files that take the exports of whichever file loads them. */
  private readonly parentReaders = new Set<string>();
  private unreadable: UnseenImport | undefined;

  constructor(
    private readonly files: readonly string[],
    private readonly read: (path: string) => string | undefined,
    private readonly resolver: ModuleResolver,
  ) {
    const [rewiring, swapping]: [string[], [Swap[], string][]] = [[], []];
    for (const file of files) {
      const text = read(file);
      if (text === undefined) {
        this.unreadable ??= { importer: file };
        continue;
      }
      this.scan(file, text, resolver);
      for (const loaded of filesLoadedByPath(file, text, files, resolver))
        this.pathLoaders.set(loaded, (this.pathLoaders.get(loaded) ?? new Set()).add(file));
      if (/\.__(get|set|with|Rewire|GetDependency)__\(/.test(text)) rewiring.push(file);
      if (/moduleNameMapper|\balias\b/.test(text)) swapping.push([swapsInConfig(text), file]);
    }
    for (const test of rewiring) this.noteRewiring(test);
    for (const [swaps, config] of swapping) this.noteSwaps(swaps, config, resolver);
    for (const { folder, manifest } of resolver.homes)
      this.noteSwaps(swapsInManifest(manifest), join(folder, "package.json"), resolver);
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
    const [loader] = this.pathLoaders.get(file) ?? [];
    return loader ?? [...this.parentReaders].find((reader) => this.dependentsOf([reader]).has(file));
  }

  /** The files that load one of these by a path, or that one of these loads so. */
  linkedByPath(files: ReadonlySet<string>): string[] {
    return [...this.pathLoaders].flatMap(([loaded, loaders]) => {
      if (files.has(loaded)) return [...loaders];
      return [...loaders].some((loader) => files.has(loader)) ? [loaded] : [];
    });
  }

  /** A test that may get at the file's functions, or replace them, through rewire. */
  rewirerOf(file: string): string | undefined {
    return this.rewirers.get(file);
  }

  /** A file that may import this one unseen: through an alias that only a bundler knows, or being unreadable. */
  possibleImportOf(file: string): UnseenImport | undefined {
    return this.unresolved.get(stemOf(file)) ?? this.unreadable;
  }

  /** A file that cannot be opened as typed source, and may call a method of this name that `home` declares. */
  outsiderNaming(name: string, home: string): string | undefined {
    const call = new RegExp(`\\.${name.replaceAll("$", "\\$")}\\b`);
    return this.files.find((file) => file !== home && !hasSourceExtension(file) && call.test(this.read(file) ?? ""));
  }

  /** Whether a new file in the folder would be loaded by a computed load, a glob or an autoloader. */
  isLoadedWholesale(folder: string): boolean {
    const probe = join(folder, "result.js");
    return this.files.some((file) =>
      filesLoadedByPath(file, this.read(file) ?? "", [probe], this.resolver).includes(probe),
    );
  }

  private scan(file: string, text: string, resolver: ModuleResolver): void {
    const seen = new Set<string>();
    for (const match of text.matchAll(specifierPattern)) {
      const specifier = match[1] ?? match[2] ?? "";
      if (/[\s:]|\$\{/.test(specifier) && !isRelative(specifier)) continue;
      if (seen.has(specifier)) continue;
      const target = resolver.resolve(specifier, file);
      if (target === undefined && isOnCommentLine(text, match.index)) continue;
      seen.add(specifier);
      const choices = resolver.choicesFor(specifier, file);
      for (const [index, choice] of choices.length > 1 ? choices.entries() : [])
        this.rivals.set(choice, choices.at(index - 1) as string);
      if (target === undefined) {
        const isAlias =
          /^([~$#]|@\/)/.test(specifier) || (!isRelative(specifier) && !resolver.isDependency(specifier, file));
        if (isAlias && match[1])
          this.unresolved.set(stemOf(specifier.replace(/^[@~$#](?!.*\/)/, "")), { importer: file, specifier });
      } else if (target !== "external") {
        this.specifiers.set(`${file}\0${target}`, [...this.specifiersOf(target, file), specifier]);
        this.importers.set(target, (this.importers.get(target) ?? new Set()).add(file));
        this.imported.set(file, (this.imported.get(file) ?? new Set()).add(target));
      }
    }
    if (/\b(module\.parent|require\.main)\??\.exports\b/.test(text)) this.parentReaders.add(file);
  }

  /** A test that reaches into a module can call its private functions, and replace what it imports. */
  private noteRewiring(test: string): void {
    for (const module of this.imported.get(test) ?? [])
      for (const file of [module, ...(this.imported.get(module) ?? [])]) this.rewirers.set(file, test);
  }

  private noteSwaps(swaps: readonly Swap[], config: string, resolver: ModuleResolver): void {
    const home = resolver.packageFolderOf(config);
    for (const [importer, targets] of swaps.length > 0 ? this.imported : []) {
      for (const target of isInside(home, importer) ? targets : []) {
        const isSwapped = (specifier: string): boolean => swaps.some((swap) => swap(specifier, stemOf(target)));
        if (this.specifiersOf(target, importer).some(isSwapped)) this.rivals.set(target, config);
      }
    }
  }
}
