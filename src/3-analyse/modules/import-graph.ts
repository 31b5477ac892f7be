import { cachedPer } from "../../0-base/cached-per.js";
import { withoutExtension } from "../../0-base/file-kinds.js";
import { basename, isInside, join, relativePath } from "../../0-base/paths.js";
import { frameworks } from "../../0-frameworks/index.js";
import type { GraphFacts } from "./graph-facts.js";
import type { Loader } from "./path-loaders.js";
import type { Link } from "./reading/reading.js";
import { spellingsOf } from "./source-index.js";
import type { TakenPart } from "./taken-parts.js";
import type { UnseenImport } from "./unseen-imports.js";

/** Which files of the project may load which. */
export class ImportGraph {
  constructor(private readonly facts: GraphFacts) {}

  /** What the project's files copy, serve or read as text. */
  get takings(): readonly TakenPart[] {
    return this.facts.takings;
  }

  /** The files that are not source. */
  get outsiders(): ReadonlySet<string> {
    return this.facts.outsiders;
  }

  /** The folder that holds the whole project. */
  get root(): string {
    return this.facts.index.root;
  }

  /** Outsiders are among them. */
  importersOf(file: string): ReadonlySet<string> {
    return this.facts.importers.get(file) ?? new Set();
  }

  /** Whether code other than tests imports the file, or its package offers it. */
  hasUsers(file: string): boolean {
    return (
      this.facts.index.isEntryPoint(file) || [...this.importersOf(file)].some((user) => !this.facts.index.isTest(user))
    );
  }

  isProgram(file: string): boolean {
    return this.facts.programs.has(file);
  }

  /** Whether the file is a program, or code other than tests imports more of it than its types. */
  isExplained(file: string): boolean {
    if (this.isProgram(file)) return true;
    const runsIt = (user: string): boolean => this.linksTo(file, user).some(({ isTypeOnly }) => !isTypeOnly);
    return [...this.importersOf(file)].some((user) => user !== file && !this.facts.index.isTest(user) && runsIt(user));
  }

  /** The ways in which `importer` names `file`. */
  specifiersOf(file: string, importer: string): string[] {
    return [...new Set(this.linksTo(file, importer).map(({ specifier }) => specifier))];
  }

  linksTo(file: string, importer: string): readonly Link[] {
    return this.facts.links.get(`${importer}\0${file}`) ?? [];
  }

  /** The names of its exports and classes. */
  declaredBy(file: string): readonly string[] {
    return this.facts.declared.get(file) ?? [];
  }

  /** Whether the file is not source: a component, a page, settings, or code that is ignored or built. */
  isOutsider(file: string): boolean {
    return this.facts.outsiders.has(file);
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
    for (const file of dependencies) for (const target of this.facts.imported.get(file) ?? []) dependencies.add(target);
    return dependencies;
  }

  /** A file that the same import loads on another platform or under another condition, or a config that says so. */
  rivalOf(file: string): string | undefined {
    return this.facts.rivals.get(file) ?? this.facts.standIns.get(file);
  }

  /** Whether nothing but a likeness of their exports speaks for that. */
  isRivalGuessed(file: string): boolean {
    return !this.facts.rivals.has(file);
  }

  /** Whether a new file would answer to a name that code uses already: to look for a file, to write one, or for a package. */
  isSpokenFor(path: string): boolean {
    return this.facts.spelled.has(path) || this.facts.spelled.has(withoutExtension(basename(path)));
  }

  /** Who may load the file, or its export of this name, by a path that no import shows. */
  loaderOf(file: string, name?: string): Loader | undefined {
    const loader = this.facts.loaders.of(file).find((each) => each.name === undefined || each.name === name);
    if (loader) return loader;
    const reader = this.facts.parentReaders.find((each) => this.dependentsOf([each]).has(file));
    return reader === undefined ? undefined : { file: reader };
  }

  /** Every file that may load this one by a path that no import shows. */
  loadersOf(file: string): readonly Loader[] {
    return this.facts.loaders.of(file);
  }

  /** A file that may load this one by a path that it computes, or that names it for someone else to load. */
  computedLoaderOf(file: string): string | undefined {
    return this.loaderOf(file)?.file;
  }

