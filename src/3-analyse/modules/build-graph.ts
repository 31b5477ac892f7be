import { hasSourceExtension, isDeclarationFile } from "../../0-base/file-kinds.js";
import { addTo, append } from "../../0-base/group-by.js";
import { dirname, join } from "../../0-base/paths.js";
import { sourceAt } from "../../0-base/source-lookup.js";
import { readOutsider } from "./built-copies.js";
import { isSwap } from "./config-aliases.js";
import { GraphFacts, type ProjectFiles } from "./graph-facts.js";
import { ImportGraph } from "./import-graph.js";
import { IndirectLoads } from "./indirect-loads.js";
import { isPattern, patternsOfLoad } from "./path-patterns.js";
import { onlyOffersInspection } from "./reading/inspecting.js";
import { kindOf, readFile } from "./reading/read-file.js";
import type { Link, Mention, Reading } from "./reading/reading.js";
import { isRelative, type ModuleResolver } from "./resolver.js";
import { partsTakenBy } from "./taken-parts.js";

class GraphBuilder {
  constructor(
    private readonly facts: GraphFacts,
    private readonly indirect: IndirectLoads,
  ) {}

  build(files: ProjectFiles): void {
    const { facts } = this;
    const readings = this.readAll(files);
    for (const [file, { aliases }] of readings) facts.aliases.add(aliases, file);
    for (const { config, files: shims } of facts.aliases.shims())
      facts.loaders.add(shims, { file: config, onlyNames: true });
    for (const [file, reading] of readings) this.take(file, reading, files.read);
    this.indirect.noteAll(readings);
    // What is tied to the sources is no mere product of them.
    for (const [file, kind] of facts.built) if (facts.imported.has(file)) facts.names.add(file, kind);
  }

  private readAll({ sources, outsiders, read }: ProjectFiles): Map<string, Reading> {
    const readings = new Map<string, Reading>();
    for (const file of [...sources, ...this.facts.scripts]) {
      const text = read(file);
      if (text === undefined) this.facts.unreadable ??= { importer: file };
      else readings.set(file, readFile(file, text));
    }
    for (const outsider of outsiders) {
      const { path, output, linksTo } = outsider;
      if (linksTo !== undefined) {
        // A link gives a file a second name and place, for someone to find it by.
        this.facts.loaders.add([linksTo], { file: path, onlyNames: true });
        continue;
      }
      const text = read(path);
      if (text === undefined) {
        if (hasSourceExtension(path) && output === undefined) this.facts.unreadable ??= { importer: path };
        continue;
      }
      const { reading, isBuilt } = readOutsider(outsider, text, this.facts.index);
      if (isBuilt) this.facts.built.set(path, kindOf(path, text));
      else this.facts.names.add(path, kindOf(path, text));
      readings.set(path, reading);
    }
    return readings;
  }

