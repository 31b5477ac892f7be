import { isAbsolute } from "node:path";
import { componentOf, hasSourceExtension } from "../0-base/file-kinds.js";
import { Packages } from "../0-base/packages.js";
import { commonFolder, dirname, relativePath, resolvePath } from "../0-base/paths.js";
import { siteId, type Job } from "../0-model/job.js";
import type { Refusal } from "../0-model/reasons/index.js";
import { isOwnText } from "../0-model/runtime-marker.js";
import type { Style } from "../0-model/style.js";
import { findOutsiders } from "../1-discover/outsiders.js";
import { Compiler } from "../2-load/compiler/compiler.js";
import { hasStrictFlag } from "../2-load/compiler/options.js";
import { Trees } from "../2-load/compiler/trees.js";
import { ts } from "../2-load/compiler/ts.js";
import { StatedStyles } from "../2-load/formatters/stated-styles.js";
import { Units, type Unit } from "../2-load/units.js";
import { buildImportGraph } from "../3-analyse/modules/build-graph.js";
import type { ImportGraph } from "../3-analyse/modules/import-graph.js";
import { moduleFormOf } from "../3-analyse/modules/module-form.js";
import { ModuleResolver } from "../3-analyse/modules/resolver.js";
import { factsOf } from "../3-analyse/semantics/file-facts.js";
import type { Directive } from "../4-plan/comments/directives.js";
import { realignDirectives } from "../4-plan/comments/realign.js";
import type { Edit } from "../4-plan/edits/code.js";
import { Document } from "../4-plan/edits/document.js";
import { Names } from "../4-plan/edits/names.js";
import type { Rendering } from "../4-plan/edits/rendering.js";
import { styleOf } from "../4-plan/edits/style.js";
import { filesBehind, requireRuntimeExports } from "../4-plan/imports/foreign-runtime.js";
import { renderWithImports } from "../4-plan/imports/importer.js";
import { Arrangement } from "../4-plan/imports/order/arrangement.js";
import { Layout } from "../4-plan/imports/placement/layout.js";
import { RuntimeFiles } from "../4-plan/imports/runtime-files.js";
import { RuntimeSpecifier } from "../4-plan/imports/runtime-specifier.js";
import { RuntimeUpgrades } from "../4-plan/imports/runtime-upgrades.js";
import { Specifiers } from "../4-plan/imports/specifiers.js";
import { isIgnoredFile } from "../4-plan/requests/ignored-sites.js";
import { keepThrowingMatcher, type KeepThrowing } from "../4-plan/requests/keep-throwing.js";
import { helperFunctions } from "../4-plan/spelling/helper-functions.js";
import { Speller } from "../4-plan/spelling/speller.js";
import { modulesOf } from "../4-plan/spelling/template.js";
import type { FileContext } from "../4-plan/transform.js";
import { Crashes } from "./crashes.js";
import { importSettingOf, runtimeNamesIn } from "./import-setting.js";
import { Ledger } from "./ledger.js";
import { PlanProgress } from "./migration/plan-progress.js";
import { sharedWorkOf, type SharedWork } from "./migration/shared-work.js";

/** A document's text after some edits, not yet accepted. */
export interface Draft {
  document: Document;
  rendering: Rendering;
  /** The runtime file that it imports. */
  runtimePath: string | undefined;
  /** The comments that switch a tool off for code that the edits remove. */
  idle: readonly Directive[];
}

/** The project during a migration: the texts so far, and what became of each site. */
export class Workspace {
  readonly packages: Packages;
  readonly units: Units;
  readonly trees: Trees;
  readonly progress: PlanProgress;
  readonly ledger: Ledger;
  readonly crashes: Crashes;
  readonly runtimeFiles: RuntimeFiles;
  readonly upgrades: RuntimeUpgrades;
  readonly keepThrowing: KeepThrowing;
  readonly documents = new Map<string, Document>();
  /** For each runtime file in use, the files that import it. */
  readonly runtimeImporters = new Map<string, Set<string>>();
  readonly notices: string[] = [];
  private readonly statedStyles: StatedStyles;
  private looseTrees = new Map<string, ts.SourceFile>();
  private resolverOnce: ModuleResolver | undefined;
  private readonly shared: SharedWork;
  private layoutOnce: Layout | undefined;
  private specifiersOnce: Specifiers | undefined;
  private arrangementOnce: Arrangement | undefined;
  private readonly runtimeSpecifier: RuntimeSpecifier | undefined;
  private readonly behindRuntime: ReadonlySet<string>;

