import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, calleeOf, isCall } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { alternativesOf, withWrappers } from "../syntax/expressions.js";
import { contains, findInOwnCode } from "../syntax/tree.js";
import { flowGraphOf, isResource, isStep, sameTurn, stepsAmong } from "./flow-graph.js";
import { commandTouches, testTouches } from "./foreign-objects.js";
import { generatorsBehind, implicitRunsOf, indirectRunsOf, onlyStores } from "./indirect-runs.js";
import { outsideTouches } from "./lasting-objects.js";
import { sourceOf, type Source } from "./object-sources.js";
import { anyKey, argumentsOf, objectUsesOf, receiverOf, type ObjectUse } from "./object-uses.js";
import { sameTurnUseAt } from "./same-turn-uses.js";
import { isAccess, touchesOf, type Touch } from "./state.js";
import { wakesTask } from "./wake-ups.js";

/** The steps of a function: all of them, or those up to its first await. */
export type Steps = readonly ts.Node[];

export const allStepsOf = cachedPer((code: ts.Node): Steps => {
  const { parameters = [], body = code } = code as Partial<ts.FunctionLikeDeclaration>;
  const acts = (node: ts.Node): boolean =>
    isStep(node) || ts.isForOfStatement(node) || ts.isForInStatement(node) || isResource(node);
  return [...parameters, body].flatMap((part) => findInOwnCode(part, acts));
});

const firstStepsOf = cachedPer((body: ts.FunctionLikeDeclaration): Steps =>
  stepsAmong(sameTurn(flowGraphOf(body).entry, "next")),
);

export interface StepFacts {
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

/** Only a name needs its type: asking for that of a literal would check the whole call. */
function mayBeFunction(value: ts.Expression, { checker }: FileFacts): boolean {
  return alternativesOf(value).some((node) =>
    ts.isIdentifier(node) || isAccess(node)
      ? checker.getTypeAtLocation(node).getNonNullableType().getCallSignatures().length > 0
      : ts.isFunctionLike(node) || ts.isCallExpression(node),
  );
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
    // What a `using` runs is as plain as a call, and so is the generator that feeds a loop.
    const disposals = isResource(step) ? remote : [];
    const generators = ts.isForOfStatement(step) ? generatorsBehind(step.expression, file) : [];
    const isUnseen = isResource(step) && disposals.length === 0;
    const unseen: Touch[] = isUnseen ? [{ name: step.name.getText(), kind: "command" }] : [];
    return {
      touches: [...touchesOf(step, file), ...testTouches(step, file), ...unseen],
      runs: [...[...accessors, ...generators].map(allStepsOf), ...disposals],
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
  const callbacks = values.flatMap((value) => (mayBeFunction(value, file) ? bodiesOf(value, file) : []));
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

export function factsAbout(step: ts.Node, file: FileFacts): StepFacts {
  const described = describedUnder(file.options);
  let facts = described.get(step);
  if (!facts) described.set(step, (facts = describeStep(step, file)));
  return facts;
}
