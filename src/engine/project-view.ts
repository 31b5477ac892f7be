import { hasSourceExtension } from "../0-base/file-kinds.js";
import { groupBy } from "../0-base/group-by.js";
import type { Package } from "../0-base/packages.js";
import { relativePath } from "../0-base/paths.js";
import type { Location } from "../0-model/migration-report.js";
import type { Refusal } from "../0-model/reasons/index.js";
import type { ts } from "../2-load/compiler/ts.js";
import { isParsed } from "../2-load/syntax-errors.js";
import type { Unit } from "../2-load/units.js";
import type { ImportGraph } from "../3-analyse/modules/import-graph.js";
import { moduleFormOf } from "../3-analyse/modules/module-form.js";
import { isInMarkup } from "../3-analyse/syntax/component-syntax.js";
import { nodeAt } from "../3-analyse/syntax/tree.js";
import type { Edit } from "../4-plan/edits/code.js";
import { render } from "../4-plan/edits/render.js";
import { requestNamesOf } from "../4-plan/requests/function-names.js";
import { isIgnoredFile, isIgnoredSite } from "../4-plan/requests/ignored-sites.js";
import type { FileContext, ProjectView, TrialError } from "../4-plan/transform.js";
import { addedErrors } from "../5-verify/added-errors.js";
import { versionIn } from "../5-verify/versions.js";
import type { Compilers } from "./compilers.js";
import type { Workspace } from "./workspace.js";

/** Shows a linked transform the workspace, each file always through the same program. */
export class WorkspaceView implements ProjectView {
  private readonly programs = new Map<Unit, ts.Program>();
  private readonly contexts = new Map<string, FileContext | undefined>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly surroundings = new Map<Unit, Set<string>>();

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
      : (this.workspace.keepThrowing(declaration, name) ?? this.workspace.heldBack(declaration));
  }

  isChosen(declaration: ts.Node, name: string): boolean | undefined {
    const { only } = this.workspace.job;
    return only && requestNamesOf(declaration, name).some((each) => only.includes(each));
  }

  packageOf(path: string): Package {
    return this.workspace.packages.of(path);
  }

  entryPointsOf(path: string): ReadonlySet<string> {
    return this.workspace.resolver.entryPointsOf(this.packageOf(path));
  }

  filesAround(path: string): ReadonlySet<string> {
    const { units } = this.workspace;
    const unit = units.of(path);
    let files = this.surroundings.get(unit);
    if (!files) {
      // A value travels up to the files that import its own, and from there down into whatever those import.
      const holders = this.imports.dependenciesOf(this.imports.dependentsOf(unit.files));
      this.surroundings.set(unit, (files = new Set([...holders].filter((file) => !this.imports.isOutsider(file)))));
    }
    return files;
  }

  errorsAddedBy(edits: ReadonlyMap<string, readonly Edit[]>): TrialError[] {
    const renderings = new Map(
      [...edits].map(([path, own]) => [path, render((this.open(path) as FileContext).source, own)]),
    );
    const trial = new Map([...renderings].map(([path, { text }]) => [path, text]));
    const checked = [...this.imports.dependentsOf(edits.keys())].filter((path) => this.open(path)?.isChecked);
    return [...groupBy(checked, (path) => this.workspace.units.of(path))].flatMap(([unit, paths]) => {
      const program = this.programWith(trial, unit);
      return paths.flatMap((path) => {
        const [before, rendering] = [this.open(path) as FileContext, renderings.get(path)];
        return addedErrors(before, versionIn(program, path), rendering).map(({ position, details = "" }) => ({
          node: nodeAt(before.source, rendering?.positionBefore(position) ?? position),
          text: details,
        }));
      });
    });
  }

  programWith(trial: ReadonlyMap<string, string>, unit: Unit): ts.Program {
    return this.compilers.trying(unit, trial, this.programOf(unit));
  }

  specifierOf(target: string, importer: string): string {
    const [known] = this.imports.specifiersOf(target, importer);
    const file = this.open(importer);
    const form = file && moduleFormOf(file.source, file.program, this.packageOf(importer).manifest);
    return known ?? (form ? this.workspace.specifiers.of(target, file.source, form, file.program) : target);
  }

  describePlace(where: ts.Node | string): string {
    if (typeof where === "string") return `in ${relativePath(this.workspace.job.cwd, where)}`;
    const { file, line } = this.locate(where);
    if (isInMarkup(where)) return `in the markup of ${file}`;
    return `at ${file.replace(/^.*node_modules\//, "")}:${line}`;
  }

  locate(node: ts.Node, position = node.getStart()): Location {
    const source = node.getSourceFile();
    const file = relativePath(this.workspace.job.cwd, source.fileName);
    const document = this.workspace.documents.get(source.fileName);
    if (document) return { file, ...document.locate(document.originalPosition(position)) };
    const { line, character } = source.getLineAndCharacterOfPosition(position);
    return { file, line: line + 1, column: character + 1 };
  }

  private programOf(unit: Unit): ts.Program {
    let program = this.programs.get(unit);
    if (!program) this.programs.set(unit, (program = this.compilers.of(unit).program()));
    return program;
  }

  private load(path: string): FileContext | undefined {
    const program = this.programOf(this.workspace.units.of(path));
    const source = program.getSourceFile(path);
    return source && isParsed(source, program) ? this.workspace.contextOf(source, program) : undefined;
  }
}