  constructor(
    readonly job: Job,
    transformOrder: readonly string[] = [],
    /** Runtime files of format 1 that must stay as they are, each with the reason. */
    heldRuntimes: ReadonlyMap<string, string> = new Map(),
  ) {
    this.shared = job.series ? sharedWorkOf(job.series) : {};
    this.trees = this.shared.trees ??= new Trees();
    this.packages = new Packages(job.cwd);
    this.units = new Units(job.cwd, this.packages, job.project && resolvePath(job.cwd, job.project));
    this.progress = new PlanProgress(job, this.packages, this.documents);
    this.ledger = new Ledger(job.cwd, transformOrder);
    this.crashes = new Crashes(job.cwd);
    this.statedStyles = new StatedStyles(job.cwd, (notice) => this.notices.push(notice));
    this.keepThrowing = keepThrowingMatcher(job.keepThrowing, job.cwd);
    this.runtimeFiles = new RuntimeFiles(this);
    const { specifier } = this.runtimeFiles;
    this.runtimeSpecifier = specifier ? new RuntimeSpecifier(specifier, job, this.units, this.resolver) : undefined;
    const foreignFile = this.runtimeFiles.foreignFile ?? this.runtimeSpecifier?.source;
    if (foreignFile) {
      const needed = job.target.from
        ? helperFunctions(job.target).map(({ name }) => name)
        : ["tryCatch", "tryCatchAsync"];
      requireRuntimeExports(foreignFile, needed, job);
    }
    const isOurs = !specifier && !foreignFile;
    this.upgrades = new RuntimeUpgrades(job, isOurs, heldRuntimes, (source) => this.styleOf(source));
    const ownModules = [foreignFile ?? [], modulesOf(job.target).filter((from) => isAbsolute(from))].flat();
    this.behindRuntime = new Set(
      ownModules.flatMap((file) => [...filesBehind(file, this.units.of(file).options, job)]),
    );
    for (const [path, text] of job.selected) {
      if ((ownModules.includes(path) && path !== job.ownResult) || isOwnText(text)) continue;
      this.documents.set(path, new Document(path, text));
      this.units.ofSelected(path);
    }
  }

  get resolver(): ModuleResolver {
    return (this.resolverOnce ??= new ModuleResolver(this.job.surrounding, this.packages, this.units));
  }

  /** Edits add imports of the runtime and of types only, so the graph of the original texts stays good. */
  get imports(): ImportGraph {
    if (this.shared.imports) return this.shared.imports;
    const { surrounding: sources, roots, cwd } = this.job;
    const root = commonFolder(roots.map((folder) => `${folder}/_`)) ?? cwd;
    const scripts = [...this.job.selected.keys()].filter(componentOf);
    const outsiders = findOutsiders(roots, sources);
    return (this.shared.imports = this.progress.across("imports", (onFile) => {
      const read = (path: string): string | undefined => {
        onFile(path);
        return this.documents.get(path)?.original ?? this.job.readText(path);
      };
      return buildImportGraph({ sources, scripts, outsiders, root, read }, this.resolver);
    }));
  }

  get layout(): Layout {
    return (this.layoutOnce ??= new Layout(this));
  }

  get specifiers(): Specifiers {
    return (this.specifiersOnce ??= new Specifiers(this.layout));
  }

  get arrangement(): Arrangement {
    return (this.arrangementOnce ??= new Arrangement(this.layout, this.resolver));
  }

  compilerFor(unit: Unit): Compiler {
    const texts = {
      read: (path: string) => this.read(path),
      edited: (path: string) => this.documents.get(path)?.text,
      created: () => this.runtimeFiles.planned.keys(),
      // A sibling package's build output is missing before a build, and stale once its exports have changed.
      sourceFor: (specifier: string, isResolved: boolean, importer: string) =>
        this.resolver.byOwnAliases(specifier, importer, unit) ??
        (isResolved ? undefined : this.resolver.byFramework(specifier, importer)) ??
        (isResolved && !this.job.publicApi ? undefined : this.resolver.inWorkspace(specifier)),
    };
    return new Compiler(
      unit,
      texts,
      unit.config ? dirname(unit.config.path) : dirname(unit.files[0] ?? this.job.cwd),
      this.trees,
    );
  }

  /** Turns to another package: of all that was parsed, only what `load` asks for stays. */
  turnTo<T>(load: () => T): T {
    this.looseTrees = new Map();
    return this.trees.keepOnlyThoseOf(load);
  }

  read(path: string): string | undefined {
    return this.documents.get(path)?.text ?? this.runtimeFiles.planned.get(path) ?? this.upgrades.read(path);
  }

  styleOf(source: ts.SourceFile): Style {
    return styleOf(source, this.statedStyles.of(componentOf(source.fileName) ?? source.fileName));
  }

