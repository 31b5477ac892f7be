import { contains } from "../../src/3-analyse/syntax/tree.js";
import { Decisions } from "./decisions.js";
import { guardOfCall } from "./guards.js";
import type { Call, Candidate, Group } from "./model.js";
import { passingOn } from "./passing-on.js";

/** The function that a call stands in, if it may be converted at all. */
export type CallerAt = (call: Call) => Candidate | undefined;

/** The groups, and those above them that can pass their errors on, up to each handler or boundary. */
function withCallers(starts: readonly Group[], callerAt: CallerAt): Set<Group> {
  const groups = new Set(starts);
  for (const group of groups) {
    for (const call of group.calls) {
      const caller = guardOfCall(call) ? undefined : callerAt(call);
      if (caller && !caller.group.refusal && passingOn(call, caller, new Set())) groups.add(caller.group);
    }
  }
  return groups;
}

function isWorthIt(group: Group, decisions: Decisions): boolean {
  const fails = group.members.some(
    (member) =>
      member.throws.length > 0 ||
      decisions.passedOn.get(member)?.some((call) => !("callee" in call) || call.callee.group !== group),
  );
  const [lead] = group.members as [Candidate];
  const gains = (call: Call): boolean =>
    decisions.treatments.has(call) && !(call.file === lead.file && contains(lead.declaration, call.node));
  return fails && (!group.twin || group.calls.some(gains));
}

/** Decides what to convert. A function with no error to return, and a twin that no caller gains from, are left out. */
export function select(starts: readonly Group[], callerAt: CallerAt): Decisions {
  for (let groups = [...withCallers(starts, callerAt)]; ;) {
    const decisions = new Decisions(groups);
    const kept = groups.filter((group) => isWorthIt(group, decisions));
    if (kept.length === groups.length) return decisions;
    groups = kept;
  }
}
