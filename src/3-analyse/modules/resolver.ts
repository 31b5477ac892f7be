import { isBuiltin } from "node:module";
import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { declaredDependencies, type Package, type Packages } from "../../0-base/packages.js";
import { dirname, join } from "../../0-base/paths.js";
import { sourceAt, sourcesAt } from "../../0-base/source-lookup.js";
import { ts } from "../../2-load/compiler/ts.js";
import { sourceRootOf, type Unit, type Units } from "../../2-load/units.js";
import { entryPointsOf, offeredFor, sourceBehind, stringsIn, targetsIn } from "./entry-points.js";

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** Leads from an import to the project's own source file, also through a sibling package's build output. */
export class ModuleResolver {
  private readonly sources: ReadonlySet<string>;
  private readonly filesByPackage = new Map<string, string[]>();
  private readonly packagesByName = new Map<string, Package>();
  private readonly caches = new Map<Unit, ts.ModuleResolutionCache>();
  private readonly entryPoints = new Map<string, Set<string>>();
  private readonly sourceRoots = new Map<string, string[]>();

  constructor(
    files: readonly string[],
    private readonly packages: Packages,
    private readonly units: Units,
  ) {
    this.sources = new Set(files);
    for (const file of files) {
      const home = packages.of(file);
      if (!this.filesByPackage.has(home.folder)) this.filesByPackage.set(home.folder, []);
      this.filesByPackage.get(home.folder)?.push(file);
      if (home.manifest.name) this.packagesByName.set(home.manifest.name, home);
    }
  }

  /** A source file; "external" for what is known to lie outside the project; undefined when nothing answers. */
  resolve(specifier: string, importer: string): string | "external" | undefined {
    if (isBuiltin(specifier)) return "external";
    const plain = specifier.replace(/\?.*/, "");
    if (isRelative(plain)) {
      const path = join(dirname(importer), plain);
      const source = /(^|\/)\.{0,2}$/.test(plain)
        ? sourceAt(join(path, "index"), this.sources)
        : sourceAt(path, this.sources);
      if (source) return source;
    }
    const [mapped] = plain.startsWith("#") ? this.choicesFor(plain, importer) : [];
    if (mapped) return mapped;
    const found = this.byCompiler(plain, importer);
    if (found && this.sources.has(found)) return found;
    const built = found ?? (isRelative(plain) ? join(dirname(importer), plain) : undefined);
    return this.inWorkspace(plain) ?? (built && this.behind(built)) ?? (found && "external");
  }

  /** The source that an import of one of the workspace's own packages stands for. */
  inWorkspace(specifier: string): string | undefined {
    return this.offeredInWorkspace(specifier)[0];
  }

  isInWorkspace(packageName: string): boolean {
    return this.packagesByName.has(packageName);
  }

  /** What a `paths` alias means to the importer's own config, when its source is compiled as part of `unit`. */
  byOwnAliases(specifier: string, importer: string, unit: Unit): string | undefined {
    const own = this.sources.has(importer) ? this.units.of(importer) : unit;
    if (own.config === unit.config || !(own.options.paths ?? own.options.baseUrl)) return undefined;
    const found = this.byCompiler(specifier, importer);
    return found && this.sources.has(found) ? found : undefined;
  }

  /** Every source file that the import may load, by platform, by condition or by the `browser` field. */
  choicesFor(specifier: string, importer: string): string[] {
    const home = this.packages.of(importer);
    if (specifier.startsWith("#")) return this.allBehind(targetsIn(home.manifest.imports, specifier), home);
    if (!isRelative(specifier)) return this.offeredInWorkspace(specifier);
    const files = sourcesAt(join(dirname(importer), specifier), this.sources);
    const swaps = Object.entries(typeof home.manifest.browser === "object" ? (home.manifest.browser ?? {}) : {})
      .map((pair) => this.allBehind(stringsIn(pair).filter(isRelative), home))
      .filter(([replaced]) => replaced !== undefined && files.includes(replaced));
    return [...new Set([...files, ...swaps.flat()])];
  }

  isDependency(specifier: string, importer: string): boolean {
    return packageNameOf(specifier) in declaredDependencies(this.packages.of(importer));
  }

  /** The source file at a path, which may lack its extension or name its folder. */
  sourceAt(path: string): string | undefined {
    return sourceAt(path, this.sources) ?? this.behind(path);
  }

  /** The packages that hold source. */
  get homes(): Package[] {
    return [...this.filesByPackage.values()].flatMap(([file]) => (file ? this.packages.of(file) : []));
  }

  packageFolderOf(file: string): string {
    return this.packages.of(file).folder;
  }

  filesOf({ folder }: Package): readonly string[] {
    return this.filesByPackage.get(folder) ?? [];
  }

  entryPointsOf(home: Package): ReadonlySet<string> {
    let entries = this.entryPoints.get(home.folder);
    if (!entries) {
      entries = entryPointsOf(home, this.sourceRootsOf(home), this.filesByPackage.get(home.folder) ?? []);
      this.entryPoints.set(home.folder, entries);
    }
    return entries;
  }

  private offeredInWorkspace(specifier: string): string[] {
    const name = packageNameOf(specifier);
    const home = this.packagesByName.get(name);
    if (!home) return [];
    const offered = this.allBehind(offeredFor(`.${specifier.slice(name.length)}`, home), home);
    // Without `exports` the list is one of fallbacks, not of conditions.
    return home.manifest.exports === undefined ? offered.slice(0, 1) : offered;
  }

  private allBehind(targets: readonly string[], home: Package): string[] {
    const files = targets.flatMap((target) => this.behind(join(home.folder, target), home) ?? []);
    return [...new Set(files)].filter((file) => !isDeclarationFile(file));
  }

  private behind(built: string, home = this.packages.of(built)): string | undefined {
    const isCode = !/\.(?![cm]?[jt]sx?$)\w+$/.test(built);
    const isOwn = this.filesByPackage.has(home.folder) && !built.slice(home.folder.length).includes("/node_modules/");
    return isCode && isOwn ? sourceBehind(built, home.folder, this.sourceRootsOf(home), this.sources) : undefined;
  }

  private sourceRootsOf({ folder }: Package): string[] {
    let roots = this.sourceRoots.get(folder);
    if (!roots) {
      const configs = new Set(this.filesByPackage.get(folder)?.map((file) => this.units.of(file).config));
      roots = [...configs].flatMap((config) => (config && sourceRootOf(config)) ?? []);
      this.sourceRoots.set(folder, roots);
    }
    return roots;
  }

  private byCompiler(specifier: string, importer: string): string | undefined {
    const unit = this.units.of(importer);
    // The most forgiving resolution: here it is better to find an import than to reject its spelling.
    const options = {
      ...unit.options,
      allowJs: true,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    let cache = this.caches.get(unit);
    if (!cache)
      this.caches.set(unit, (cache = ts.createModuleResolutionCache(dirname(importer), (path) => path, options)));
    return ts.resolveModuleName(specifier, importer, options, ts.sys, cache).resolvedModule?.resolvedFileName;
  }
}
