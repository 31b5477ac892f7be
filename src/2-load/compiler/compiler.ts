import { isDeclarationFile, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { dirname, extname, isInside } from "../../0-base/paths.js";
import type { Unit } from "../units.js";
import { isLibraryFile, libraryFolder } from "./libraries.js";
import { libraryTree, Trees, treeKeysUnder, type ParseOptions } from "./trees.js";
import { ts } from "./ts.js";

/** The project's files as they would be on disk if the migration were written now. */
export interface FileTexts {
  read(path: string): string | undefined;
  /** The text of a file that may be rewritten, without going to the disk. */
  edited(path: string): string | undefined;
  /** Files that exist only in memory so far. */
  created(): Iterable<string>;
  /** The source file to compile against instead of what an import of a package resolves to. */
  sourceFor(specifier: string, isResolved: boolean, importer: string): string | undefined;
}

/** Builds programs for one unit. A file whose text is unchanged is parsed and bound only once. */
export class Compiler {
  /** The text in which each file outside node_modules was last compiled. */
  private readonly lastTexts = new Map<string, string>();
  private readonly options: ts.CompilerOptions;
  private readonly treeKeyOf: ReturnType<typeof treeKeysUnder>;
  private readonly resolutions: ts.ModuleResolutionCache;
  /** Their last texts may be those of a trial. */
  private readonly tried = new Set<string>();
  private latest: ts.Program | undefined;

  constructor(
    readonly unit: Unit,
    private readonly texts: FileTexts,
    private readonly folder: string,
    private readonly trees = new Trees(),
  ) {
    // Referenced projects are read from their sources, built or not, so the file list and its root cannot be enforced.
    const { composite, declaration, rootDir } = unit.options;
    const layout = { composite: false, declaration: declaration ?? composite, rootDir: composite ? "/" : rootDir };
    this.options = { ...unit.options, ...layout, skipLibCheck: true, noCheck: false };
    this.resolutions = ts.createModuleResolutionCache(folder, (path) => path, this.options, trees.manifests);
    this.treeKeyOf = treeKeysUnder(this.options);
  }

  /** A program over the current texts, with `trial` laid over them. */
  program(trial: ReadonlyMap<string, string> = new Map()): ts.Program {
    const edited = (path: string): string | undefined =>
      trial.get(path) ?? this.texts.edited(path) ?? (this.tried.has(path) ? this.texts.read(path) : undefined);
    for (const path of trial.keys()) this.tried.add(path);
    if (this.latest && this.isCurrent(this.latest, edited)) return this.latest;
    const listed = [...(this.unit.config?.files ?? [])].filter((file) => !this.unit.loose || isDeclarationFile(file));
    const rootNames = [...new Set([...listed, ...this.unit.files])];
    this.latest = ts.createProgram({
      rootNames,
      options: this.options,
      host: this.host(edited, new Set(trial.keys())),
      oldProgram: this.latest,
    });
    return this.latest;
  }

  /** Lets go of the latest program and its checker. The next one is built on this earlier one, if any. */
  goBackTo(program: ts.Program | undefined): void {
    this.latest = program;
  }

  /** A program of the unit's files alone, good for syntax errors only. */
  syntaxProgram(): ts.Program {
    const options = { ...this.options, noResolve: true, noLib: true, types: [] };
    return ts.createProgram({
      rootNames: this.unit.files,
      options,
      host: this.host((path) => this.texts.edited(path)),
    });
  }

  /** Apart from `program`, whose closures the new program keeps: through them it would hold every earlier one. */
  private isCurrent(program: ts.Program, edited: (path: string) => string | undefined): boolean {
    return (
      program.getSourceFiles().every(({ fileName, text }) => (edited(fileName) ?? text) === text) &&
      this.unit.files.every((file) => program.getSourceFile(file))
    );
  }

  private host(edited: (path: string) => string | undefined, onTrial?: ReadonlySet<string>): ts.CompilerHost {
    const created = [...this.texts.created()];
    const files = {
      fileExists: (path: string) => created.includes(path) || ts.sys.fileExists(path),
      directoryExists: (path: string) =>
        ts.sys.directoryExists(path) || created.some((file) => isInside(path, dirname(file))),
      readFile: (path: string) => ts.sys.readFile(path),
      realpath: (path: string) => ts.sys.realpath?.(path) ?? path,
    };
    return {
      getSourceFile: (path, parseOptions) => this.parse(path, parseOptions, edited(path), onTrial?.has(path)),
      getDefaultLibFileName: (options) => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getDefaultLibLocation: () => libraryFolder,
      getModuleResolutionCache: () => this.resolutions,
      resolveModuleNameLiterals: (literals, file, _redirect, options, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, options);
          const resolved = ts.resolveModuleName(literal.text, file, options, files, this.resolutions, undefined, mode);
          // Only a watcher needs the places where a module was not found, and they take far more room than the rest.
          Object.assign(resolved, { failedLookupLocations: undefined, affectingLocations: undefined });
          const path = literal.text.startsWith(".")
            ? undefined
            : this.texts.sourceFor(literal.text, resolved.resolvedModule !== undefined, file);
          if (!path || !(isTypeScriptFile(path) || options.allowJs)) return resolved;
          return {
            resolvedModule: { resolvedFileName: path, extension: extname(path), isExternalLibraryImport: true },
          };
        }),
      ...files,
      getDirectories: (path) => ts.sys.getDirectories(path),
      getCurrentDirectory: () => this.folder,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    };
  }

  private parse(
    path: string,
    parseOptions: ParseOptions,
    edited: string | undefined,
    isOnTrial = false,
  ): ts.SourceFile | undefined {
    if (isLibraryFile(path)) return libraryTree(path, parseOptions);
    const isInstalled = path.includes("/node_modules/");
    const isChecked = !isInstalled && (isInside(this.folder, path) || this.unit.files.includes(path));
    const key = this.treeKeyOf(path, isChecked);
    const last = isInstalled ? this.trees.known(path, parseOptions, key)?.text : this.lastTexts.get(path);
    const text = edited ?? last ?? this.texts.read(path);
    if (text === undefined) return undefined;
    const tree = this.trees.of(path, text, isOnTrial ? "tried" : "current", parseOptions, key);
    if (!isInstalled) this.lastTexts.set(path, tree.text);
    return tree;
  }
}
