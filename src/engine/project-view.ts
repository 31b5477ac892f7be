import { hasSourceExtension } from "../0-base/file-kinds.js";
import type { Package } from "../0-base/packages.js";
import { relativePath } from "../0-base/paths.js";
import type { Refusal } from "../0-model/reasons/index.js";
import type { ts } from "../2-load/compiler/ts.js";
import { isParsed } from "../2-load/syntax-errors.js";
import type { Unit } from "../2-load/units.js";
import type { ImportGraph } from "../3-analyse/modules/import-graph.js";
import { moduleFormOf } from "../3-analyse/modules/module-form.js";
import { isIgnoredFile, isIgnoredSite } from "../4-plan/requests/ignored-sites.js";
import type { FileContext, ProjectView } from "../4-plan/transform.js";
import type { Compilers } from "./compilers.js";
import type { Workspace } from "./workspace.js";

/** Shows a linked transform the workspace, each file always through the same program. */
export class WorkspaceView implements ProjectView {
  private readonly programs = new Map<Unit, ts.Program>();
  private readonly contexts = new Map<string, FileContext | undefined>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly holders = new Map<string, Set<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly compilers: Compilers,
    private readonly own: ReadonlySet<string>,
  ) {}

  get publicApi(): boolean {
    return this.workspace.job.publicApi;
  }

  get imports(): ImportGraph {
    return this.workspace.imports;
  }

  open(path: string): FileContext | undefined {
    if (!this.contexts.has(path)) this.contexts.set(path, hasSourceExtension(path) ? this.load(path) : undefined);
    return this.contexts.get(path);
  }

  textOf(path: string): string | undefined {
    if (!this.texts.has(path)) this.texts.set(path, this.workspace.read(path));
    return this.texts.get(path);
  }

  isOwn(path: string): boolean {
    return this.own.has(path);
  }

  editObstacle(path: string): string | undefined {
    if (!this.workspace.documents.has(path)) return "which is outside the given paths";
    if (isIgnoredFile(this.workspace.documents.get(path))) return "which has a try2result-ignore-file comment";
    return this.importObstacle(path) && "which cannot import the runtime";
  }

  importObstacle(path: string): Refusal | undefined {
    const file = this.open(path);
    return file && this.workspace.importObstacle(file.source, file.program);
  }

  refusalByRequest(declaration: ts.Node, name: string): Refusal | undefined {
    const document = this.workspace.documents.get(declaration.getSourceFile().fileName);
    return isIgnoredSite(declaration, document)
      ? { reason: "ignored" }
      : this.workspace.keepThrowing(declaration, name);
  }

  packageOf(path: string): Package {
    return this.workspace.packages.of(path);
  }

  entryPointsOf(path: string): ReadonlySet<string> {
    return this.workspace.resolver.entryPointsOf(this.packageOf(path));
  }

  filesThatMayHoldValuesOf(path: string): Iterable<string> {
    let files = this.holders.get(path);
    if (!files) {
      const unit = this.workspace.units.of(path);
      const neighbours = this.workspace.resolver
        .filesOf(this.packageOf(path))
        .filter((file) => this.workspace.units.of(file) === unit);
      this.holders.set(path, (files = new Set([path, ...neighbours, ...this.imports.dependentsOf([path])])));
    }
    return files;
  }

  specifierOf(target: string, importer: string): string {
    const [known] = this.imports.specifiersOf(target, importer);
    const file = this.open(importer);
    const form = file && moduleFormOf(file.source, file.program, this.packageOf(importer).manifest);
    return known ?? (form ? this.workspace.specifiers.of(target, file.source, form, file.program) : target);
  }

  describePlace(where: ts.Node | string): string {
    const { cwd } = this.workspace.job;
    if (typeof where === "string") return `in ${relativePath(cwd, where)}`;
    const source = where.getSourceFile();
    const document = this.workspace.documents.get(source.fileName);
    const line =
      document?.locate(document.originalPosition(where.getStart())).line ??
      source.getLineAndCharacterOfPosition(where.getStart()).line + 1;
    return `at ${relativePath(cwd, source.fileName).replace(/^.*node_modules\//, "")}:${line}`;
  }

  private load(path: string): FileContext | undefined {
    const unit = this.workspace.units.of(path);
    let program = this.programs.get(unit);
    if (!program) this.programs.set(unit, (program = this.compilers.of(unit).program()));
    const source = program.getSourceFile(path);
    return source && isParsed(source, program) ? this.workspace.contextOf(source, program) : undefined;
  }
}
