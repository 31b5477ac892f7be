import { cachedPer } from "../../0-base/cached-per.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, isCall, membersNamed, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { entersAsyncContext } from "../syntax/closure-hazards.js";
import { functionsBehind } from "./indirect-runs.js";
import type { Source } from "./object-sources.js";
import type { ObjectUse } from "./object-uses.js";
import type { Touch } from "./state.js";
import { allStepsOf, factsAbout, type Steps } from "./step-facts.js";

/** What some code does, with the project's own functions that it runs. */
export interface Effects {
  /** By the code itself. */
  ownTouches: Touch[];
  /** By the code itself, and by the functions that it calls directly. */
  touches: Touch[];
  /** Those too, and the ones at any depth. */
  allTouches: Touch[];
  /** What it does to objects, at any depth. */
  uses: ObjectUse<Source>[];
  /** What its calls give to each parameter, and to each function as its `this`. Every function that it runs is here. */
  given: Map<ts.Node, Source[]>;
  /** A member that works only in the turn of an event, such as `preventDefault`. */
  sameTurnUse: string | undefined;
}

const nearDepth = 1;

const remoteCopyOf = cachedPer((steps: Steps): Steps => [...steps]);

/** The functions that a called parameter may hold. Deeper down, the call that gives one has counted it. */
function receivedBy(step: ts.Node, file: FileFacts): Steps[] {
  const callee = isCall(step) ? calleeOf(step) : undefined;
  const isParameter = callee && file.variables.of(callee)?.kind === "parameter";
  return isParameter ? functionsBehind(callee, file, true).map(allStepsOf) : [];
}

/** The first of the calls that lets another task go on, itself or through what it runs. */
export function wakeUpAmong(steps: Steps, file: FileFacts): Call | undefined {
  const seen = new Set<Steps>();
  return steps.filter(isCall).find((call) => {
    const pending: ts.Node[] = [call];
    for (const step of pending) {
      const { wakes, runs, remote, later = [] } = factsAbout(step, file);
      if (wakes) return true;
      for (const more of [...runs, ...remote])
        if (!later.includes(more) && !seen.has(more) && seen.add(more)) pending.push(...more);
    }
    return false;
  });
}

export function effectsOf(steps: Steps, file: FileFacts): Effects {
  const effects: Effects = {
    ownTouches: [],
    touches: [],
    allTouches: [],
    uses: [],
    given: new Map(),
    sameTurnUse: undefined,
  };
  const depths = new Map([[steps, 0]]);
  for (const [some, depth] of depths) {
    const pending = [...some];
    for (const step of pending) {
      const facts = factsAbout(step, file);
      pending.push(...(facts.inline ?? []));
      effects.allTouches.push(...facts.touches);
      effects.uses.push(...facts.uses);
      for (const [to, values] of facts.given)
        if (effects.given.get(to)?.push(...values) === undefined) effects.given.set(to, [...values]);
      if (depth === 0) effects.ownTouches.push(...facts.touches);
      if (depth <= nearDepth) effects.touches.push(...facts.touches);
      effects.sameTurnUse ??= facts.sameTurnUse;
      for (const more of facts.runs)
        if (!depths.has(more)) depths.set(depth === Infinity ? remoteCopyOf(more) : more, depth + 1);
      // A copy, so that code which is also called plainly still counts at its own depth.
      for (const more of [...facts.remote, ...(depth === 0 ? receivedBy(step, file) : [])])
        if (!depths.has(more)) depths.set(remoteCopyOf(more), Infinity);
    }
  }
  return effects;
}

/** Whether the block sets the store of an `AsyncLocalStorage`, itself or in a function that it runs. */
export function setsAsyncContext(block: ts.Block, file: FileFacts): boolean {
  if (membersNamed("enterWith", "mentions", file).length === 0) return false;
  const functions = [...effectsOf(allStepsOf(block), file).given.keys()];
  return [block, ...functions.flatMap((code) => (code as ts.FunctionLikeDeclaration).body ?? [])].some(
    entersAsyncContext,
  );
}
