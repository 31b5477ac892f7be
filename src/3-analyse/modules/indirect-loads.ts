import { hasSourceExtension, isDeclarationFile } from "../../0-base/file-kinds.js";
import { isInside, join } from "../../0-base/paths.js";
import type { GraphFacts, ProjectFiles } from "./graph-facts.js";
import type { ImportGraph } from "./import-graph.js";
import { patternsOfLoad } from "./path-patterns.js";
import { isConfig } from "./reading/code-mentions.js";
import { onlyInspects } from "./reading/inspecting.js";
import { unknownPart, type Mention, type Reading } from "./reading/reading.js";
import { standInsAmong } from "./stand-ins.js";

/** The ways to reach a file that can be judged only once every import is known. */
export class IndirectLoads {
  constructor(
    private readonly facts: GraphFacts,
    private readonly graph: ImportGraph,
  ) {}

  noteAll(readings: ReadonlyMap<string, Reading>): void {
    const { facts, graph } = this;
    for (const [file, { mentions }] of readings) this.noteComputedInTest(mentions, file, facts.read);
    for (const [file, { loads }] of readings) this.noteUnplacedLoads(file, loads);
    for (const [file, { rewires }] of readings) if (rewires) this.noteRewiring(file);
    for (const [file, { evaluatesFiles }] of readings) if (evaluatesFiles) this.noteEvaluation(file);
    this.noteStandIns();
    facts.loaders.openWorkplaces((file) => !graph.hasUsers(file) && graph.offersValues(file));
  }

  isComputedInTest({ path, isLoad }: Mention, file: string): boolean {
    return path.includes(unknownPart) && !isLoad && !this.graph.isOutsider(file) && this.facts.index.isTest(file);
  }

  /** A path that tests compute names nothing to load, if all the code that can come by it only looks at files. */
  private noteComputedInTest(mentions: readonly Mention[], file: string, read: ProjectFiles["read"]): void {
    const computed = mentions.filter((mention) => this.isComputedInTest(mention, file));
    if (computed.length === 0) return;
    const isHosted = (each: string): boolean =>
      isConfig(each) || this.facts.loaders.of(each).length > 0 || this.graph.importersOf(each).size === 0;
    const keepsItToItself = (each: string): boolean =>
      this.facts.index.isTest(each) &&
      !this.graph.isOutsider(each) &&
      !(isHosted(each) && this.graph.offersValues(each)) &&
      onlyInspects(each, read(each) ?? "", (specifier) =>
        [...(this.facts.imported.get(each) ?? [])].some((target) =>
          this.graph.specifiersOf(target, each).includes(specifier),
        ),
      );
    if (![...this.graph.dependenciesOf(this.graph.dependentsOf([file]))].every(keepsItToItself))
      this.facts.loaders.addMentions(computed, file);
  }

  /** A path whose start is unknown may come from any package that uses the loader, or that it stands over. */
  private noteUnplacedLoads(file: string, loads: readonly string[]): void {
    const unplaced = new Set(loads.filter((path) => path.startsWith(unknownPart)));
    if (unplaced.size === 0) return;
    const users = [...this.graph.dependentsOf([file])].map((user) => this.facts.index.homeOf(user));
    const homes = new Set([...users, ...this.facts.resolver.homesServedBy(file)]);
    homes.delete(this.facts.index.homeOf(file));
    const patterns = [...homes].flatMap((home) =>
      [...unplaced].flatMap((path) => patternsOfLoad(path, `${home}/_`, this.facts.index)),
    );
    this.facts.loaders.addPatterns(patterns, { file });
  }

  private noteStandIns(): void {
    const isKeptCode = (file: string): boolean =>
      hasSourceExtension(file) && !isDeclarationFile(file) && !this.facts.built.has(file);
    const files = [...this.facts.index.files, ...[...this.facts.outsiders].filter(isKeptCode)];
    for (const [spare, replaced] of standInsAmong(files, this.graph, this.facts.index)) {
      this.facts.standIns.set(replaced, spare).set(spare, replaced);
    }
  }

  /** Whoever runs a file's text has all of its top-level names. It may be told of the file by those who import it. */
  private noteEvaluation(evaluator: string): void {
    const tellers = new Set([evaluator, ...this.graph.importersOf(evaluator)]);
    const read = this.facts.takings
      .filter(({ file }) => tellers.has(file))
      .flatMap(({ patterns }) => patterns.filter((each) => each !== ".").map((each) => join(this.graph.root, each)));
    for (const file of this.facts.index.files) {
      const isNamed = this.facts.loaders.of(file).some((loader) => loader.onlyNames && tellers.has(loader.file));
      if (isNamed || read.some((path) => isInside(path, file))) this.facts.rewirers.set(file, evaluator);
    }
  }

  /** A test that reaches into a module can call its private functions, and replace what it imports. */
  private noteRewiring(test: string): void {
    for (const module of this.facts.imported.get(test) ?? [])
      for (const file of [module, ...(this.facts.imported.get(module) ?? [])]) this.facts.rewirers.set(file, test);
  }
}
