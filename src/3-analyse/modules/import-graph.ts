import { cachedPer } from "../../0-base/cached-per.js";
import { hasSourceExtension, isDeclarationFile, withoutExtension } from "../../0-base/file-kinds.js";
import { append } from "../../0-base/group-by.js";
import { basename, dirname, isInside, join, relativePath } from "../../0-base/paths.js";
import { sourceAt } from "../../0-base/source-lookup.js";
import { frameworks } from "../../0-frameworks/index.js";
import type { Outsider } from "../../1-discover/outsiders.js";
import { readOutsider } from "./built-copies.js";
import { ConfigAliases, isSwap } from "./config-aliases.js";
import { OutsiderNames } from "./outsider-names.js";
import { PathLoaders, type Loader } from "./path-loaders.js";
import { isPattern, patternsOfLoad } from "./path-patterns.js";
import { isConfig } from "./reading/code-mentions.js";
import { onlyInspects, onlyOffersInspection } from "./reading/inspecting.js";
import { kindOf, readFile, type FileKind } from "./reading/read-file.js";
import { unknownPart, type Link, type Mention, type Reading } from "./reading/reading.js";
import { isRelative, type ModuleResolver } from "./resolver.js";
import { SourceIndex, spellingsOf } from "./source-index.js";
import { standInsAmong } from "./stand-ins.js";
import { partsTakenBy, type TakenPart } from "./taken-parts.js";
import { UnseenImports, type UnseenImport } from "./unseen-imports.js";

/** The files that the graph is made of. */
export interface ProjectFiles {
  sources: readonly string[];
  /** The modules that components' scripts make. They import as sources do, and no path leads to them. */
  scripts?: readonly string[];
  outsiders: readonly Outsider[];
  /** The folder that holds them all. */
  root: string;
  read(path: string): string | undefined;
}

/** Which files of the project may load which. Each is parsed on its own, so no program has to be loaded. */
export class ImportGraph {
  /** What the project's files copy, serve or read as text. */
  readonly takings: TakenPart[] = [];
  /** The files that are not source. */
  readonly outsiders: ReadonlySet<string>;
  private readonly importers = new Map<string, Set<string>>();
  private readonly imported = new Map<string, Set<string>>();
  private readonly links = new Map<string, Link[]>();
  private readonly declared = new Map<string, string[]>();
  private readonly rewirers = new Map<string, string>();
  private readonly rivals = new Map<string, string>();
  private readonly standIns = new Map<string, string>();
  private readonly programs = new Set<string>();
  /** The paths that code spells out, and the packages that it imports. */
  private readonly spelled = new Set<string>();
  private readonly parentReaders: string[] = [];
  private readonly built = new Map<string, FileKind>();
  private readonly scripts: readonly string[];
  private readonly index: SourceIndex;
  private readonly aliases: ConfigAliases;
  private readonly loaders: PathLoaders;
  private readonly unseen: UnseenImports;
  private readonly names: OutsiderNames;
  private readonly read: ProjectFiles["read"];
  private unreadable: UnseenImport | undefined;

  constructor(
    files: ProjectFiles,
    private readonly resolver: ModuleResolver,
  ) {
    this.read = files.read;
    this.outsiders = new Set(files.outsiders.flatMap(({ path, linksTo }) => (linksTo ? [] : path)));
    this.scripts = files.scripts ?? [];
    this.index = new SourceIndex(files.sources, resolver, files.root, files.outsiders);
    this.aliases = new ConfigAliases(this.index);
    this.loaders = new PathLoaders(this.index);
    this.names = new OutsiderNames(files.read);
    this.unseen = new UnseenImports(this.index, (file) => this.names.wordsIn(file));
    const readings = this.readAll(files);
    for (const [file, { aliases }] of readings) this.aliases.add(aliases, file);
    for (const { config, files: shims } of this.aliases.shims())
      this.loaders.add(shims, { file: config, onlyNames: true });
    for (const [file, reading] of readings) this.take(file, reading, files.read);
    for (const [file, { mentions }] of readings) this.noteComputedInTest(mentions, file, files.read);
    for (const [file, { loads }] of readings) this.noteUnplacedLoads(file, loads);
    for (const [file, { rewires }] of readings) if (rewires) this.noteRewiring(file);
    for (const [file, { evaluatesFiles }] of readings) if (evaluatesFiles) this.noteEvaluation(file);
    this.noteStandIns();
    this.loaders.openWorkplaces((file) => !this.hasUsers(file) && this.offersValues(file));
    // What is tied to the sources is no mere product of them.
    for (const [file, kind] of this.built) if (this.imported.has(file)) this.names.add(file, kind);
  }

