import { cachedPer } from "../../0-base/cached-per.js";
import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, calleeOf, isCall } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { isHookCall } from "../syntax/closure-hazards.js";
import { calleeName, lastName, withWrappers } from "../syntax/expressions.js";
import { contains, findInOwnCode } from "../syntax/tree.js";
import { flowGraphOf, isStep, sameTurn, type Point } from "./flow-graph.js";
import { commandTouches, testTouches } from "./foreign-objects.js";
import { indirectRunsOf } from "./indirect-runs.js";
import { outsideTouches } from "./lasting-objects.js";
import { argumentTouches, touchesOf, type Touch } from "./state.js";

/** What some code does, with the project's own functions that it runs. */
export interface Effects {
  /** By the code itself. */
  ownTouches: Touch[];
  /** By the code itself, and by the functions that it calls directly. */
  touches: Touch[];
  /** Those too, and the ones at any depth. */
  allTouches: Touch[];
  /** A member that works only in the turn of an event, such as `preventDefault`. */
  sameTurnUse: string | undefined;
}

const nearDepth = 1;

/** The steps of a function: all of them, or those up to its first await. */
type Steps = readonly ts.Node[];

const allStepsOf = cachedPer((code: ts.Node): Steps =>
  findInOwnCode((code as ts.FunctionLikeDeclaration).body ?? code, (node) => isStep(node) || ts.isForOfStatement(node)),
);

const firstStepsOf = cachedPer((body: ts.FunctionLikeDeclaration): Steps =>
  stepsAmong(sameTurn(flowGraphOf(body).entry, "next")),
);

const remoteCopyOf = cachedPer((steps: Steps): Steps => [...steps]);

export function stepsAmong(points: readonly Point[]): ts.Node[] {
  return points.filter(({ kind }) => kind === "step").map(({ node }) => node);
}

interface StepFacts {
  touches: Touch[];
  runs: Steps[];
  /** Those of callbacks written on the spot, such as an earlier thunk. They count as the code around them does. */
  inline?: Steps;
  /** What it may do less plainly. That counts as deep, so only where the other side uses the very same state. */
  remote?: { touches: Touch[]; runs: Steps[] };
  sameTurnUse: string | undefined;
}

function describeStep(step: ts.Node, file: FileFacts): StepFacts {
  const sameTurnUse = sameTurnUseAt(step);
  if (!isCall(step))
    return {
      touches: [...touchesOf(step, file), ...testTouches(step, file)],
      runs: accessorsOf(step, file).map(allStepsOf),
      sameTurnUse,
    };
  const callee = calleeOf(step);
  const bodies = bodiesOf(callee, file);
  // What an awaited function does after its own first await is in another turn. One that is not awaited races us.
  const isAwaited = ts.isAwaitExpression(withWrappers(step).parent);
  const values = ts.isTaggedTemplateExpression(step) ? [] : (step.arguments ?? []);
  const callbacks = values.flatMap((value) => {
    const isFunction = ts.isFunctionLike(value) || file.checker.getTypeAtLocation(value).getCallSignatures().length > 0;
    return isFunction ? bodiesOf(value, file) : [];
  });
  return {
    touches:
      bodies.length === 0 && !ts.isNewExpression(step)
        ? [...outsideTouches(callee, file), ...commandTouches(callee, file)]
        : [],
    runs: [...bodies, ...callbacks].map(isAwaited ? firstStepsOf : allStepsOf),
    inline: callbacks.filter((callback) => contains(step, callback)).flatMap(isAwaited ? firstStepsOf : allStepsOf),
    remote: {
      touches: bodies.flatMap((body) => argumentTouches(values, body, file)),
      runs: indirectRunsOf(step, file).map((code) =>
        isAwaited && ts.isFunctionLike(code) ? firstStepsOf(code as ts.FunctionLikeDeclaration) : allStepsOf(code),
      ),
    },
    sameTurnUse,
  };
}

/**
 * One memory for all the programs of a unit, which share their options: a rewrite does not change what a step does.
 * So facts may point into an earlier version of a file. No later checker is asked about those nodes, since all that a
 * step runs is described along with it.
 */
const describedUnder = cachedPer<ts.CompilerOptions, WeakMap<ts.Node, StepFacts>>(() => new WeakMap());

function sameTurnUseAt(step: ts.Node): string | undefined {
  const name = ts.isPropertyAccessExpression(step) || ts.isIdentifier(step) ? lastName(step) : undefined;
  if (name !== undefined && frameworks.some(({ sameTurnNames }) => sameTurnNames?.test(name))) return name;
  return isHookCall(step) ? calleeName(step) : undefined;
}

export function effectsOf(steps: Steps, file: FileFacts): Effects {
  const described = describedUnder(file.options);
  const effects: Effects = { ownTouches: [], touches: [], allTouches: [], sameTurnUse: undefined };
  const depths = new Map([[steps, 0]]);
  for (const [some, depth] of depths) {
    const pending = [...some];
    for (const step of pending) {
      const facts = described.get(step) ?? describeStep(step, file);
      described.set(step, facts);
      pending.push(...(facts.inline ?? []));
      effects.allTouches.push(...facts.touches, ...(facts.remote?.touches ?? []));
      if (depth === 0) effects.ownTouches.push(...facts.touches);
      if (depth <= nearDepth) effects.touches.push(...facts.touches);
      effects.sameTurnUse ??= facts.sameTurnUse;
      for (const more of facts.runs)
        if (!depths.has(more)) depths.set(depth === Infinity ? remoteCopyOf(more) : more, depth + 1);
      // A copy, so that code which is also called plainly still counts at its own depth.
      for (const more of facts.remote?.runs ?? []) if (!depths.has(more)) depths.set(remoteCopyOf(more), Infinity);
    }
  }
  return effects;
}
