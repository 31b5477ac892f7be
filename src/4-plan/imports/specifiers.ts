import { cachedPer } from "../../0-base/cached-per.js";
import { isDeclarationFile } from "../../0-base/file-kinds.js";
import type { Package } from "../../0-base/packages.js";
import { dirname, relativePath } from "../../0-base/paths.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { isNodeModuleKind } from "../../2-load/compiler-defaults.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Tsconfig } from "../../2-load/tsconfig.js";
import { filesRunByScripts, isBuiltByCompilerAlone, isInDenoProject, saysItRunsAsItIs } from "./direct-runs.js";
import { habitAmong, type Ending } from "./ending-habits.js";
import type { Layout } from "./placement/layout.js";

function allowsRealEnding({ options }: Tsconfig): boolean {
  return Boolean(options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions);
}

function emitsModules({ options }: Tsconfig): boolean {
  const { module = ts.ModuleKind.CommonJS } = options;
  return !options.noEmit && !options.emitDeclarationOnly && module >= ts.ModuleKind.ES2015 && !isNodeModuleKind(module);
}

function demandsEnding({ options }: Tsconfig, form: ModuleForm): boolean {
  const { Node16, NodeNext } = ts.ModuleResolutionKind;
  const resolvesAsNode =
    isNodeModuleKind(options.module) || [Node16, NodeNext].some((kind) => kind === options.moduleResolution);
  return resolvesAsNode && form.format === "module" && form.syntax === "import";
}

/** Spells relative imports so that every config and runtime that reads a file can follow them. */
export class Specifiers {
  private readonly endings = new Map<string, Ending | undefined>();
  private readonly habits = cachedPer<ts.Program, Map<string, Ending | undefined>>(() => new Map());
  private readonly runByScripts = cachedPer((home: Package) => filesRunByScripts(home, this.layout));

  constructor(private readonly layout: Layout) {}

  /** How `source` would write an import of the file `target`. */
  of(target: string, source: ts.SourceFile, form: ModuleForm, program: ts.Program): string {
    const path = relativePath(dirname(source.fileName), target).replace(/^(?!\.\.\/)/, "./");
    const ending = this.endingFor(source, form, program);
    if (ending === "ts" && !isDeclarationFile(target)) return path;
    const compiled = path.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    return ending === "none" ? compiled.replace(/\.jsx?$/, "") : compiled;
  }

  /** Undefined when no ending suits all that read the file. */
  endingFor(source: ts.SourceFile, form: ModuleForm, program: ts.Program): Ending | undefined {
    const { fileName } = source;
    if (!this.endings.has(fileName))
      this.endings.set(
        fileName,
        form.language === "js" ? this.inJavaScript(source, form, program) : this.inTypeScript(source, form, program),
      );
    return this.endings.get(fileName);
  }

  /** The ending always works. It is left out for `require`, and where a bundler is seen to load the file. */
  private inJavaScript(source: ts.SourceFile, form: ModuleForm, program: ts.Program): Ending {
    const own = habitAmong([source], form);
    if (form.syntax !== "import") return own ?? this.habitAround(source, form, program) ?? "none";
    if (form.format === "module") return "js";
    const habits = this.importersOf(source, program).map((importer) => habitAmong([importer], form));
    return own ?? (habits.includes("none") && !habits.includes("js") ? "none" : "js");
  }

  private inTypeScript(source: ts.SourceFile, form: ModuleForm, program: ts.Program): Ending | undefined {
    const { fileName } = source;
    const home = this.layout.packageOf(fileName);
    const configs = this.layout.configsCompiling(fileName);
    const isAllowed = (ending: Ending | undefined): boolean =>
      ending === "js" ||
      (ending === "ts" && configs.every(allowsRealEnding)) ||
      (ending === "none" && !configs.some((config) => demandsEnding(config, form)));

    // Whatever loads the file follows the imports that it has already.
    const own = habitAmong([source], form);
    if (own === "ts" || own === "js" || (own === "none" && isAllowed(own))) return own;
    const usual = this.habitAround(source, form, program);
    const isCompiled = configs.length > 0 && !configs.every(allowsRealEnding);
    const runsAsItIs =
      this.runByScripts(home).has(fileName) ||
      saysItRunsAsItIs(source, isCompiled) ||
      (isInDenoProject(fileName, home) && (!isCompiled || usual === undefined));
    if (runsAsItIs) return isAllowed("ts") ? "ts" : undefined;
    const isNamedInFull = this.importersOf(source, program).some((importer) => habitAmong([importer], form) === "ts");
    if (isNamedInFull && isAllowed("ts")) return "ts";
    // Neither Node nor a browser finds a module without its ending, whatever the compiler lets pass.
    if (!usual && configs.some(emitsModules) && isBuiltByCompilerAlone(home)) return "js";
    return [usual, ...this.defaultsFor(form, program.getCompilerOptions(), configs), "js" as const].find(isAllowed);
  }

  /** For a project with no habit yet. */
  private defaultsFor(form: ModuleForm, options: ts.CompilerOptions, configs: readonly Tsconfig[]): Ending[] {
    // Where the real ending is allowed it works with every tool, and it is allowed because one may need it.
    const isInvited = configs.length > 0 || form.format === "module" || form.syntax === "require";
    const isBundled = options.moduleResolution === ts.ModuleResolutionKind.Bundler && !options.isGuessed;
    return [...(isInvited ? ["ts" as const] : []), form.format === "module" && !isBundled ? "js" : "none"];
  }

  /** What most files of the package do. */
  private habitAround(source: ts.SourceFile, form: ModuleForm, program: ts.Program): Ending | undefined {
    const { layout } = this;
    const { folder } = layout.packageOf(source.fileName);
    const isNeighbour = ({ fileName }: ts.SourceFile): boolean =>
      layout.files.has(fileName) && layout.packageOf(fileName).folder === folder;
    const [habits, key] = [this.habits(program), `${form.language} ${form.syntax} ${folder}`];
    if (!habits.has(key)) habits.set(key, habitAmong(program.getSourceFiles().filter(isNeighbour), form));
    return habits.get(key);
  }

  private importersOf(source: ts.SourceFile, program: ts.Program): ts.SourceFile[] {
    return [...this.layout.imports.importersOf(source.fileName)]
      .filter((file) => this.layout.files.has(file))
      .map((file) => program.getSourceFile(file) ?? this.layout.parse(file));
  }
}
