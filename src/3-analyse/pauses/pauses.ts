import { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, isCall, isLogging } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import type { Importers } from "../semantics/serialised.js";
import { isWritten } from "../syntax/expressions.js";
import { contains, ownerOf } from "../syntax/tree.js";
import { sharedObject } from "./access-paths.js";
import { isLeftRunning, startsTask } from "./callers.js";
import { changes, conflictBetween, isCertain } from "./conflicts.js";
import { effectsOf, wakeUpAmong, type Effects } from "./effects.js";
import { visiblyThrows } from "./failures.js";
import { flowGraphOf, sameTurn, stepsAmong, type Exit, type Point } from "./flow-graph.js";
import { addsListener } from "./indirect-runs.js";
import { harmOfRendering } from "./rendering.js";
import { hasAnySameTurnUse } from "./same-turn-uses.js";

/** A pause that an async thunk would add, at a place where the program can tell. */
export interface Pause {
  /** What may throw, the jump, or the try block where it runs to its end. */
  origin: ts.Node;
  /** Why it matters, as a sentence. */
  message: string;
}

/** The caller goes on as soon as the function awaits. So it would now overtake the far side. */
function harmOfLeavingEarly(
  owner: ts.Node,
  farSteps: readonly ts.Node[],
  far: Effects,
  file: FileFacts,
): string | undefined {
  const late = far.touches.find(changes);
  if (late)
    return `The block can leave before its first await, and the caller would go on before \`${late.name}\` changes`;
  const acts = farSteps.some(isCall) || far.allTouches.some(isCertain);
  return acts && isLeftRunning(owner, file)
    ? "The block can leave before its first await, and a caller that does not wait would overtake what follows"
    : undefined;
}

/** Whether the far side can learn what the near side has read: from the way out that it chose, or from a variable. */
function canRecallReads({ block, origin, point }: Exit, nearSteps: readonly ts.Node[], file: FileFacts): boolean {
  const outlastsBlock = (step: ts.Node): boolean =>
    !contains(block, step) ||
    (isWritten(step) && !contains(block, file.variables.of(step)?.declaration ?? block.parent));
  return !point.isFailure || ts.isThrowStatement(origin) || nearSteps.some(outlastsBlock);
}

/** The far sides of one block, by their steps. All its failures lead to the same handler. */
type FarSides = Map<string, Effects>;

function farSideOf(steps: readonly ts.Node[], known: FarSides, file: FileFacts): Effects {
  const key = steps.map(({ pos, end }) => `${pos}-${end}`).join();
  const effects = known.get(key) ?? effectsOf(steps, file);
  known.set(key, effects);
  return effects;
}

function harmOf(exit: Exit, farSides: FarSides, file: FileFacts & Importers): string | undefined {
  const { block, origin, point } = exit;
  const owner = ownerOf(block);
  const isFailure = point.isFailure === true;
  const mayHappen = ({ isFailure, node }: Point): boolean =>
    !isFailure || ts.isAwaitExpression(node) || ts.isForOfStatement(node) || visiblyThrows(node, file);
  const before = sameTurn(point, "previous", mayHappen);
  const hasCaller = !ts.isSourceFile(owner) || file.importersOf(owner.fileName).length > 0;
  const isEarly = hasCaller && before.some(({ kind }) => kind === "entry");
  const nearSteps = stepsAmong(before);
  if (!isEarly && nearSteps.length === 0) return undefined;
  // A failure that the code does not show counts only where it would make such a use late.
  if (!(isEarly && hasAnySameTurnUse(file.program)) && !mayHappen(point)) return undefined;
  const farSteps = stepsAmong(sameTurn(point, "next", mayHappen));
  const far = farSideOf(farSteps, farSides, file);
  if (isEarly && far.sameTurnUse)
    return `\`${far.sameTurnUse}\` would run too late when the block leaves before its first await`;
  if (farSteps.length === 0 || !mayHappen(point)) return undefined;
  const started = isFailure ? undefined : nearSteps.filter(isCall).find((call) => startsTask(call, file));
  const calls = farSteps.some((step) => isCall(step) && !isLogging(calleeOf(step)));
  if (started && calls)
    return `The task that \`${calleeOf(started).getText()}\` starts would get ahead of what follows the block`;
  // Any call may have started work that ends in an event, a turn later.
  if (!isFailure && nearSteps.some(isCall) && farSteps.some(addsListener))
    return "An event could come before the listener that is added after the block";
  const isEvident = !isFailure || visiblyThrows(origin, file);
  const overtaken = isEarly && isEvident ? harmOfLeavingEarly(owner, farSteps, far, file) : undefined;
  if (overtaken) return overtaken;
  if (!calls && far.allTouches.length === 0 && far.uses.length === 0) return undefined;
  const near = effectsOf(nearSteps, file);
  // A call that has failed has woken nobody.
  const completed = nearSteps.filter((step) => step !== origin);
  const woken = calls || far.touches.some(changes) ? wakeUpAmong(completed, file) : undefined;
  if (woken) return `The task that \`${calleeOf(woken).getText()}\` wakes would get ahead of what follows the block`;
  const conflict = conflictBetween(near, far, isFailure, canRecallReads(exit, nearSteps, file));
  if (conflict) return `Another task could run between ${conflict}`;
  const object = sharedObject(near, far, { owner, isFailure }, file);
  if (object) return `Another task could run between two uses of \`${object}\``;
  return harmOfRendering(block, { steps: nearSteps, effects: near }, { steps: farSteps, effects: far });
}

/**
 * The first way out of a try block, of those whose origin `counts`, at which a pause would matter. Code between two
 * awaits runs without interruption, and an async thunk would cut it in two wherever the block is left other than
 * straight from an await.
 */
export function harmfulPauseAfter(
  block: ts.Block,
  counts: (origin: ts.Node) => boolean,
  file: FileFacts & Importers,
): Pause | undefined {
  const farSides: FarSides = new Map();
  for (const exit of flowGraphOf(ownerOf(block)).exits) {
    const message = exit.block === block && counts(exit.origin) && harmOf(exit, farSides, file);
    if (message) return { origin: exit.origin, message };
  }
  return undefined;
}
