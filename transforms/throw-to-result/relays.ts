import type { ts } from "../../src/2-load/compiler/ts.js";
import { isPromiseLike } from "../../src/3-analyse/semantics/thenables.js";
import { isAsync } from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { valueTypeOf } from "./endings.js";
import { guardOfCall } from "./guards.js";
import type { Call, Candidate } from "./model.js";
import { passingOn } from "./passing-on.js";

/**
 * Adds the functions that throw nothing themselves and carry an error from a converted function to a catch, or to
 * another converted function. One that leads to neither would only move the `unwrap` up, to more call sites.
 */
export function withRelays(
  throwers: readonly Candidate[],
  callerAt: (call: Call) => Candidate | undefined,
): Map<ts.Node, Candidate> {
  const reached = new Set(throwers);
  const feeders = new Map<Candidate, Candidate[]>();
  const useful = new Set(throwers);
  for (const callee of reached) {
    for (const call of callee.calls) {
      if (guardOfCall(call)) useful.add(callee);
      const caller = passingOn(call, isAsync(ownerOf(call.node)), new Set()) && callerAt(call);
      if (!caller || caller.refusal) continue;
      if (caller.throws.length === 0 && !caller.isAsync && isPromiseLike(valueTypeOf(caller.declaration, caller.file)))
        continue;
      reached.add(caller);
      feeders.set(caller, [...(feeders.get(caller) ?? []), callee]);
    }
  }
  for (const caller of useful) for (const callee of feeders.get(caller) ?? []) useful.add(callee);
  return new Map(
    [...reached].filter((candidate) => useful.has(candidate)).map((candidate) => [candidate.declaration, candidate]),
  );
}