  /** The folder that holds the whole project. */
  get root(): string {
    return this.index.root;
  }

  /** Outsiders are among them. */
  importersOf(file: string): ReadonlySet<string> {
    return this.importers.get(file) ?? new Set();
  }

  /** Whether code other than tests imports the file, or its package offers it. */
  hasUsers(file: string): boolean {
    return this.index.isEntryPoint(file) || [...this.importersOf(file)].some((user) => !this.index.isTest(user));
  }

  isProgram(file: string): boolean {
    return this.programs.has(file);
  }

  /** Whether the file is a program, or code other than tests imports more of it than its types. */
  isExplained(file: string): boolean {
    if (this.isProgram(file)) return true;
    const runsIt = (user: string): boolean => this.linksTo(file, user).some(({ isTypeOnly }) => !isTypeOnly);
    return [...this.importersOf(file)].some((user) => user !== file && !this.index.isTest(user) && runsIt(user));
  }

  /** The ways in which `importer` names `file`. */
  specifiersOf(file: string, importer: string): string[] {
    return [...new Set(this.linksTo(file, importer).map(({ specifier }) => specifier))];
  }

  linksTo(file: string, importer: string): readonly Link[] {
    return this.links.get(`${importer}\0${file}`) ?? [];
  }

  /** The names of its exports and classes. */
  declaredBy(file: string): readonly string[] {
    return this.declared.get(file) ?? [];
  }

