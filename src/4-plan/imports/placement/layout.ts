import { cachedPer, remembered } from "../../../0-base/cached-per.js";
import { componentOf, isComponentWithScripts, isTestFile, isTypeScriptFile } from "../../../0-base/file-kinds.js";
import { groupBy } from "../../../0-base/group-by.js";
import type { Package, Packages } from "../../../0-base/packages.js";
import { dirname, extname, isInside, join, relativePath } from "../../../0-base/paths.js";
import type { Job } from "../../../0-model/job.js";
import { isOwnText, isRuntimeText } from "../../../0-model/runtime-marker.js";
import { parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { Tsconfig } from "../../../2-load/tsconfig.js";
import type { Units } from "../../../2-load/units.js";
import type { ImportGraph } from "../../../3-analyse/modules/import-graph.js";
import type { ModuleResolver } from "../../../3-analyse/modules/resolver.js";
import { findAll, hasModifier } from "../../../3-analyse/syntax/tree.js";

export interface LayoutSources {
  job: Job;
  packages: Packages;
  units: Units;
  readonly imports: ImportGraph;
  readonly resolver: ModuleResolver;
}

function exportsSomething(source: ts.SourceFile): boolean {
  const isExport = (node: ts.Statement): boolean =>
    ts.isExportDeclaration(node)
      ? !(node.exportClause && ts.isNamedExports(node.exportClause) && node.exportClause.elements.length === 0)
      : ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.ExportKeyword);
  return source.statements.some(isExport) || findAll(source, ts.isIdentifier).some(({ text }) => text === "exports");
}

/**
 * How the project's files hang together. Runtime files are left out of every answer, so that a second run sees
 * what the first one saw.
 */
export class Layout {
  readonly files: ReadonlySet<string>;
  private readonly runtimes: string[] = [];
  private readonly byFolder: ReadonlyMap<string, string[]>;
  private readonly foldersByPackage: ReadonlyMap<string, string[]>;
  private readonly reached = cachedPer((config: Tsconfig) => this.imports.dependenciesOf(config.files));
  private readonly wholesale = new Map<string, boolean>();
  private readonly programs = new Map<string, boolean>();
  private tiedOnce: Set<string> | undefined;
  private configsOnce: Tsconfig[] | undefined;

  constructor(private readonly sources: LayoutSources) {
    const files = new Set<string>();
    for (const file of sources.job.surrounding) {
      const text = this.textOf(file);
      if (isRuntimeText(text)) this.runtimes.push(file);
      else if (!isOwnText(text)) files.add(file);
    }
    this.files = files;
    this.byFolder = groupBy([...files], (file) => dirname(file));
    this.foldersByPackage = groupBy([...this.byFolder.keys()], (folder) => this.packageOf(join(folder, "_")).folder);
  }

  get imports(): ImportGraph {
    return this.sources.imports;
  }

  packageOf(file: string): Package {
    return this.sources.packages.of(file);
  }

  runtimesOf(home: Package): string[] {
    return this.runtimes.filter((file) => this.packageOf(file).folder === home.folder);
  }

  /** The package's folders that hold source files. */
  foldersOf(home: Package): readonly string[] {
    return this.foldersByPackage.get(home.folder) ?? [];
  }

  /** The source files directly in the folder, tests aside. */
  readonly filesIn = remembered((folder: string): readonly string[] =>
    (this.byFolder.get(folder) ?? []).filter((file) => !this.isTest(file)),
  );

  readonly isTest = remembered((file: string) => isTestFile(relativePath(this.packageOf(file).folder, file)));

  /** The code that imports the file by name. A test imports routes and handlers too, so it shows nothing. */
  usersOf(file: string): string[] {
    return [...this.imports.importersOf(file)].filter((user) => user !== file && this.isProgramCode(user));
  }

  /** Whether other packages import it by name. Where the manifest's entries cannot be traced, none counts. */
  isEntryPoint(file: string): boolean {
    const { resolver } = this.sources;
    const home = this.packageOf(file);
    const entries = resolver.entryPointsOf(home);
    return entries.has(file) && entries.size < resolver.filesOf(home).length - this.runtimesOf(home).length;
  }

  parse(file: string): ts.SourceFile {
    return parseWithinLimits(file, this.textOf(file), ts.ScriptTarget.Latest, true);
  }

  /** Whether it is there to be loaded for its exports, rather than to be run. */
  offersExports(file: string): boolean {
    return ts.getShebang(this.textOf(file)) === undefined && exportsSomething(this.parse(file));
  }

  /** A program in one file: it imports nothing of the project, and nothing imports it. */
  standsAlone(file: string): boolean {
    if (this.isTest(file) || this.usersOf(file).length > 0) return false;
    const importsOthers = [...this.imports.dependenciesOf([file])].some(
      (each) => each !== file && this.files.has(each),
    );
    return !importsOthers && !this.offersExports(file);
  }

  /** No import leads into the folder or out of it, so someone may be taking it alone. */
  isIsland(folder: string): boolean {
    return !(this.tiedOnce ??= this.tiedFolders()).has(folder);
  }

  /** No import leaves the folder, and a program starts in it. That others borrow from it does not tie it down. */
  holdsWholeProgram(folder: string): boolean {
    let holds = this.programs.get(folder);
    if (holds === undefined) {
      const inside = [...this.files].filter((file) => isInside(folder, file) && !this.isTest(file));
      const needed = [...this.imports.dependenciesOf(inside)].filter((file) => this.files.has(file));
      const isStart = (file: string): boolean => isInside(folder, file) && this.usersOf(file).length === 0;
      holds = needed.every((file) => isInside(folder, file)) && inside.some((file) => this.usersOf(file).some(isStart));
      this.programs.set(folder, holds);
    }
    return holds;
  }

  isLoadedWholesale(folder: string): boolean {
    if (!this.wholesale.has(folder)) this.wholesale.set(folder, this.imports.isLoadedWholesale(folder));
    return this.wholesale.get(folder) === true;
  }

  /** The configs that list the file, or reach it through imports and do not leave it to a referenced project. */
  configsCompiling(file: string): Tsconfig[] {
    const { units } = this.sources;
    this.configsOnce ??= units.configsAround(this.byFolder.keys());
    const listing = units.configsListing(file);
    const reaching = this.configsOnce.filter(
      (config) =>
        !listing.some((owner) => owner === config || config.references.includes(owner.path)) &&
        (isTypeScriptFile(file) || config.options.allowJs) &&
        this.reached(config).has(file),
    );
    return [...listing, ...reaching];
  }

  private tiedFolders(): Set<string> {
    const tied = new Set<string>();
    const tie = (from: string, to: string): void => {
      for (let folder = dirname(from); !isInside(folder, to) && folder !== dirname(folder); folder = dirname(folder))
        tied.add(folder);
    };
    for (const file of this.files) {
      const loader = this.imports.computedLoaderOf(file);
      const loadsFolder = loader && this.isProgramCode(loader) && this.isLoadedWholesale(dirname(file));
      for (const user of [...this.usersOf(file), ...(loadsFolder ? [loader] : [])]) {
        tie(file, user);
        tie(user, file);
      }
    }
    return tied;
  }

  private isProgramCode(file: string): boolean {
    // A page of documentation, a generated index or a built copy shows nothing either.
    const isCode = this.files.has(file) || isComponentWithScripts(componentOf(file) ?? file) || extname(file) === "";
    return isCode && !this.isTest(file);
  }

  textOf(file: string): string {
    return this.sources.job.selected.get(file) ?? this.sources.job.readText(file) ?? "";
  }
}
