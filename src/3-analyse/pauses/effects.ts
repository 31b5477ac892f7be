import { cachedPer } from "../../0-base/cached-per.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, isCall, membersNamed, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { entersAsyncContext } from "../syntax/closure-hazards.js";
import { functionsBehind } from "./indirect-runs.js";
import type { Source } from "./object-sources.js";
import type { ObjectUse } from "./object-uses.js";
import type { Touch } from "./state.js";
import { allStepsOf, factsAbout, type StepFacts, type Steps } from "./step-facts.js";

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

/** The facts of some steps, and of the callbacks written among them, put together. */
interface Summary extends Pick<StepFacts, "touches" | "uses" | "given" | "sameTurnUse"> {
  /** What they run, in their order. */
  next: { steps: Steps; isRemote: boolean }[];
}

function summarise(steps: Steps, isOutermost: boolean, file: FileFacts): Summary {
  const summary: Summary = { touches: [], uses: [], given: [], sameTurnUse: undefined, next: [] };
  const pending = [...steps];
  for (const step of pending) {
    const facts = factsAbout(step, file);
    pending.push(...(facts.inline ?? []));
    summary.touches.push(...facts.touches);
    summary.uses.push(...facts.uses);
    summary.given.push(...facts.given);
    summary.sameTurnUse ??= facts.sameTurnUse;
    for (const more of facts.runs) summary.next.push({ steps: more, isRemote: false });
    for (const more of [...facts.remote, ...(isOutermost ? receivedBy(step, file) : [])])
      summary.next.push({ steps: more, isRemote: true });
  }
  return summary;
}

/** They last as long as the facts that they are made of. */
const summariesUnder = cachedPer<ts.CompilerOptions, WeakMap<Steps, Summary>>(() => new WeakMap());

function summaryOfCallee(steps: Steps, file: FileFacts): Summary {
  const known = summariesUnder(file.options);
  let summary = known.get(steps);
  if (!summary) known.set(steps, (summary = summarise(steps, false, file)));
  return summary;
}

function givenBy(summaries: readonly Summary[]): Effects["given"] {
  const given: Effects["given"] = new Map();
  for (const summary of summaries)
    for (const [to, values] of summary.given)
      if (given.get(to)?.push(...values) === undefined) given.set(to, [...values]);
  return given;
}

export function effectsOf(steps: Steps, file: FileFacts): Effects {
  const own = summarise(steps, true, file);
  const reached = [{ summary: own, depth: 0 }];
  // Kept apart, so that code which is also called plainly still counts at its own depth.
  const [plain, remote] = [new Set([steps]), new Set<Steps>()];
  for (const { summary, depth } of reached)
    for (const { steps: more, isRemote } of summary.next) {
      const deeper = isRemote ? Infinity : depth + 1;
      const seen = deeper === Infinity ? remote : plain;
      if (plain.has(more) || seen.has(more)) continue;
      seen.add(more);
      reached.push({ summary: summaryOfCallee(more, file), depth: deeper });
    }
  const all = reached.map(({ summary }) => summary);
  let [uses, given]: [Effects["uses"]?, Effects["given"]?] = [];
  return {
    ownTouches: own.touches,
    touches: reached.flatMap(({ summary, depth }) => (depth <= nearDepth ? summary.touches : [])),
    allTouches: all.flatMap(({ touches }) => touches),
    // Most questions are settled before these are needed.
    get uses() {
      return (uses ??= all.flatMap((summary) => summary.uses));
    },
    get given() {
      return (given ??= givenBy(all));
    },
    sameTurnUse: all.find(({ sameTurnUse }) => sameTurnUse !== undefined)?.sameTurnUse,
  };
}

/** Whether the block sets the store of an `AsyncLocalStorage`, itself or in a function that it runs. */
export function setsAsyncContext(block: ts.Block, file: FileFacts): boolean {
  if (membersNamed("enterWith", "mentions", file).length === 0) return false;
  const functions = [...effectsOf(allStepsOf(block), file).given.keys()];
  return [block, ...functions.flatMap((code) => (code as ts.FunctionLikeDeclaration).body ?? [])].some(
    entersAsyncContext,
  );
}
