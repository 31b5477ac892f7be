import { ts } from "../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import { hasCheckedType, TypedCannotThrow } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { atRuntime } from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf, rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../src/3-analyse/syntax/trivia.js";
import { returnsIn } from "./endings.js";
import { guardOfCall } from "./guards.js";
import { hasRelatives, type Arrival, type Call, type Candidate, type Group, type Treatment } from "./model.js";
import { isAsyncCall, leavesValuePending, passingOn, resultExpression } from "./passing-on.js";
import { rethrowAt } from "./rethrows.js";

/** For one set of converted functions: what becomes of each call, and which of them can still throw. */
export class Decisions {
  readonly treatments = new Map<Arrival, Treatment>();
  /** For each converted function, the calls whose errors it passes on. */
  readonly passedOn = new Map<Candidate, Arrival[]>();
  /** The throws that only hand on what a guard gave, with the group whose Results that guard ran. */
  readonly rethrows = new Map<ts.Node, { result: string; source: Group; mayBeCaught: boolean }>();
  private readonly stillThrows = new Map<Candidate, boolean>();

  readonly converted: ReadonlyMap<ts.Node, Candidate>;

  constructor(readonly groups: readonly Group[]) {
    const members = groups.flatMap((group) => group.members);
    const converted = (this.converted = new Map(members.map((member) => [member.declaration as ts.Node, member])));
    const calls = [
      ...groups.flatMap((group) => group.calls),
      ...members.flatMap(({ unwrappings }) => unwrappings),
    ].sort((a, b) => a.node.end - b.node.end);
    const hoisted = new Set<ts.Node>();
    for (const call of calls) {
      const caller = converted.get(ownerOf(call.node));
      const treatment = caller && passingOn(call, caller, hoisted);
      if (!treatment) continue;
      if (treatment.kind === "hoist") {
        for (const node of treatment.kept) hoisted.add(node);
        // An `await` of the value stays behind, and no later call may pass that.
        if (!leavesValuePending(call)) hoisted.add(treatment.moved);
      }
      this.treatments.set(call, treatment);
      if (!this.passedOn.has(caller)) this.passedOn.set(caller, []);
      this.passedOn.get(caller)?.push(call);
    }
    for (const call of calls) {
      const treatment = "callee" in call && !this.treatments.has(call) ? this.handling(call) : undefined;
      // A call that would only unwrap what a twin returns goes on calling the old name, which does just that.
      if (treatment && !(treatment.kind === "unwrap" && (call as Call).callee.group.twin))
        this.treatments.set(call, treatment);
    }
    for (const member of members.filter(({ hasPlainSignature }) => !hasPlainSignature)) this.noteRethrows(member);
  }

  private noteRethrows({ throws, file }: Candidate): void {
    for (const exit of throws) {
      const rethrow = commentsIn(file.source, rangeOf(exit)).length === 0 ? rethrowAt(exit, file) : undefined;
      if (!rethrow) continue;
      const thunk = this.converted.get(rethrow.guard.thunk);
      const [call, treatment] =
        [...this.treatments].find(([, each]) => "guard" in each && each.guard.node === rethrow.guard.node) ?? [];
      const source = thunk?.group ?? (call && "callee" in call ? call.callee.group : undefined);
      const mayBeCaught = treatment?.kind !== "direct";
      if (source && (!mayBeCaught || file.spell.caughtType()))
        this.rethrows.set(exit, { result: rethrow.result, source, mayBeCaught });
    }
  }

  private handling(call: Call): Treatment {
    const guard = call.setbacks < 2 && !this.converted.has(ownerOf(call.node)) ? guardOfCall(call) : undefined;
    if (!guard) return { kind: "unwrap" };
    const isBare = call.setbacks === 0 && this.cannotThrow(call, new TypedCannotThrow(call.file, () => false));
    return { kind: isBare ? "direct" : "flatten", guard };
  }

  private cannotThrow({ node, callee, file, callback }: Call, safe: TypedCannotThrow): boolean {
    // In TypeScript the proof takes the parameters at their types, which an unchecked caller need not keep to.
    const isTyped = (value: ts.Expression): boolean => !callee.file.isTypeScript || hasCheckedType(value, file);
    return (
      !callback &&
      safe.expression(node.expression) &&
      node.arguments.every((value) => safe.expression(value) && isTyped(value)) &&
      !this.mayStillThrow(callee)
    );
  }

  mayStillThrow(candidate: Candidate): boolean {
    if (hasRelatives(candidate.group)) return true;
    if (!this.stillThrows.has(candidate)) {
      // Met again while it is being looked at, it is recursive, and can overflow the stack.
      this.stillThrows.set(candidate, true);
      this.stillThrows.set(candidate, !this.failsOnlyByResult(candidate));
    }
    return this.stillThrows.get(candidate) ?? true;
  }

  private failsOnlyByResult(candidate: Candidate): boolean {
    const { declaration, file, isAsync } = candidate;
    const passed = new Map(
      (this.passedOn.get(candidate) ?? []).map(
        (call) => [resultExpression(call) ?? call.node, call] as [ts.Node, Arrival],
      ),
    );
    const safe: TypedCannotThrow = new TypedCannotThrow(file, (node) => {
      const call = passed.get(node);
      return call ? "callee" in call && this.cannotThrow(call, safe) : ts.isThrowStatement(node);
    });
    const { body } = declaration;
    const values = ts.isBlock(body) ? returnsIn(declaration).flatMap(({ expression }) => expression ?? []) : [body];
    const isForwardedPromise = (value: ts.Expression): boolean => {
      const call = passed.get(atRuntime(value));
      return call !== undefined && isAsyncCall(call);
    };
    const mayReject = isAsync && values.some((value) => !isForwardedPromise(value) && mayBeThenable(value, file));
    return (
      !mayReject && safe.parameters(declaration) && (ts.isBlock(body) ? safe.statement(body) : safe.expression(body))
    );
  }
}