  contextOf(source: ts.SourceFile, program: ts.Program): FileContext {
    const facts = factsOf(source, program, this.units.of(source.fileName).version);
    let runtimeNames: Map<string, string> | undefined;
    const isStrict = (options: ts.CompilerOptions): boolean =>
      hasStrictFlag(options, "strictNullChecks") && !options.isGuessed;
    const narrowsOnTruth =
      !facts.isChecked ||
      (isStrict(facts.options) &&
        this.layout.configsCompiling(source.fileName).every(({ options }) => isStrict(options)));
    return {
      ...facts,
      manifest: this.packages.of(source.fileName).manifest,
      isSelected: (path) => this.documents.has(path),
      style: this.styleOf(source),
      names: new Names(facts.checker),
      spell: new Speller(this.job.target, narrowsOnTruth, () => this.runtimeTextFor(source, program)),
      importersOf: (path) => [...this.imports.importersOf(path)].flatMap((file) => this.treeOf(file, program) ?? []),
      runtimeNames: () => (runtimeNames ??= runtimeNamesIn(source, program, this)),
    };
  }

  private runtimeTextFor(source: ts.SourceFile, program: ts.Program): string {
    const path = importSettingOf(source, program, this)?.runtimePath;
    return (path && this.read(path)) ?? "";
  }

  /** A file of another unit, such as an end-to-end test, is parsed and no more. */
  private treeOf(path: string, program: ts.Program): ts.SourceFile | undefined {
    const known = program.getSourceFile(path) ?? this.looseTrees.get(path);
    if (known || !hasSourceExtension(path)) return known;
    const tree = ts.createSourceFile(path, this.read(path) ?? "", ts.ScriptTarget.Latest, true);
    this.looseTrees.set(path, tree);
    return tree;
  }

  /** Why the job holds back the site that starts at this node of a document's current text, if it does. */
  heldBack(node: ts.Node): Refusal | undefined {
    const document = this.job.heldBack && this.documents.get(node.getSourceFile().fileName);
    if (!document) return undefined;
    const place = document.locate(document.originalPosition(node.getStart()));
    return this.job.heldBack?.get(siteId({ file: relativePath(this.job.cwd, document.path), ...place }));
  }

  /** Why the file cannot import the runtime, if it cannot. */
  importObstacle(source: ts.SourceFile, program: ts.Program): Refusal | undefined {
    if (isIgnoredFile(this.documents.get(source.fileName)))
      return { reason: "ignored", message: "The file has a try2result-ignore-file comment" };
    const { ownResult } = this.job;
    if (source.fileName === ownResult) return { reason: "result-helper" };
    if (ownResult && !this.runtimeFiles.mayImport(source.fileName, ownResult)) {
      const message = `The file cannot be shown to reach ${relativePath(this.job.cwd, ownResult)}, the project's own Result`;
      return { reason: "no-place-for-runtime", message };
    }
    if (this.behindRuntime.has(source.fileName)) return { reason: "import-cycle" };
    if (this.runtimeSpecifier?.isImportableFrom(source.fileName) === false) return { reason: "runtime-unresolved" };
    const form = moduleFormOf(source, program, this.packages.of(source.fileName).manifest);
    if (form?.language === "ts" && form.syntax !== "import" && this.job.target.from) {
      return {
        reason: "not-a-module",
        message: "CommonJS TypeScript without import syntax can use only the bundled runtime",
      };
    }
    if (!form) return { reason: "not-a-module" };
    if (!this.runtimeSpecifier && !this.specifiers.endingFor(source, form, program))
      return { reason: "no-common-import" };
    return this.runtimeFiles.obstacleFor(source.fileName, form);
  }

  draft(document: Document, edits: readonly Edit[], source: ts.SourceFile, program: ts.Program): Draft {
    const setting = importSettingOf(source, program, this);
    if (!setting) throw new Error(`${document.path} cannot import the runtime`);
    const { rendering, usesRuntime } = renderWithImports(source, edits, setting);
    const realigned = realignDirectives(source, rendering);
    return {
      document,
      rendering: realigned.rendering,
      runtimePath: usesRuntime ? setting.runtimePath : undefined,
      idle: realigned.idle,
    };
  }

  accept({ document, rendering, runtimePath, idle }: Draft): void {
    for (const { start, text } of idle) document.idleDirectives.set(document.originalPosition(start), text);
    document.apply(rendering);
    if (runtimePath)
      this.runtimeImporters.set(runtimePath, (this.runtimeImporters.get(runtimePath) ?? new Set()).add(document.path));
  }
}