  /** Whether the file is not source: a component, a page, settings, or code that is ignored or built. */
  isOutsider(file: string): boolean {
    return this.outsiders.has(file);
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

  /** A file that the same import loads on another platform or under another condition, or a config that says so. */
  rivalOf(file: string): string | undefined {
    return this.rivals.get(file) ?? this.standIns.get(file);
  }

  /** Whether nothing but a likeness of their exports speaks for that. */
  isRivalGuessed(file: string): boolean {
    return !this.rivals.has(file);
  }

  /** Whether a new file would answer to a name that code uses already: to look for a file, to write one, or for a package. */
  isSpokenFor(path: string): boolean {
    return this.spelled.has(path) || this.spelled.has(withoutExtension(basename(path)));
  }

  /** Who may load the file, or its export of this name, by a path that no import shows. */
  loaderOf(file: string, name?: string): Loader | undefined {
    const loader = this.loaders.of(file).find((each) => each.name === undefined || each.name === name);
    if (loader) return loader;
    const reader = this.parentReaders.find((each) => this.dependentsOf([each]).has(file));
    return reader === undefined ? undefined : { file: reader };
  }

  /** Every file that may load this one by a path that no import shows. */
  loadersOf(file: string): readonly Loader[] {
    return this.loaders.of(file);
  }

  /** A file that may load this one by a path that it computes, or that names it for someone else to load. */
  computedLoaderOf(file: string): string | undefined {
    return this.loaderOf(file)?.file;
  }

  /** Whether a new file in the folder would be loaded by a computed load, a glob or an autoloader that points there. */
  isLoadedWholesale(folder: string): boolean {
    const files = ["js", "ts", "mjs", "cjs"].map((ending) => join(folder, `result.${ending}`));
    return files.some((file) => this.loaders.wouldLoad(file) || this.isAutoImported(file));
  }

  /** A file that may get at this one's private functions, or replace them: through rewire, or by running its text. */
  rewirerOf(file: string): string | undefined {
    return this.rewirers.get(file);
  }

  /**
   * A file that may import this one unseen: through an alias that only its tool knows, or being unreadable.
   * `exports` narrows the question to the names that lead to one function.
   */
  possibleImportOf(file: string, exports?: readonly (string | undefined)[]): UnseenImport | undefined {
    const declared = exports ? ["default"] : this.declaredBy(file);
    return this.unseen.of(file, exports ?? [undefined], declared) ?? this.unreadable;
  }

  /** A file that may use the export without importing it, as its framework lets it. */
  autoImporterOf(file: string, name = "default"): string | undefined {
    if (!this.isAutoImported(file)) return undefined;
    const stem = basename(spellingsOf(file).at(-1) ?? file);
    const word = name === "default" ? stem.replace(/[-_.](\w)/g, (_, letter: string) => letter.toUpperCase()) : name;
    const importsIt = (user: string): boolean => this.linksTo(file, user).some(({ names }) => names?.includes(name));
    return [...this.names.scripts, ...this.index.files, ...this.scripts].find(
      (user) => user !== file && this.names.wordsIn(user).has(word) && !importsIt(user),
    );
  }

  /** The sources, scripts and settings whose text holds one of the words. */
  filesNaming = cachedPer((words: RegExp): string[] =>
    [...this.index.files, ...this.names.scripts, ...this.names.settings].filter((file) =>
      words.test(this.read(file) ?? ""),
    ),
  );

  /** A file that cannot be opened as typed source, and may call a method of this name that `home` declares. */
  outsiderNaming(name: string, home: string): string | undefined {
    const { names, index } = this;
    const dependents = this.dependentsOf([home]);
    const folders = [...new Set([...dependents].map((file) => index.homeOf(file)))];
    const mayHoldInstance = (file: string): boolean =>
      folders.some((folder) => isInside(folder, file) || isInside(index.homeOf(file), folder));
    // Settings can wire up a method only by also naming its file, or its class.
    const owners = this.declaredBy(home).filter((each) => /^[A-Z]/.test(each));
    const namesOwner = (file: string): boolean =>
      this.loaders.of(home).some((loader) => loader.file === file) ||
      owners.some((each) => names.wordsIn(file).has(each));
    return (
      names.usersOf(name).find(mayHoldInstance) ??
      [...dependents].find((file) => this.isOutsider(file) && names.membersIn(file).callsByKey) ??
      names.settings.find((file) => names.wordsIn(file).has(name) && namesOwner(file))
    );
  }

  /** An `export {}` alone only makes a module of the file. */
  private offersValues(file: string): boolean {
    const words = this.names.wordsIn(file);
    if (words.has("exports") || !words.has("export")) return words.has("exports");
    return this.declaredBy(file).length > 0 || words.has("default") || this.imported.has(file);
  }

  private isAutoImported(file: string): boolean {
    const home = this.index.homeOf(file);
    return frameworks.some(
      ({ autoImports }) =>
        autoImports?.files.test(relativePath(home, file)) && this.resolver.dependsOn(autoImports.dependencies, file),
    );
  }

  private readAll({ sources, outsiders, read }: ProjectFiles): Map<string, Reading> {
    const readings = new Map<string, Reading>();
    for (const file of [...sources, ...this.scripts]) {
      const text = read(file);
      if (text === undefined) this.unreadable ??= { importer: file };
      else readings.set(file, readFile(file, text));
    }
    for (const outsider of outsiders) {
      const { path, output, linksTo } = outsider;
      if (linksTo !== undefined) {
        // A link gives a file a second name and place, for someone to find it by.
        this.loaders.add([linksTo], { file: path, onlyNames: true });
        continue;
      }
      const text = read(path);
      if (text === undefined) {
        if (hasSourceExtension(path) && output === undefined) this.unreadable ??= { importer: path };
        continue;
      }
      const { reading, isBuilt } = readOutsider(outsider, text, this.index);
      if (isBuilt) this.built.set(path, kindOf(path, text));
      else this.names.add(path, kindOf(path, text));
      readings.set(path, reading);
    }
    return readings;
  }

  private take(file: string, reading: Reading, read: ProjectFiles["read"]): void {
    const { links, loads, mentions, takings, stubs, declared, readsParent, offersItself } = reading;
    if (offersItself) this.loaders.add([file], { file, onlyNames: true });
    this.takings.push(...takings.flatMap((taking) => partsTakenBy(taking, file, this.index)));
    this.declared.set(file, declared);
    if (reading.isProgram) this.programs.add(file);
    for (const { path } of hasSourceExtension(file) ? mentions : []) if (this.index.holds(path)) this.spelled.add(path);
    for (const { specifier } of links) if (/^\w+$/.test(specifier)) this.spelled.add(specifier);
    if (readsParent) this.parentReaders.push(file);
    const resolutions = new Map<string, string | undefined>();
    for (const link of links) {
      if (link.isExample) {
        const shown = this.resolver.sourceExactlyAt(join(dirname(file), link.specifier));
        if (shown) this.unseen.addTo(shown, { ...link, importer: file });
        continue;
      }
      if (!resolutions.has(link.specifier)) resolutions.set(link.specifier, this.resolve(link.specifier, file));
      this.follow(link, resolutions.get(link.specifier), file);
    }
    for (const path of new Set(loads)) this.noteLoad(path, file);
    const isOnlyLookedAt = ({ givenTo, opensFolder, mayOpenFolder }: Mention): boolean => {
      const taker = givenTo && (opensFolder || mayOpenFolder) ? resolutions.get(givenTo) : undefined;
      const text = taker && taker !== "external" && !isDeclarationFile(taker) ? read(taker) : undefined;
      return taker !== undefined && text !== undefined && onlyOffersInspection(taker, text);
    };
    const certain = mentions
      .filter((mention) => !this.isComputedInTest(mention, file))
      .map((mention) => (isOnlyLookedAt(mention) ? { ...mention, opensFolder: false, mayOpenFolder: false } : mention));
    this.loaders.addMentions(certain, file);
    for (const { module, specifier } of stubs) {
      // Some tools read the key from the test, and some from the module under test.
      for (const from of [file, this.resolver.resolve(module, file)]) {
        const replaced = from && from !== "external" ? this.resolver.resolve(specifier, from) : undefined;
        if (replaced) this.rivals.set(replaced, file);
      }
    }
  }

  private isComputedInTest({ path, isLoad }: Mention, file: string): boolean {
    return path.includes(unknownPart) && !isLoad && !this.isOutsider(file) && this.index.isTest(file);
  }

  /** A path that tests compute names nothing to load, if all the code that can come by it only looks at files. */
  private noteComputedInTest(mentions: readonly Mention[], file: string, read: ProjectFiles["read"]): void {
    const computed = mentions.filter((mention) => this.isComputedInTest(mention, file));
    if (computed.length === 0) return;
    const isHosted = (each: string): boolean =>
      isConfig(each) || this.loaders.of(each).length > 0 || this.importersOf(each).size === 0;
    const keepsItToItself = (each: string): boolean =>
      this.index.isTest(each) &&
      !this.isOutsider(each) &&
      !(isHosted(each) && this.offersValues(each)) &&
      onlyInspects(each, read(each) ?? "", (specifier) =>
        [...(this.imported.get(each) ?? [])].some((target) => this.specifiersOf(target, each).includes(specifier)),
      );
    if (![...this.dependenciesOf(this.dependentsOf([file]))].every(keepsItToItself))
      this.loaders.addMentions(computed, file);
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const choices = this.resolver.choicesFor(specifier, importer);
    for (const [index, choice] of choices.length > 1 ? choices.entries() : [])
      this.rivals.set(choice, choices.at(index - 1) as string);
    // Code that git ignores can pass a source's exports on to other source.
    const between = isRelative(specifier) ? sourceAt(join(dirname(importer), specifier), this.outsiders) : undefined;
    if (between) addTo(this.importers, between, importer);
    return this.resolver.resolve(specifier, importer);
  }

  private follow(link: Link, target: string | undefined, importer: string): void {
    const redirections = this.aliases.redirectionsOf(link.specifier, importer);
    for (const other of redirections.flatMap(({ files }) => files))
      if (other !== target) this.unseen.addTo(other, { ...link, importer });
    if (target === undefined) {
      const isAnswered = redirections.some(
        ({ files, paths }) => files.length > 0 || paths.some((path) => /^\w+:/.test(path)),
      );
      if (!isAnswered) this.unseen.add(link, importer);
    } else if (target === "external") {
      const shadow = this.resolver.shadowOf(link.specifier, importer) ?? this.namesakeOfPackage(link, importer);
      if (shadow && shadow !== importer) this.unseen.addTo(shadow, { ...link, importer });
    } else {
      const swap = redirections.find((redirection) => isSwap(redirection, target));
      if (swap) this.rivals.set(target, swap.config);
      append(this.links, `${importer}\0${target}`, link);
      addTo(this.importers, target, importer);
      addTo(this.imported, importer, target);
    }
  }

  /** A bundler's module roots, or `NODE_PATH`, put a source before the package of its name. */
  private namesakeOfPackage({ specifier, names }: Link, importer: string): string | undefined {
    if (!names || names.includes("default") || !/^[\w-]+(\/|$)/.test(specifier)) return undefined;
    return this.resolver.sourceExactlyAt(join(this.index.homeOf(importer), "src", specifier));
  }

  /** A path whose start is unknown may come from any package that uses the loader, or that it stands over. */
  private noteUnplacedLoads(file: string, loads: readonly string[]): void {
    const unplaced = new Set(loads.filter((path) => path.startsWith(unknownPart)));
    if (unplaced.size === 0) return;
    const users = [...this.dependentsOf([file])].map((user) => this.index.homeOf(user));
    const homes = new Set([...users, ...this.resolver.homesServedBy(file)]);
    homes.delete(this.index.homeOf(file));
    const patterns = [...homes].flatMap((home) =>
      [...unplaced].flatMap((path) => patternsOfLoad(path, `${home}/_`, this.index)),
    );
    this.loaders.addPatterns(patterns, { file });
  }

  private noteLoad(path: string, file: string): void {
    const { index, loaders } = this;
    const aliased = this.aliases.redirectionsOf(path, file);
    if (isPattern(path)) {
      const patterns = aliased.flatMap(({ paths, config }) =>
        paths.flatMap((each) => patternsOfLoad(each, config, index)),
      );
      return loaders.addPatterns([...patterns, ...patternsOfLoad(path, file, index)], { file });
    }
    const target = index.holds(path) ? this.resolver.sourceAt(join(path)) : this.resolver.resolve(path, file);
    loaders.add(
      aliased.flatMap(({ files }) => files),
      { file },
    );
    if (target === undefined && !index.holds(path)) this.unseen.add({ specifier: path }, file);
    else if (target && target !== "external") loaders.add([target, ...this.resolver.choicesFor(path, file)], { file });
  }

  private noteStandIns(): void {
    const isKeptCode = (file: string): boolean =>
      hasSourceExtension(file) && !isDeclarationFile(file) && !this.built.has(file);
    const files = [...this.index.files, ...[...this.outsiders].filter(isKeptCode)];
    for (const [spare, replaced] of standInsAmong(files, this, this.index)) {
      this.standIns.set(replaced, spare).set(spare, replaced);
    }
  }

  /** Whoever runs a file's text has all of its top-level names. It may be told of the file by those who import it. */
  private noteEvaluation(evaluator: string): void {
    const tellers = new Set([evaluator, ...this.importersOf(evaluator)]);
    const read = this.takings
      .filter(({ file }) => tellers.has(file))
      .flatMap(({ patterns }) => patterns.filter((each) => each !== ".").map((each) => join(this.root, each)));
    for (const file of this.index.files) {
      const isNamed = this.loaders.of(file).some((loader) => loader.onlyNames && tellers.has(loader.file));
      if (isNamed || read.some((path) => isInside(path, file))) this.rewirers.set(file, evaluator);
    }
  }

  /** A test that reaches into a module can call its private functions, and replace what it imports. */
  private noteRewiring(test: string): void {
    for (const module of this.imported.get(test) ?? [])
      for (const file of [module, ...(this.imported.get(module) ?? [])]) this.rewirers.set(file, test);
  }
}

function addTo(sets: Map<string, Set<string>>, key: string, item: string): void {
  sets.set(key, (sets.get(key) ?? new Set()).add(item));
}
