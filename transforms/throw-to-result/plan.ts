import type { ts } from "../../src/2-load/compiler/ts.js";
import { contains, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import type {
  FileContext,
  LinkedFault,
  LinkedOutcome,
  LinkedPlan,
  ProjectView,
  Proposal,
} from "../../src/4-plan/transform.js";
import { suspectsOf } from "./blame.js";
import { Decisions } from "./decisions.js";
import { editsFor, type Edits } from "./edits/edits.js";
import { assess, throwingFunctions } from "./eligibility/candidates.js";
import { hasBody } from "./eligibility/own-reasons.js";
import { refusalsByProbe } from "./eligibility/rename-probe.js";
import { nameOf } from "./eligibility/shape.js";
import type { TwinNames } from "./eligibility/twins.js";
import { hasRelatives, type Arrival, type Call, type Candidate, type FunctionWithBody, type Group } from "./model.js";
import { Outcomes } from "./outcomes.js";
import { proposalOf } from "./proposal.js";
import { select } from "./selection.js";

/** The functions of one package and their callers, through rounds of proposing edits and taking some back. */
export class ThrowToResultPlan implements LinkedPlan {
  private readonly candidates = new Map<ts.Node, Candidate>();
  private readonly probed = new Set<Group>();
  private readonly twinNames: TwinNames = new Map();
  private readonly throwers: Candidate[];
  /** The throwers that some proposal has converted. */
  private readonly proposed = new Set<ts.Node>();
  private decisions = new Decisions([]);
  private edits: Edits = { all: [], returnTypes: new Map(), stillThrown: new Map() };

  constructor(
    files: readonly string[],
    private readonly project: ProjectView,
  ) {
    const found = files.flatMap((path) => {
      const file = project.open(path);
      return file ? throwingFunctions(file).map((declaration) => ({ declaration, file })) : [];
    });
    for (const { declaration, file } of found) this.candidateAt(declaration, file);
    // A family that is found later can take in a function that was left on its own.
    this.throwers = found
      .map(({ declaration, file }) => this.candidateAt(declaration, file))
      .filter((candidate) => this.isChosen(candidate));
  }

  propose(): Proposal {
    this.decisions = this.provenDecisions();
    for (const { declaration } of this.throwers)
      if (this.decisions.converted.has(declaration)) this.proposed.add(declaration);
    this.edits = editsFor(this.decisions, this.project);
    return proposalOf(this.decisions, this.edits);
  }

  withdraw(faults: readonly LinkedFault[]): void {
    const blamed = new Map<Candidate | Arrival, string>();
    for (const fault of faults)
      for (const suspect of suspectsOf(fault, this.decisions, this.edits, this.project))
        if (!blamed.has(suspect)) blamed.set(suspect, fault.message);
    const isGroupBlamed = ({ group }: Candidate): boolean => group.members.some((member) => blamed.has(member));
    for (const [suspect, message] of blamed) {
      // What goes wrong at a call often follows from what is wrong with its callee.
      if ("callee" in suspect && isGroupBlamed(suspect.callee)) continue;
      if ("declaration" in suspect) this.demote(suspect, message);
      else if ("callee" in suspect && this.decisions.treatments.get(suspect)?.kind === "unwrap")
        this.demote(suspect.callee, message);
      else suspect.setbacks++;
    }
  }

  abandon(): void {
    for (const { group } of this.throwers) group.refusal ??= { reason: "unsettled" };
    this.decisions = new Decisions([]);
  }

  hasGivenUpSite(): boolean {
    return [...this.proposed].some((declaration) => !this.decisions.converted.has(declaration));
  }

  outcomes(): LinkedOutcome[] {
    const outcomes = new Outcomes(this.decisions, this.edits, this.project, (declaration, file) =>
      this.candidateAt(declaration, file),
    );
    const { converted, passedOn } = this.decisions;
    const isSite = (candidate: Candidate): boolean => passedOn.has(candidate) || !hasRelatives(candidate.group);
    const sites = new Set([
      ...this.throwers.map((each) => converted.get(each.declaration) ?? each),
      ...[...converted.values()].filter(isSite),
    ]);
    return [...sites].filter(({ guard }) => !guard).map((candidate) => outcomes.of(candidate));
  }

  private isChosen({ group }: Candidate): boolean {
    const declarations = [...group.members, ...group.signatures].map(({ declaration }) => declaration);
    return declarations.some((declaration) => this.project.isChosen(declaration, nameOf(declaration)) !== false);
  }

  /** What to convert, once the compiler has had its say on each method among them. */
  private provenDecisions(): Decisions {
    const starts = new Set(this.throwers.map(({ group }) => group).filter(({ refusal }) => !refusal));
    const decisions = select([...starts], (call) => this.callerAt(call));
    const due = decisions.groups.filter((group) => group.family && !this.probed.has(group));
    const refusals = refusalsByProbe(
      due.flatMap(({ family }) => family ?? []),
      this.project,
    );
    for (const group of due) {
      this.probed.add(group);
      group.refusal = group.family && refusals.get(group.family);
    }
    return refusals.size > 0 ? this.provenDecisions() : decisions;
  }

  private candidateAt(declaration: FunctionWithBody, file: FileContext): Candidate {
    const known = this.candidates.get(declaration);
    if (known) return known;
    const group = assess(declaration, file, this.project, this.twinNames);
    const [lead, ...relatives] = group.members as [Candidate, ...Candidate[]];
    const rival = relatives.find(
      (member) => this.candidates.has(member.declaration) && !this.candidates.get(member.declaration)?.group.refusal,
    );
    if (rival)
      group.refusal ??= {
        reason: "overrides",
        message: `It shares its signature with the one ${this.project.describePlace(rival.declaration)}`,
      };
    // Each member of a refused family is asked on its own, and gives its own reason.
    for (const member of group.refusal ? [lead] : group.members) this.candidates.set(member.declaration, member);
    return lead;
  }

  private callerAt({ node, file }: Call): Candidate | undefined {
    const owner = ownerOf(node);
    if (!hasBody(owner) || !this.project.isOwn(file.source.fileName) || !contains(owner.body, node)) return undefined;
    const caller = this.candidateAt(owner, file);
    return caller.guard || this.isChosen(caller) ? caller : undefined;
  }

  private demote(candidate: Candidate, message: string): void {
    const { declaration, guard, group } = candidate;
    const isAboutErrorType = /Err<|Caught|TS(2304|2314|2749)/.test(message);
    const hasOtherSignature = this.edits.returnTypes.get(candidate)
      ? isAboutErrorType || !declaration.type
      : guard !== undefined && !declaration.type;
    if (!hasOtherSignature || candidate.hasPlainSignature) group.refusal ??= { reason: "type-error", message };
    else for (const member of group.members) member.hasPlainSignature = true;
  }
}
