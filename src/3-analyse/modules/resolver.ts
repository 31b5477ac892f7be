import { isBuiltin } from "node:module";
import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { declaredDependencies, installedManifest, type Package, type Packages } from "../../0-base/packages.js";
import { dirname, isInside, join, resolvePath } from "../../0-base/paths.js";
import { asRecord } from "../../0-base/read.js";
import { sourceAt, sourcesAt } from "../../0-base/source-lookup.js";
import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Tsconfig } from "../../2-load/tsconfig.js";
import { sourceRootOf, type Unit, type Units } from "../../2-load/units.js";
import { entryPointsOf, offeredFor, sourceBehind, stringsIn, targetsIn } from "./entry-points.js";

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The dependencies that are other packages of the project, by the names that `home` gives them. */
function linkedPackagesOf(home: Package, all: readonly Package[]): [string, Package][] {
  return Object.entries(declaredDependencies(home)).flatMap(([name, version]): [string, Package][] => {
    const [, target] = /^(?:file:|link:|portal:|workspace:|(?=\.\.?\/))(.+?)(?:@[^@/]*)?$/.exec(String(version)) ?? [];
    const linked =
      target &&
      all.find(({ folder, manifest }) => manifest.name === target || folder === resolvePath(home.folder, target));
    return linked ? [[name, linked]] : [];
  });
}

/** Leads from an import to the project's own source file, also through a sibling package's build output. */
export class ModuleResolver {
  private readonly sources: ReadonlySet<string>;
  private readonly filesByPackage = new Map<string, string[]>();
  private readonly packagesByName = new Map<string, Package>();
  private readonly caches = new Map<Unit, ts.ModuleResolutionCache>();
  private readonly entryPoints = new Map<string, Set<string>>();
  private readonly configs = new Map<string, Tsconfig[]>();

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
    const { homes } = this;
    for (const [name, linked] of homes.flatMap((home) => linkedPackagesOf(home, homes)))
      if (!this.packagesByName.has(name)) this.packagesByName.set(name, linked);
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
    const indirect = found ? this.behindSymlink(found) : this.byFramework(plain, importer);
    if (indirect) return indirect;
    const built = found ?? (isRelative(plain) ? join(dirname(importer), plain) : undefined);
    return this.inWorkspace(plain) ?? (built && this.behind(built)) ?? (found && "external");
  }

  /** The source that a bundler finds under the name of a built-in module, as `domain` may be under a `baseUrl`. */
  shadowOf(specifier: string, importer: string): string | undefined {
    if (!isBuiltin(specifier) || specifier.startsWith("node:")) return undefined;
    const { baseUrl, paths } = this.unitOf(importer).options;
    const found = (baseUrl ?? paths) ? this.byCompiler(specifier, importer) : undefined;
    return found && this.sources.has(found) ? found : undefined;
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

  /** Whether the specifier names a package that the importer's own, or a workspace around it, declares or has. */
  isDependency(specifier: string, importer: string): boolean {
    const name = packageNameOf(specifier);
    const isDeclared = this.packagesAround(importer).some(
      (home) => name in declaredDependencies(home) || name in asRecord(home.manifest.optionalDependencies),
    );
    return isDeclared || this.isInstalled(specifier, importer);
  }

  isInstalled(specifier: string, importer: string): boolean {
    const name = packageNameOf(specifier);
    return /^@?\w/.test(name) && !this.isInWorkspace(name) && installedManifest(name, dirname(importer)) !== undefined;
  }

  dependsOn(names: RegExp, file: string): boolean {
    return this.packagesAround(file).some((home) =>
      Object.keys(declaredDependencies(home)).some((name) => names.test(name)),
    );
  }

  /** The source behind one of the aliases that the importer's framework has built in, such as `$lib`. */
  byFramework(specifier: string, importer: string): string | undefined {
    const [alias = "", ...rest] = specifier.split("/");
    for (const { aliases } of frameworks) {
      if (!aliases || !Object.hasOwn(aliases.folders, alias) || !this.dependsOn(aliases.dependencies, importer))
        continue;
      return this.sourceExactlyAt(join(this.packageFolderOf(importer), aliases.folders[alias] ?? "", ...rest));
    }
    return undefined;
  }

  /** The paths that `paths` or a package's `imports` make of a specifier, which need not lead to a file. */
  throughPaths(specifier: string, importer: string): string[] {
    const { options, config } = this.unitOf(importer);
    const base = options.baseUrl ?? (options.pathsBasePath as string | undefined) ?? dirname(config?.path ?? importer);
    const { folder, manifest } = this.packages.of(importer);
    return [
      ...targetsIn(options.paths, specifier).map((target) => resolvePath(base, target)),
      ...targetsIn(manifest.imports, specifier).map((target) => resolvePath(folder, target)),
    ];
  }

  /** Like `sourceAt`, without looking behind build output. */
  sourceExactlyAt(path: string): string | undefined {
    return sourceAt(path, this.sources);
  }

  /** The source file at a path, which may lack its extension or name its folder. */
  sourceAt(path: string): string | undefined {
    return sourceAt(path, this.sources) ?? this.behind(path);
  }

  /** The packages that hold source. */
  get homes(): Package[] {
    return [...this.filesByPackage.values()].flatMap(([file]) => (file ? this.packages.of(file) : []));
  }

  /** The packages that the file's own package stands over. One that only sets a `type` is part of the one around it. */
  homesServedBy(file: string): string[] {
    const [own, outer] = this.packagesAround(file);
    const { folder } = (Object.keys(own?.manifest ?? {}).join() === "type" ? outer : own) ?? this.packages.of(file);
    return [...this.filesByPackage.keys()].filter((home) => isInside(folder, home));
  }

  /** Where the compiler writes the package in this folder. */
  outDirsOf(home: string): string[] {
    return this.configsIn(home).flatMap(({ options }) => options.outDir ?? []);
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

  /** Asking for an outsider's own unit would add it to that unit's program. */
  private unitOf(file: string): Unit {
    return this.sources.has(file) ? this.units.of(file) : this.units.find(file);
  }

  private packagesAround(file: string): Package[] {
    const home = this.packages.of(file);
    const outer = this.packages.of(home.folder);
    return outer.folder === home.folder ||
      !isInside(outer.folder, home.folder) ||
      Object.keys(outer.manifest).length === 0
      ? [home]
      : [home, ...this.packagesAround(home.folder)];
  }

  private behindSymlink(file: string): string | undefined {
    const real = file.includes("/node_modules/") ? undefined : ts.sys.realpath?.(file);
    return real !== undefined && this.sources.has(real) ? real : undefined;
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
    return this.configsIn(folder).flatMap((config) => sourceRootOf(config) ?? []);
  }

  private configsIn(home: string): Tsconfig[] {
    let configs = this.configs.get(home);
    if (!configs) {
      configs = [...new Set(this.filesByPackage.get(home)?.flatMap((file) => this.units.of(file).config ?? []))];
      this.configs.set(home, configs);
    }
    return configs;
  }

  private byCompiler(specifier: string, importer: string): string | undefined {
    const unit = this.unitOf(importer);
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
