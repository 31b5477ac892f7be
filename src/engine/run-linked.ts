import { groupBy } from "../0-base/group-by.js";
import { ts } from "../2-load/compiler/ts.js";
import { ancestorsOf, ownerOf } from "../3-analyse/syntax/tree.js";
import type { Document } from "../4-plan/edits/document.js";
import type { LinkedFault, LinkedPlan, LinkedTransform, Proposal } from "../4-plan/transform.js";
import { addedErrors } from "../5-verify/added-errors.js";
import { changedInferredType } from "../5-verify/inferred-types.js";
import { regionsOf } from "../5-verify/regions.js";
import { versionIn } from "../5-verify/versions.js";
import type { Compilers } from "./compilers.js";
import { WorkspaceView } from "./project-view.js";
import type { Draft, Workspace } from "./workspace.js";

const mostRounds = 30;

class LinkedRun {
  /** The text with which each file last passed its check. */
  private readonly passed = new Map<string, string | undefined>();
  private drafts = new Map<string, Draft>();
  private edits: Proposal["edits"] = new Map();
  private wholeFiles = new Set<string>();
  private trial = new Map<string, string>();

  constructor(
    private readonly view: WorkspaceView,
    private readonly workspace: Workspace,
    private readonly onFileChecked: (path: string) => void,
  ) {}

  /** The drafts of the first proposal that adds no error. */
  settle(plan: LinkedPlan): Draft[] {
    for (let round = 0; round < mostRounds; round++) {
      const faults = this.check(plan.propose());
      if (faults.length === 0) return [...this.drafts.values()];
      plan.withdraw(faults);
    }
    plan.abandon();
    return [];
  }

  private check({ edits, reliesOn, retyped, uncontained, reshaped }: Proposal): LinkedFault[] {
    this.wholeFiles = new Set([...uncontained, ...this.view.imports.dependentsOf(reshaped)]);
    const previous = this.drafts;
    this.edits = edits;
    this.drafts = new Map();
    for (const [path, own] of edits) {
      const [document, file] = [this.workspace.documents.get(path), this.view.open(path)];
      if (document && file) this.drafts.set(path, this.workspace.draft(document, own, file.source, file.program));
    }
    this.trial = new Map([...this.drafts].map(([path, { rendering }]) => [path, rendering.text]));
    const textOf = (path: string): string | undefined => this.drafts.get(path)?.rendering.text;
    const hasChanged = (path: string): boolean => textOf(path) !== previous.get(path)?.rendering.text;
    const isDue = (path: string): boolean =>
      this.passed.get(path) !== textOf(path) || [...(reliesOn.get(path) ?? [])].some(hasChanged);
    const faults = this.faultsIn([...this.drafts.keys()].filter(isDue));
    if (faults.length > 0) return faults;
    // Unit by unit, since each change of unit can cost a program.
    const spreading = [...groupBy(retyped, (node) => this.workspace.units.of(node.getSourceFile().fileName)).values()]
      .flat()
      .filter((node) => this.changesOuterType(node))
      .map((node) => node.getSourceFile().fileName);
    const further = [...this.view.imports.dependentsOf([...spreading, ...reshaped])];
    return this.faultsIn(further.filter((path) => !this.drafts.has(path) && this.view.open(path)?.isChecked));
  }

  private changesOuterType(node: ts.Node): boolean {
    const path = node.getSourceFile().fileName;
    const [before, rendering] = [this.view.open(path), this.drafts.get(path)?.rendering];
    if (!before || !rendering) return false;
    if (!ts.isFunctionLike(ownerOf(node))) return !ts.isExpressionStatement(ancestorsOf(node).at(-2) ?? node);
    const program = this.view.programWith(this.trial, this.workspace.units.of(path));
    return changedInferredType(node, before, versionIn(program, path), rendering) !== undefined;
  }

  private faultsIn(paths: readonly string[]): LinkedFault[] {
    return [...groupBy(paths, (path) => this.workspace.units.of(path))].flatMap(([unit, own]) => {
      const program = this.view.programWith(this.trial, unit);
      return own.flatMap((path) => {
        const before = this.view.open(path);
        const rendering = this.drafts.get(path)?.rendering;
        const edits = this.edits.get(path);
        const regions =
          !before || !edits || this.wholeFiles.has(path)
            ? undefined
            : regionsOf(before.source, edits, before.options, ({ type }) => type !== undefined || !before.isChecked);
        const faults = before ? addedErrors(before, versionIn(program, path), rendering, regions) : [];
        this.passed.set(path, faults.length === 0 ? rendering?.text : undefined);
        this.onFileChecked(path);
        return faults.map(({ position, message }) => ({
          path,
          position: rendering?.positionBefore(position) ?? position,
          edit: rendering?.editAt(position),
          message,
        }));
      });
    });
  }
}

/** Runs a transform over the documents of one package. Returns whether another run could still convert more. */
export function runLinked(
  transform: LinkedTransform,
  documents: readonly Document[],
  compilers: Compilers,
  workspace: Workspace,
  onFileChecked: (path: string) => void,
): boolean {
  const hinted = documents.filter(({ text }) => transform.hint.test(text)).map(({ path }) => path);
  if (hinted.length === 0) return false;
  const view = new WorkspaceView(workspace, compilers, new Set(documents.map(({ path }) => path)));
  const plan = transform.plan(hinted, view);
  const run = new LinkedRun(view, workspace, onFileChecked);
  const drafts = run.settle(plan);
  for (const outcome of plan.outcomes()) {
    const document = workspace.documents.get(outcome.site.getSourceFile().fileName) as Document;
    const key = {
      document,
      position: document.originalPosition(outcome.site.getStart()),
      transform: transform.name,
      name: outcome.name,
    };
    if ("refusal" in outcome) workspace.ledger.skipped(key, outcome.refusal);
    else workspace.ledger.converted(key, outcome.details, outcome.family);
    if ("route" in outcome && outcome.route) workspace.ledger.routes.push(outcome.route);
  }
  for (const draft of drafts) workspace.accept(draft);
  return plan.hasGivenUpSite() && drafts.length > 0;
}
