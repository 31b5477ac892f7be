import { isDeclarationFile, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { dirname, extname, isInside } from "../../0-base/paths.js";
import { pageGlobals } from "../../0-frameworks/platform/dom.js";
import type { Unit } from "../units.js";
import { isLibraryFile, libraryFolder, readLibraryFile } from "./libraries.js";
import { parseWithinLimits } from "./parse.js";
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

const settingsKeys = ts.createDocumentRegistry();
const mentionsPage = new RegExp(String.raw`\b(${pageGlobals.join("|")})\b`);
const parsedLibraries = new Map<string, ts.SourceFile>();

/**
 * The compiler puts JavaScript without imports or exports into one global scope, where the names of separate
 * programs collide. Only a page's scripts really share one.
 */
function withOwnScope(
  path: string,
  text: string,
  options: ts.ScriptTarget | ts.CreateSourceFileOptions,
): typeof options {
  if (typeof options !== "object" || !/\.jsx?$/.test(path) || mentionsPage.test(text)) return options;
  return {
    ...options,
    setExternalModuleIndicator(source) {
      options.setExternalModuleIndicator?.(source);
      (source as { externalModuleIndicator?: unknown }).externalModuleIndicator ??= true;
    },
  };
}

/** Builds programs for one unit. A file whose text is unchanged is parsed and bound only once. */
export class Compiler {
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly options: ts.CompilerOptions;
  private readonly resolutions: ts.ModuleResolutionCache;
  /** Their cached trees may be those of a trial. */
  private readonly tried = new Set<string>();
  private latest: ts.Program | undefined;

  constructor(
    readonly unit: Unit,
    private readonly texts: FileTexts,
    private readonly folder: string,
    /** Where the trees of installed packages are kept, if they are to outlive this compiler. */
    private readonly dependencies?: Map<string, ts.SourceFile>,
  ) {
    // Referenced projects are read from their sources, built or not, so the file list and its root cannot be enforced.
    const { composite, declaration, rootDir } = unit.options;
    const layout = { composite: false, declaration: declaration ?? composite, rootDir: composite ? "/" : rootDir };
    this.options = { ...unit.options, ...layout, skipLibCheck: true, noCheck: false };
    this.resolutions = ts.createModuleResolutionCache(folder, (path) => path, this.options);
  }

  /** A program over the current texts, with `trial` laid over them. */
  program(trial: ReadonlyMap<string, string> = new Map()): ts.Program {
    const edited = (path: string): string | undefined =>
      trial.get(path) ?? this.texts.edited(path) ?? (this.tried.has(path) ? this.texts.read(path) : undefined);
    const { latest } = this;
    for (const path of trial.keys()) this.tried.add(path);
    const isCurrent = (source: ts.SourceFile): boolean => (edited(source.fileName) ?? source.text) === source.text;
    if (latest?.getSourceFiles().every(isCurrent) && this.unit.files.every((file) => latest.getSourceFile(file)))
      return latest;
    const listed = [...(this.unit.config?.files ?? [])].filter((file) => !this.unit.loose || isDeclarationFile(file));
    const rootNames = [...new Set([...listed, ...this.unit.files])];
    this.latest = ts.createProgram({
      rootNames,
      options: this.options,
      host: this.host(edited),
      oldProgram: this.latest,
    });
    return this.latest;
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

  private host(edited: (path: string) => string | undefined): ts.CompilerHost {
    const created = [...this.texts.created()];
    const files = {
      fileExists: (path: string) => created.includes(path) || ts.sys.fileExists(path),
      directoryExists: (path: string) =>
        ts.sys.directoryExists(path) || created.some((file) => isInside(path, dirname(file))),
      readFile: (path: string) => ts.sys.readFile(path),
      realpath: (path: string) => ts.sys.realpath?.(path) ?? path,
    };
    return {
      getSourceFile: (path, parseOptions) => this.parse(path, parseOptions, edited),
      getDefaultLibFileName: (options) => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getDefaultLibLocation: () => libraryFolder,
      getModuleResolutionCache: () => this.resolutions,
      resolveModuleNameLiterals: (literals, file, _redirect, options, source) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, options);
          const resolved = ts.resolveModuleName(literal.text, file, options, files, this.resolutions, undefined, mode);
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
    parseOptions: ts.ScriptTarget | ts.CreateSourceFileOptions,
    edited: (path: string) => string | undefined,
  ): ts.SourceFile | undefined {
    const isLibrary = isLibraryFile(path);
    const shared = isLibrary ? parsedLibraries : path.includes("/node_modules/") ? this.dependencies : undefined;
    const cache = shared ?? this.parsed;
    const key = shared ? `${path} ${settingsKeys.getKeyForCompilationSettings(this.options)}` : path;
    const cached = cache.get(key);
    const text = isLibrary
      ? (cached?.text ?? readLibraryFile(path))
      : (edited(path) ?? cached?.text ?? this.texts.read(path));
    if (text === undefined) return undefined;
    if (cached?.text === text) return cached;
    const source = (isLibrary ? ts.createSourceFile : parseWithinLimits)(
      path,
      text,
      withOwnScope(path, text, parseOptions),
    );
    cache.set(key, source);
    return source;
  }
}
