import { ts } from "../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import { hasCheckedType, TypedCannotThrow } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { atRuntime } from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { returnsIn } from "./endings.js";
import { guardOfCall } from "./guards.js";
import type { Arrival, Call, Candidate, Treatment } from "./model.js";
import { isAsyncCall, passingOn, resultExpression } from "./passing-on.js";

/** For one set of converted functions: what becomes of each call, and which of them can still throw. */
export class Decisions {
  readonly treatments = new Map<Arrival, Treatment>();
  /** For each converted function, the calls whose errors it passes on. */
  readonly passedOn = new Map<Candidate, Arrival[]>();
  private readonly stillThrows = new Map<Candidate, boolean>();

  constructor(readonly converted: ReadonlyMap<ts.Node, Candidate>) {
    const calls = [...converted.values()]
      .flatMap((candidate): Arrival[] => [...candidate.calls, ...candidate.unwrappings])
      .sort((a, b) => a.node.end - b.node.end);
    const hoisted = new Set<ts.Node>();
    for (const call of calls) {
      const caller = converted.get(ownerOf(call.node));
      const treatment = caller && passingOn(call, caller.isAsync, hoisted);
      if (!treatment) continue;
      if (treatment.kind === "hoist") hoisted.add(resultExpression(call) ?? call.node);
      this.treatments.set(call, treatment);
      if (!this.passedOn.has(caller)) this.passedOn.set(caller, []);
      this.passedOn.get(caller)?.push(call);
    }
    for (const call of calls)
      if ("callee" in call && !this.treatments.has(call)) this.treatments.set(call, this.handling(call));
  }

  private handling(call: Call): Treatment {
    const guard = call.setbacks < 2 ? guardOfCall(call) : undefined;
    if (!guard) return { kind: "unwrap" };
    const isBare = call.setbacks === 0 && this.cannotThrow(call, new TypedCannotThrow(call.file, () => false));
    return { kind: isBare ? "direct" : "flatten", guard };
  }

  private cannotThrow({ node, callee, file }: Call, safe: TypedCannotThrow): boolean {
    // In TypeScript the proof takes the parameters at their types, which an unchecked caller need not keep to.
    const isTyped = (value: ts.Expression): boolean => !callee.file.isTypeScript || hasCheckedType(value, file);
    return (
      safe.expression(node.expression) &&
      node.arguments.every((value) => safe.expression(value) && isTyped(value)) &&
      !this.mayStillThrow(callee)
    );
  }

  mayStillThrow(candidate: Candidate): boolean {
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
