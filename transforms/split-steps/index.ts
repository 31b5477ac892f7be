import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { effectsOf } from "../../src/3-analyse/pauses/effects.js";
import { isStep } from "../../src/3-analyse/pauses/flow-graph.js";
import { harmfulPauseAfter } from "../../src/3-analyse/pauses/pauses.js";
import { awaits } from "../../src/3-analyse/syntax/expressions.js";
import { namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { compilerOfAwaitsIn } from "../../src/3-analyse/syntax/other-tools.js";
import { continuesPrevious } from "../../src/3-analyse/syntax/statements.js";
import { contains, findAll, findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import type { LocalTransform, Rewrite } from "../../src/4-plan/transform.js";
import { obstacleIn } from "../try-catch/obstacles.js";
import {
  canWiden,
  describeSite,
  isTryCatch,
  type Choices,
  type TryCatchStatement,
  type TrySite,
} from "../try-catch/site.js";
import { doubtAbout } from "../try-catch/unverifiable.js";
import { rewrite } from "./rewrite.js";
import { stepsOf, type Step } from "./steps.js";
import { usesToInline } from "./values.js";

const mostHandlerLines = 4;
const plainest: Choices = { returnType: "where-needed", capture: false, lift: "none", merge: false, keepAny: false };

function handlerFlaw({ handler }: TrySite): string | undefined {
  if (canComplete(handler)) return "Its handler does not always leave";
  const isSite = (node: ts.Node): node is ts.Node =>
    ts.isFunctionLike(node) || ts.isTryStatement(node) || ts.isClassLike(node) || ts.isTaggedTemplateExpression(node);
  const isLong = handler.getText().split("\n").length - 2 > mostHandlerLines;
  return isLong || findAll(handler, isSite).length > 0 ? "Its handler is too much to repeat" : undefined;
}

function scopeFlaw(steps: readonly Step[], site: TrySite): string | undefined {
  const isBrittle =
    site.isFollowedClosely ||
    [...site.block.statements, ...site.handler.statements].some(
      (node) => continuesPrevious(node) || /\n\s*;$/.test(node.getText()),
    );
  if (isBrittle) return "Its statements rely on where their semicolons stand";
  const names = steps.flatMap((step) => (usesToInline(step, site) ? [] : namesDeclaredBy([step.statement])));
  const clash = names.find(({ text }) => !canWiden(text, site.block, site));
  return clash && `\`${clash.text}\` would clash with a name outside the block`;
}

/** Only a step that awaits has an async thunk. It ends with a pause, and what it throws comes after one. */
function pauseAmong(steps: readonly Step[], { block, owner, file, isAsync }: TrySite): Refusal | undefined {
  if (!isAsync) return undefined;
  const awaiting = steps.map(({ statement }) => statement).filter(awaits);
  const compiler = compilerOfAwaitsIn(owner);
  if (compiler) return { reason: "compiled-function", message: `${compiler} rewrites the awaits of this function` };
  const last = block.statements.at(-1);
  const isInAwaitingStep = (origin: ts.Node): boolean =>
    awaiting.some((statement) => (origin === block ? statement === last : contains(statement, origin)));
  const pause = harmfulPauseAfter(block, isInAwaitingStep, file);
  if (pause) return { reason: "adds-a-pause", message: pause.message };
  // A pattern is taken apart after its await, and so before the pause.
  const parts = awaiting
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .flatMap(({ name }) => findInOwnCode(name, isStep));
  const [touch] = effectsOf(parts, file).touches;
  return touch && { reason: "adds-a-pause", message: `Another task could run after a pattern reads \`${touch.name}\`` };
}

function* rewrites(steps: readonly Step[], site: TrySite): Generator<Rewrite> {
  yield rewrite(steps, site, plainest);
  yield rewrite(steps, site, { ...plainest, returnType: "always", keepAny: true });
}

function plan(site: TrySite): Refusal | Iterable<Rewrite> {
  const obstacle = obstacleIn(site);
  if (obstacle) return obstacle;
  const steps = handlerFlaw(site) ?? stepsOf(site);
  if (typeof steps === "string") return { reason: "not-steps", message: steps };
  const message = scopeFlaw(steps, site);
  if (message) return { reason: "not-steps", message };
  const pause = pauseAmong(steps, site);
  if (pause) return pause;
  const whole = {
    thunk: { block: "" },
    guarded: site.block.statements,
    edits: [],
    success: () => ({ jumps: [], statements: [], exits: false }),
  };
  return doubtAbout(whole, new Set(), site) ?? rewrites(steps, site);
}

export const splitStepsTransform: LocalTransform = {
  kind: "local",
  name: "split-steps",
  hint: /\bcatch\b/,
  findSites: (source) => findAll(source, isTryCatch),
  plan: (statement, file) => plan(describeSite(statement as TryCatchStatement, file)),
};
