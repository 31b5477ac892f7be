import { cachedPer } from "../../0-base/cached-per.js";
import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, calleeOf, isCall, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { isHookCall } from "../syntax/closure-hazards.js";
import { calleeName, lastName, withWrappers } from "../syntax/expressions.js";
import { contains, findInOwnCode } from "../syntax/tree.js";
import { flowGraphOf, isStep, sameTurn, type Point } from "./flow-graph.js";
import { commandTouches, testTouches } from "./foreign-objects.js";
import { functionsBehind, implicitRunsOf, indirectRunsOf, onlyStores } from "./indirect-runs.js";
import { outsideTouches } from "./lasting-objects.js";
import { sourceOf, type Source } from "./object-sources.js";
import { anyKey, argumentsOf, objectUsesOf, receiverOf, type ObjectUse } from "./object-uses.js";
import { isAccess, touchesOf, type Touch } from "./state.js";
import { wakesTask } from "./wake-ups.js";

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

/** The steps of a function: all of them, or those up to its first await. */
type Steps = readonly ts.Node[];

const allStepsOf = cachedPer((code: ts.Node): Steps => {
  const { parameters = [], body = code } = code as Partial<ts.FunctionLikeDeclaration>;
  const acts = (node: ts.Node): boolean => isStep(node) || ts.isForOfStatement(node) || ts.isForInStatement(node);
  return [...parameters, body].flatMap((part) => findInOwnCode(part, acts));
});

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
  remote: Steps[];
  uses: ObjectUse<Source>[];
  given: [ts.Node, Source[]][];
  wakes?: boolean;
  /** The callbacks that it does not run itself. */
  later?: Steps[];
  sameTurnUse: string | undefined;
}

function givenTo(
  code: ts.Node,
  self: ts.Expression | undefined,
  values: readonly ts.Expression[],
  file: FileFacts,
): StepFacts["given"] {
  const parameters = ts.isFunctionLike(code) ? code.parameters.filter(({ name }) => name.getText() !== "this") : [];
  return [
    [code, self ? [sourceOf(self, file)] : []],
    ...parameters.map((each, at): [ts.Node, Source[]] => [
      each,
      values.slice(at, each.dotDotDotToken ? undefined : at + 1).map((value) => sourceOf(value, file)),
    ]),
  ];
}

function describeStep(step: ts.Node, file: FileFacts): StepFacts {
  const sameTurnUse = sameTurnUseAt(step);
  const found = objectUsesOf(step, file);
  const uses = found.map((use) => ({ ...use, object: sourceOf(use.object, file) }));
  const implicit = found.flatMap(({ object, kind, key }) => {
    if (!ts.isExpression(object)) return [];
    const isWhole = kind === "survey" || key === anyKey;
    return implicitRunsOf(object, isWhole, file).map((code) => ({ code, object }));
  });
  const remote = implicit.map(({ code }) => allStepsOf(code));
  const given = implicit.flatMap(({ code, object }) => givenTo(code, object, [], file));
  if (!isCall(step)) {
    const accessors = accessorsOf(step, file);
    const self = isAccess(step) ? step.expression : undefined;
    // What a `using` runs is as plain as a call.
    const disposals = ts.isVariableDeclaration(step) ? remote : [];
    return {
      touches: [...touchesOf(step, file), ...testTouches(step, file)],
      runs: [...accessors.map(allStepsOf), ...disposals],
      remote,
      uses,
      given: [...given, ...accessors.flatMap((accessor) => givenTo(accessor, self, [], file))],
      sameTurnUse,
    };
  }
  const callee = calleeOf(step);
  const bodies = bodiesOf(callee, file);
  // What an awaited function does after its own first await is in another turn. One that is not awaited races us.
  const isAwaited = ts.isAwaitExpression(withWrappers(step).parent);
  // No timer fires within a pause.
  const isTimer = bodies.length === 0 && /^set(Timeout|Interval|Immediate)$/.test(callee.getText());
  const values = ts.isTaggedTemplateExpression(step) || isTimer ? [] : (step.arguments ?? []);
  const callbacks = values.flatMap((value) => {
    const isFunction = ts.isFunctionLike(value) || file.checker.getTypeAtLocation(value).getCallSignatures().length > 0;
    return isFunction ? bodiesOf(value, file) : [];
  });
  const indirect = indirectRunsOf(step, file);
  const stepsOf = (code: ts.Node): Steps =>
    isAwaited && ts.isFunctionLike(code) ? firstStepsOf(code as ts.FunctionLikeDeclaration) : allStepsOf(code);
  return {
    touches:
      bodies.length === 0 && !ts.isNewExpression(step)
        ? [...outsideTouches(callee, file), ...commandTouches(callee, file)]
        : [],
    runs: [...bodies, ...callbacks].map(isAwaited ? firstStepsOf : allStepsOf),
    inline: callbacks.filter((callback) => contains(step, callback)).flatMap(isAwaited ? firstStepsOf : allStepsOf),
    remote: [...remote, ...indirect.map(stepsOf)],
    uses,
    given: [
      ...given,
      ...[...bodies, ...indirect].flatMap((code) => givenTo(code, receiverOf(step), argumentsOf(step), file)),
      ...callbacks.flatMap((code) => givenTo(code, undefined, [], file)),
    ],
    wakes: wakesTask(step, file),
    later: onlyStores(step) ? callbacks.map(stepsOf) : [],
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

function factsAbout(step: ts.Node, file: FileFacts): StepFacts {
  const described = describedUnder(file.options);
  const facts = described.get(step) ?? describeStep(step, file);
  described.set(step, facts);
  return facts;
}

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
      for (const [to, values] of facts.given) effects.given.set(to, values.concat(effects.given.get(to) ?? []));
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
