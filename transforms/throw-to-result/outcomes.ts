import type { ConversionDetails, Location } from "../../src/0-model/migration-report.js";
import { reasons, type ReasonCode, type Refusal } from "../../src/0-model/reasons/index.js";
import type { ts } from "../../src/2-load/compiler/ts.js";
import { holderOf } from "../../src/3-analyse/reach/typed/families.js";
import { cleanupAround, isCaughtLocally, isInFinally } from "../../src/3-analyse/semantics/unwinding.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { keepRange, type Edit } from "../../src/4-plan/edits/code.js";
import { preview } from "../../src/4-plan/edits/render.js";
import type { FileContext, LinkedOutcome, ProjectView } from "../../src/4-plan/transform.js";
import type { Decisions } from "./decisions.js";
import type { Edits } from "./edits/edits.js";
import { signatureText } from "./edits/signature.js";
import { staleProseOf } from "./edits/stale-prose.js";
import { hasBody, isInTests } from "./eligibility/own-reasons.js";
import type { Call, Candidate, FunctionWithBody, Group, Treatment } from "./model.js";
import { resultExpression } from "./passing-on.js";
import { routeOf } from "./route.js";

type Unwrap = NonNullable<ConversionDetails["unwraps"]>[number];

function signatureChange(candidate: Candidate, edit: Edit | undefined): { before: string; after: string } {
  const withEdits = (edits: Edit[]): string =>
    signatureText(candidate, (start, end) => preview(candidate.file.source, keepRange({ start, end }), edits));
  const inferred = candidate.isAsync ? ": Promise<Result>" : ": Result";
  return { before: withEdits([]), after: edit ? withEdits([edit]) : withEdits([]) + inferred };
}

function heldBy({ reason, message = reasons[reason].summary }: Refusal, name: string): Omit<Unwrap, keyof Location> {
  // A function without a name is a callback, whose caller takes a throw for its failure.
  const isBoundary = reasons[reason].isBoundary === true || (name === "" && reason === "passed-as-value");
  return { ...(name ? { in: name } : {}), isBoundary, reason, message };
}

/** Says what became of each function under one set of decisions, and why each `unwrap` stands where it does. */
export class Outcomes {
  constructor(
    private readonly decisions: Decisions,
    private readonly edits: Edits,
    private readonly project: ProjectView,
    private readonly candidateAt: (declaration: FunctionWithBody, file: FileContext) => Candidate,
  ) {}

  of(candidate: Candidate): LinkedOutcome {
    const { declaration: site, name, group } = candidate;
    if (!this.decisions.converted.has(site))
      return { site, name, refusal: group.refusal ?? group.twin?.refusal ?? { reason: "unsettled" } };
    const isSpokesman = candidate === (group.members.find(({ throws }) => throws.length > 0) ?? group.members[0]);
    const count = (...kinds: Treatment["kind"][]): number =>
      isSpokesman ? group.calls.filter((call) => kinds.some((kind) => this.kindOf(call) === kind)).length : 0;
    const unwraps = isSpokesman ? this.unwrapsOf(group) : [];
    const isStillThrown = this.edits.stillThrown.get(candidate);
    const staleComments = isStillThrown ? staleProseOf(candidate, isSpokesman, isStillThrown, this.project) : [];
    const details: ConversionDetails = {
      calls: {
        passedOn: count("forward", "finish", "hoist"),
        handled: count("direct", "flatten"),
        unwrapped: count("unwrap") + (isSpokesman ? group.callbacks.length + Number(group.twin !== undefined) : 0),
      },
      ...(candidate.throws.length === 0 ? { passesOnOnly: true } : {}),
      ...(group.twin ? { twin: group.twin.name } : {}),
      ...(unwraps.length > 0 ? { unwraps } : {}),
      ...(staleComments.length > 0 ? { staleComments } : {}),
      ...(this.project.publicApi && candidate.isExported && !group.twin
        ? { signature: signatureChange(candidate, this.edits.returnTypes.get(candidate)) }
        : {}),
    };
    const route = isSpokesman ? routeOf(candidate, (call) => this.kindOf(call), this.project) : undefined;
    return { site, name, details, family: group, route };
  }

  /** A failure that a thunk returns goes straight to the handler. */
  private kindOf(call: Call): Treatment["kind"] | undefined {
    const kind = this.decisions.treatments.get(call)?.kind;
    return kind && kind !== "unwrap" && this.decisions.converted.get(ownerOf(call.node))?.guard ? "flatten" : kind;
  }

  private unwrapsOf({ calls, callbacks, twin, members: [lead] }: Group): Unwrap[] {
    const at = (node: ts.Node, why: Omit<Unwrap, keyof Location>): Unwrap[] =>
      isInTests(node, this.project) ? [] : [{ ...this.project.locate(node), ...why }];
    return [
      ...(twin && lead
        ? at(holderOf(lead.declaration).name as ts.Node, { ...heldBy(twin.refusal, lead.name), isBoundary: true })
        : []),
      ...callbacks.flatMap((use) => at(use, heldBy({ reason: "passed-as-value" }, ""))),
      ...calls
        .filter((call) => this.kindOf(call) === "unwrap")
        .flatMap((call) => at(call.node, this.whyUnwrapped(call))),
    ];
  }

  private whyUnwrapped(call: Call): Omit<Unwrap, keyof Location> {
    const { node, file, setbacks } = call;
    const owner = ownerOf(node);
    if (call.callback && !resultExpression(call)) return heldBy({ reason: "passed-as-value" }, "");
    if (!hasBody(owner)) return { isBoundary: true, message: "It is outside any function" };
    const { group, name, guard } = this.candidateAt(owner, file);
    const here = (message: string, reason?: ReasonCode): Omit<Unwrap, keyof Location> => ({
      ...(name ? { in: name } : {}),
      isBoundary: false,
      ...(reason && { reason }),
      message,
    });
    if (isCaughtLocally(node)) return here("A try statement that was left as it is catches the error");
    if (group.refusal)
      return guard
        ? here(group.refusal.message ?? reasons[group.refusal.reason].summary, group.refusal.reason)
        : heldBy(group.refusal, name);
    if (!this.decisions.converted.has(owner) && group.twin) return heldBy(group.twin.refusal, name);
    if (!guard && !this.decisions.converted.has(owner) && this.project.isChosen(owner, name) === false)
      return here("--only does not name this function");
    // Its function returns Results, so a reader would take the signature for the whole story.
    const stillThrown = (message: string, reason: ReasonCode): Omit<Unwrap, keyof Location> =>
      here(
        !guard && this.decisions.converted.has(owner)
          ? `${message}. This error is still thrown, beside those that the signature names`
          : message,
        reason,
      );
    if (setbacks > 0) return stillThrown("Returning the failure here did not type-check", "type-error");
    if (isInFinally(node) || cleanupAround(node, file))
      return stillThrown("A return would clean up differently from a throw here", "cleanup-on-throw");
    if (!resultExpression(call))
      return stillThrown("Its promise is not awaited right here, so it has to go on rejecting", "mid-expression");
    return stillThrown(
      "Returning the failure would need the call to move, which could change the order of evaluation",
      "mid-expression",
    );
  }
}
