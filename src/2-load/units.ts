import { existsSync, readdirSync } from "node:fs";
import { cachedPer } from "../0-base/cached-per.js";
import { componentOf, isDeclarationFile, isTypeScriptFile } from "../0-base/file-kinds.js";
import type { Packages } from "../0-base/packages.js";
import { commonFolder, dirname, foldersUpFrom, isInside, join } from "../0-base/paths.js";
import { UserError } from "../0-base/user-error.js";
import { ts } from "./compiler/ts.js";
import { configFileAt, readTsconfig, type Tsconfig } from "./tsconfig.js";
import { typeScriptVersionAt, type TypeScriptVersion } from "./typescript-version.js";

/** Files that are compiled together, with the options that they are compiled under. */
export interface Unit {
  options: ts.CompilerOptions;
  version: TypeScriptVersion;
  config?: Tsconfig;
  /** True for files that no tsconfig lists. They borrow the options of the nearest one. */
  loose: boolean;
  /** The files that this unit answers for. */
  files: string[];
}

const optionsWithoutConfig: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  types: ["*"],
};

/** The folder that every file of the config must stay inside, so that its output keeps its layout. */
export const sourceRootOf = cachedPer((config: Tsconfig): string | undefined => {
  const { rootDir, composite, noEmit, outDir, declarationDir } = config.options;
  if (rootDir) return rootDir;
  if (composite) return dirname(config.path);
  if (noEmit || !(outDir ?? declarationDir)) return undefined;
  return commonFolder([...config.files].filter((file) => !isDeclarationFile(file)));
});

/** The compiler passes over components. The frameworks' own checkers take those that the config's patterns match. */
function lists(config: Tsconfig, file: string): boolean {
  const component = componentOf(file);
  if (component === undefined) return config.files.has(file);
  return config.covers(component) && (isTypeScriptFile(file) || config.options.allowJs === true);
}

/** Assigns each file to the tsconfig that compiles it, as an editor would. */
export class Units {
  private readonly configs = new Map<string, Tsconfig>();
  private readonly configsByFolder = new Map<string, Tsconfig[]>();
  private readonly units = new Map<string, Unit>();
  private readonly byFile = new Map<string, Unit>();
  /** Configs that cannot be read. One matters only to the files that it may have been meant to compile. */
  private readonly broken = new Map<string, UserError>();

  constructor(
    private readonly cwd: string,
    private readonly packages: Packages,
    private readonly chosenConfig: string | undefined,
  ) {
    const path = chosenConfig && configFileAt(chosenConfig);
    if (path && !this.read(path)) throw this.broken.get(path);
  }

  get configsRead(): Tsconfig[] {
    return [...this.configs.values()];
  }

  of(file: string): Unit {
    let unit = this.byFile.get(file);
    if (!unit) this.adopt(file, (unit = this.find(file)));
    return unit;
  }

  /** The same, for a file that is to be judged under its own options: its config must be readable. */
  ofSelected(file: string): Unit {
    const unit = this.of(file);
    const reached = unit.config ? dirname(unit.config.path) : this.packages.of(file).folder;
    for (const [path, error] of this.broken) {
      const folder = dirname(path);
      if (!isInside(folder, file) || !isInside(reached, folder)) continue;
      const isMain = /\/[jt]sconfig\.json$/.test(path);
      const isReferenced = this.configsRead.some(({ references }) => references.includes(path));
      if (unit.loose ? isMain || isReferenced : isMain && folder !== reached && !this.chosenConfig) throw error;
    }
    return unit;
  }

  /** Every config that compiles the file, such as one for the editor and one for the build. */
  configsListing(file: string): Tsconfig[] {
    this.of(file);
    return this.configsRead.filter((config) => lists(config, file));
  }

  /** The configs in these folders and above them, with all that were read before. */
  configsAround(folders: Iterable<string>): Tsconfig[] {
    const seen = new Set<string>();
    for (const start of folders) {
      for (const folder of foldersUpFrom(start)) {
        if (seen.has(folder)) break;
        seen.add(folder);
        this.configsIn(folder);
        if (existsSync(join(folder, ".git"))) break;
      }
    }
    return this.configsRead;
  }

  /** Makes a file, which need not be on disk yet, part of a unit. */
  adopt(file: string, unit: Unit): void {
    if (this.byFile.has(file)) return;
    this.byFile.set(file, unit);
    unit.files.push(file);
  }

  /** The unit whose options suit the file, which does not become part of it. */
  find(file: string): Unit {
    const home = this.packages.of(file).folder;
    const chosen = this.chosenConfig ? this.withReferences([configFileAt(this.chosenConfig)]) : [];
    const owner = chosen.find((config) => lists(config, file));
    if (owner) return this.unitFor(owner, false, home);
    let nearest: Tsconfig | undefined;
    for (const folder of foldersUpFrom(dirname(file))) {
      const configs = this.configsIn(folder);
      const listing = configs.find((config) => lists(config, file));
      if (listing) return this.unitFor(listing, false, home);
      if (isInside(home, folder)) nearest ??= configs.find((config) => config.files.size > 0) ?? configs[0];
      if (existsSync(join(folder, ".git"))) break;
    }
    return this.unitFor(chosen[0] ?? nearest, true, home);
  }

  private unitFor(config: Tsconfig | undefined, loose: boolean, home: string): Unit {
    const key = JSON.stringify([config?.path, loose && home]);
    let unit = this.units.get(key);
    if (!unit) {
      const options = config?.options ?? optionsWithoutConfig;
      unit = {
        options: loose
          ? { ...options, allowJs: true, allowImportingTsExtensions: true, composite: false, rootDir: undefined }
          : options,
        version: config?.version ?? typeScriptVersionAt(home),
        config,
        loose,
        files: [],
      };
      this.units.set(key, unit);
    }
    return unit;
  }

  private configsIn(folder: string): Tsconfig[] {
    let configs = this.configsByFolder.get(folder);
    if (!configs) {
      const main = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).filter(existsSync);
      const others = main.length > 0 ? readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name)) : [];
      // A base config lists every file by default, without being what compiles them.
      const siblings = others.filter((name) => !name.includes("base")).map((name) => join(folder, name));
      configs = this.withReferences([...main, ...siblings.sort()]);
      this.configsByFolder.set(folder, configs);
    }
    return configs;
  }

  private withReferences(paths: string[], seen = new Set<string>()): Tsconfig[] {
    return paths.flatMap((path) => {
      if (seen.has(path)) return [];
      seen.add(path);
      const config = this.read(path);
      return config ? [config, ...this.withReferences(config.references, seen)] : [];
    });
  }

  private read(path: string): Tsconfig | undefined {
    try {
      if (!this.configs.has(path) && !this.broken.has(path)) this.configs.set(path, readTsconfig(path, this.cwd));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.broken.set(path, error);
    }
    return this.configs.get(path);
  }
}