  /** Whether a new file in the folder would be loaded by a computed load, a glob or an autoloader that points there. */
  isLoadedWholesale(folder: string): boolean {
    const files = ["js", "ts", "mjs", "cjs"].map((ending) => join(folder, `result.${ending}`));
    return files.some((file) => this.facts.loaders.wouldLoad(file) || this.isAutoImported(file));
  }

  /** A file that may get at this one's private functions, or replace them: through rewire, or by running its text. */
  rewirerOf(file: string): string | undefined {
    return this.facts.rewirers.get(file);
  }

  /**
   * A file that may import this one unseen: through an alias that only its tool knows, or being unreadable.
   * `exports` narrows the question to the names that lead to one function.
   */
  possibleImportOf(file: string, exports?: readonly (string | undefined)[]): UnseenImport | undefined {
    const declared = exports ? ["default"] : this.declaredBy(file);
    return this.facts.unseen.of(file, exports ?? [undefined], declared) ?? this.facts.unreadable;
  }

  /** A file that may use the export without importing it, as its framework lets it. */
  autoImporterOf(file: string, name = "default"): string | undefined {
    if (!this.isAutoImported(file)) return undefined;
    const stem = basename(spellingsOf(file).at(-1) ?? file);
    const word = name === "default" ? stem.replace(/[-_.](\w)/g, (_, letter: string) => letter.toUpperCase()) : name;
    const importsIt = (user: string): boolean => this.linksTo(file, user).some(({ names }) => names?.includes(name));
    return [...this.facts.names.scripts, ...this.facts.index.files, ...this.facts.scripts].find(
      (user) => user !== file && this.facts.names.wordsIn(user).has(word) && !importsIt(user),
    );
  }

  /** The sources, scripts and settings whose text holds one of the words. */
  filesNaming = cachedPer((words: RegExp): string[] =>
    [
      ...this.facts.index.files,
      ...this.facts.scripts,
      ...this.facts.names.scripts,
      ...this.facts.names.settings,
    ].filter((file) => words.test(this.facts.read(file) ?? "")),
  );

  /** A test that may use this name of a Vue component's script, which Vue Test Utils offers as a member of `vm`. */
  testReaching(name: string): string | undefined {
    const mayReach = (words: ReadonlySet<string>): boolean => words.has("vm") && words.has(name);
    const { index, names } = this.facts;
    return [...index.files].find((file) => index.isTest(file) && mayReach(names.wordsIn(file)));
  }

  /** A file that cannot be opened as typed source, and may call a method of this name that `home` declares. */
  outsiderNaming(name: string, home: string): string | undefined {
    const { names, index } = this.facts;
    const dependents = this.dependentsOf([home]);
    const folders = [...new Set([...dependents].map((file) => index.homeOf(file)))];
    const mayHoldInstance = (file: string): boolean =>
      folders.some((folder) => isInside(folder, file) || isInside(index.homeOf(file), folder));
    // Settings can wire up a method only by also naming its file, or its class.
    const owners = this.declaredBy(home).filter((each) => /^[A-Z]/.test(each));
    const namesOwner = (file: string): boolean =>
      this.facts.loaders.of(home).some((loader) => loader.file === file) ||
      owners.some((each) => names.wordsIn(file).has(each));
    return (
      names.usersOf(name).find(mayHoldInstance) ??
      [...dependents].find((file) => this.isOutsider(file) && names.membersIn(file).callsByKey) ??
      names.settings.find((file) => names.wordsIn(file).has(name) && namesOwner(file))
    );
  }

  /** An `export {}` alone only makes a module of the file. */
  offersValues(file: string): boolean {
    const words = this.facts.names.wordsIn(file);
    if (words.has("exports") || !words.has("export")) return words.has("exports");
    return this.declaredBy(file).length > 0 || words.has("default") || this.facts.imported.has(file);
  }

  private isAutoImported(file: string): boolean {
    const home = this.facts.index.homeOf(file);
    return frameworks.some(
      ({ autoImports }) =>
        autoImports?.files.test(relativePath(home, file)) &&
        this.facts.resolver.dependsOn(autoImports.dependencies, file),
    );
  }
}