  private take(file: string, reading: Reading, read: ProjectFiles["read"]): void {
    const { links, loads, mentions, takings, stubs, declared, readsParent, offersItself } = reading;
    if (offersItself) this.facts.loaders.add([file], { file, onlyNames: true });
    this.facts.takings.push(...takings.flatMap((taking) => partsTakenBy(taking, file, this.facts.index)));
    this.facts.declared.set(file, declared);
    if (reading.isProgram) this.facts.programs.add(file);
    for (const { path } of hasSourceExtension(file) ? mentions : [])
      if (this.facts.index.holds(path)) this.facts.spelled.add(path);
    for (const { specifier } of links) if (/^\w+$/.test(specifier)) this.facts.spelled.add(specifier);
    if (readsParent) this.facts.parentReaders.push(file);
    const resolutions = new Map<string, string | undefined>();
    for (const link of links) {
      if (link.isExample) {
        const shown = this.facts.resolver.sourceExactlyAt(join(dirname(file), link.specifier));
        if (shown) this.facts.unseen.addTo(shown, { ...link, importer: file });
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
      .filter((mention) => !this.indirect.isComputedInTest(mention, file))
      .map((mention) => (isOnlyLookedAt(mention) ? { ...mention, opensFolder: false, mayOpenFolder: false } : mention));
    this.facts.loaders.addMentions(certain, file);
    for (const { module, specifier } of stubs) {
      // Some tools read the key from the test, and some from the module under test.
      for (const from of [file, this.facts.resolver.resolve(module, file)]) {
        const replaced = from && from !== "external" ? this.facts.resolver.resolve(specifier, from) : undefined;
        if (replaced) this.facts.rivals.set(replaced, file);
      }
    }
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const choices = this.facts.resolver.choicesFor(specifier, importer);
    for (const [index, choice] of choices.length > 1 ? choices.entries() : [])
      this.facts.rivals.set(choice, choices.at(index - 1) as string);
    // Code that git ignores can pass a source's exports on to other source.
    const between = isRelative(specifier)
      ? sourceAt(join(dirname(importer), specifier), this.facts.outsiders)
      : undefined;
    if (between) addTo(this.facts.importers, between, importer);
    return this.facts.resolver.resolve(specifier, importer);
  }

  private follow(link: Link, target: string | undefined, importer: string): void {
    const redirections = this.facts.aliases.redirectionsOf(link.specifier, importer);
    for (const other of redirections.flatMap(({ files }) => files))
      if (other !== target) this.facts.unseen.addTo(other, { ...link, importer });
    if (target === undefined) {
      const isAnswered = redirections.some(
        ({ files, paths }) => files.length > 0 || paths.some((path) => /^\w+:/.test(path)),
      );
      if (!isAnswered) this.facts.unseen.add(link, importer);
    } else if (target === "external") {
      const shadow = this.facts.resolver.shadowOf(link.specifier, importer) ?? this.namesakeOfPackage(link, importer);
      if (shadow && shadow !== importer) this.facts.unseen.addTo(shadow, { ...link, importer });
    } else {
      const swap = redirections.find((redirection) => isSwap(redirection, target));
      if (swap) this.facts.rivals.set(target, swap.config);
      append(this.facts.links, `${importer}\0${target}`, link);
      addTo(this.facts.importers, target, importer);
      addTo(this.facts.imported, importer, target);
    }
  }

  /** A bundler's module roots, or `NODE_PATH`, put a source before the package of its name. */
  private namesakeOfPackage({ specifier, names }: Link, importer: string): string | undefined {
    if (!names || names.includes("default") || !/^[\w-]+(\/|$)/.test(specifier)) return undefined;
    return this.facts.resolver.sourceExactlyAt(join(this.facts.index.homeOf(importer), "src", specifier));
  }

  private noteLoad(path: string, file: string): void {
    const { index, loaders } = this.facts;
    const aliased = this.facts.aliases.redirectionsOf(path, file);
    if (isPattern(path)) {
      const patterns = aliased.flatMap(({ paths, config }) =>
        paths.flatMap((each) => patternsOfLoad(each, config, index)),
      );
      return loaders.addPatterns([...patterns, ...patternsOfLoad(path, file, index)], { file });
    }
    const target = index.holds(path)
      ? this.facts.resolver.sourceAt(join(path))
      : this.facts.resolver.resolve(path, file);
    loaders.add(
      aliased.flatMap(({ files }) => files),
      { file },
    );
    if (target === undefined && !index.holds(path)) this.facts.unseen.add({ specifier: path }, file);
    else if (target && target !== "external")
      loaders.add([target, ...this.facts.resolver.choicesFor(path, file)], { file });
  }
}

/** Each file is parsed on its own, so no program has to be loaded. */
export function buildImportGraph(files: ProjectFiles, resolver: ModuleResolver): ImportGraph {
  const facts = new GraphFacts(files, resolver);
  const graph = new ImportGraph(facts);
  new GraphBuilder(facts, new IndirectLoads(facts, graph)).build(files);
  return graph;
}
