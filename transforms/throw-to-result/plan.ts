import { ts } from "../../src/2-load/compiler/ts.js";
import { ancestorsOf, contains, isClosure, nodeAt, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { keepRange, type Edit } from "../../src/4-plan/edits/code.js";
import { preview } from "../../src/4-plan/edits/render.js";
import type { LinkedFault, LinkedOutcome, LinkedPlan, ProjectView, Proposal } from "../../src/4-plan/transform.js";
import { Decisions } from "./decisions.js";
import { editsFor, type Edits } from "./edits/edits.js";
import { signatureText } from "./edits/signature.js";
import { assess, hasBody, throwingFunctions } from "./eligibility/candidates.js";
import { refusalsByProbe } from "./eligibility/rename-probe.js";
import type { Arrival, Call, Candidate } from "./model.js";
import { withRelays } from "./relays.js";

/** The functions of one package and their callers, through rounds of proposing edits and taking some back. */
export class ThrowToResultPlan implements LinkedPlan {
  private readonly candidates = new Map<ts.Node, Candidate>();
  private readonly probed = new Set<Candidate>();
  private readonly throwers: Candidate[];
  private decisions = new Decisions(new Map());
  private edits: Edits = { all: [], returnTypes: new Map() };

  constructor(
    files: readonly string[],
    private readonly project: ProjectView,
  ) {
    this.throwers = files.flatMap((path) => {
      const file = project.open(path);
      return file ? throwingFunctions(file).map((declaration) => assess(declaration, file, project)) : [];
    });
    for (const candidate of this.throwers) this.candidates.set(candidate.declaration, candidate);
  }

  propose(): Proposal {
    this.decisions = new Decisions(this.provenSet());
    this.edits = editsFor(this.decisions, this.project);
    const proposal: Proposal = { edits: new Map(), reliesOn: new Map(), retyped: [] };
    for (const { file, edit } of this.edits.all) {
      if (!proposal.edits.has(file.source.fileName)) proposal.edits.set(file.source.fileName, []);
      proposal.edits.get(file.source.fileName)?.push(edit);
    }
    for (const { file, callee, node } of [...this.decisions.converted.values()].flatMap(({ calls }) => calls)) {
      const path = file.source.fileName;
      proposal.reliesOn.set(path, (proposal.reliesOn.get(path) ?? new Set()).add(callee.file.source.fileName));
      // Only an inferred Result can hand its callers a slightly different type, and only inference carries that on.
      const isContained = ancestorsOf(node).some(
        (above) => ts.isFunctionLike(above) && (above.type ?? this.decisions.converted.has(above)),
      );
      if (!this.edits.returnTypes.get(callee) && callee.file.isChecked && !isContained) proposal.retyped.push(node);
    }
    return proposal;
  }

  withdraw(faults: readonly LinkedFault[]): void {
    const blamed = new Map<Candidate | Arrival, string>();
    for (const fault of faults)
      for (const suspect of this.suspectsOf(fault)) if (!blamed.has(suspect)) blamed.set(suspect, fault.message);
    for (const [suspect, message] of blamed) {
      // What goes wrong at a call often follows from what is wrong with its callee.
      if ("callee" in suspect && blamed.has(suspect.callee)) continue;
      if ("declaration" in suspect) this.demote(suspect, message);
      else if ("callee" in suspect && this.decisions.treatments.get(suspect)?.kind === "unwrap")
        this.demote(suspect.callee, message);
      else suspect.setbacks++;
    }
  }

  abandon(): void {
    for (const candidate of this.throwers) candidate.refusal ??= { reason: "unsettled" };
    this.decisions = new Decisions(new Map());
  }

  outcomes(): LinkedOutcome[] {
    const { converted, treatments } = this.decisions;
    const refused = this.throwers.flatMap(({ declaration: site, name, refusal }) =>
      refusal ? [{ site, name, refusal }] : [],
    );
    const done = [...converted.values()].map((candidate): LinkedOutcome => {
      const count = (...kinds: string[]): number =>
        candidate.calls.filter((call) => kinds.includes(treatments.get(call)?.kind ?? "")).length;
      return {
        site: candidate.declaration,
        name: candidate.name,
        details: {
          calls: {
            passedOn: count("forward", "finish", "hoist"),
            handled: count("direct", "flatten"),
            unwrapped: count("unwrap"),
          },
          ...(candidate.throws.length === 0 ? { passesOnOnly: true } : {}),
          ...(this.project.publicApi && candidate.isExported ? { signature: this.signatureChange(candidate) } : {}),
        },
      };
    });
    return [...refused, ...done];
  }

  /** The functions to convert, once the compiler has had its say on each method among them. */
  private provenSet(): Map<ts.Node, Candidate> {
    const active = this.throwers.filter(({ refusal }) => !refusal);
    const chosen = withRelays(active, (call) => this.callerAt(call));
    const due = [...chosen.values()].filter((candidate) => candidate.family && !this.probed.has(candidate));
    const refusals = refusalsByProbe(
      due.flatMap(({ family }) => family ?? []),
      this.project,
    );
    for (const candidate of due) {
      this.probed.add(candidate);
      candidate.refusal = candidate.family && refusals.get(candidate.family);
    }
    return refusals.size > 0 ? this.provenSet() : chosen;
  }

  private signatureChange(candidate: Candidate): { before: string; after: string } {
    const edit = this.edits.returnTypes.get(candidate);
    const withEdits = (edits: Edit[]): string =>
      signatureText(candidate, (start, end) => preview(candidate.file.source, keepRange({ start, end }), edits));
    const inferred = candidate.isAsync ? ": Promise<Result>" : ": Result";
    return { before: withEdits([]), after: edit ? withEdits([edit]) : withEdits([]) + inferred };
  }

  private callerAt({ node, file }: Call): Candidate | undefined {
    const owner = ownerOf(node);
    if (!hasBody(owner) || !this.project.isOwn(file.source.fileName) || !contains(owner.body, node)) return undefined;
    if (!this.candidates.has(owner)) this.candidates.set(owner, assess(owner, file, this.project));
    return this.candidates.get(owner);
  }

  private demote(candidate: Candidate, message: string): void {
    const isAboutErrorType = /Err<|TS(2304|2314|2749)/.test(message);
    const hasAlternative =
      !candidate.hasPlainSignature &&
      this.edits.returnTypes.get(candidate) &&
      (isAboutErrorType || !candidate.declaration.type);
    if (hasAlternative) candidate.hasPlainSignature = true;
    else candidate.refusal ??= { reason: "type-error", message };
  }

  private suspectsOf({ path, position, edit }: LinkedFault): readonly (Candidate | Arrival)[] {
    const { converted, treatments } = this.decisions;
    const inFile = this.edits.all.filter(({ file }) => file.source.fileName === path);
    const owner = inFile.find((owned) => owned.edit === edit)?.owner;
    if (owner) return "declaration" in owner ? [owner] : owner;
    const source = this.project.open(path)?.source;
    const calls = [...treatments.keys()].filter(({ file }) => file.source === source);
    const node = source && nodeAt(source, position);
    const statement = node && [node, ...ancestorsOf(node)].find((above) => ts.isStatement(above) && !ts.isBlock(above));
    for (const scope of node
      ? [
          ...(statement ? [statement] : []),
          ...ancestorsOf(node).filter((above) => isClosure(above) || ts.isSourceFile(above)),
        ]
      : []) {
      const inside = calls.filter((call) => contains(scope, call.node));
      const nearest =
        inside.findLast((call) => call.node.pos <= position) ?? (scope === statement ? inside[0] : undefined);
      const suspect = nearest ?? converted.get(scope);
      if (suspect) return [suspect];
    }
    const own = [...converted.values()].filter(({ file }) => file.source === source);
    if (calls.length + own.length > 0) return [...calls, ...own];
    const inferred = [...converted.values()].filter((candidate) => !this.edits.returnTypes.get(candidate));
    const upstream = inferred.filter(({ file }) => this.project.imports.dependentsOf([file.source.fileName]).has(path));
    return upstream.length > 0 ? upstream : [...converted.values()];
  }
}
