import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, isCall, isLogging } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import type { Importers } from "../semantics/serialised.js";
import { isUsingDeclaration, isWritten, suspends } from "../syntax/expressions.js";
import { contains, ownerOf } from "../syntax/tree.js";
import { sharedObject } from "./access-paths.js";
import { isLeftRunning, startsTask } from "./callers.js";
import { effectsOf, stepsAmong, wakeUpAmong, type Effects } from "./effects.js";
import { visiblyThrows } from "./failures.js";
import { flowGraphOf, sameTurn, type Exit, type Point } from "./flow-graph.js";
import { addsListener } from "./indirect-runs.js";
import type { Touch } from "./state.js";

/** A pause that an async thunk would add, at a place where the program can tell. */
export interface Pause {
  /** What may throw, the jump, or the try block where it runs to its end. */
  origin: ts.Node;
  /** Why it matters, as a sentence. */
  message: string;
}

function isCertain({ kind }: Touch): boolean {
  return kind === "read" || kind === "write" || kind === "fill";
}

function changes({ kind }: Touch): boolean {
  return kind === "write" || kind === "fill";
}

/** Namesakes in two versions of one file may be one declaration, unless their classes differ. */
function mayBeVersionOf(first: ts.Node, second: ts.Node): boolean {
  const [one, other] = [first.getSourceFile(), second.getSourceFile()];
  const classOf = (node: ts.Node): string | undefined => ts.findAncestor(node, ts.isClassLike)?.name?.text;
  return one !== other && one.fileName === other.fileName && classOf(first) === classOf(second);
}

function mayBeSame({ declaration: first }: Touch, { declaration: second }: Touch): boolean {
  if (!first || !second || first === second || mayBeVersionOf(first, second)) return true;
  // An interface and its class declare one property twice.
  return (
    [first, second].some(ts.isTypeElement) &&
    [first, second].some((node) => ts.isClassElement(node) || ts.isParameter(node))
  );
}

function sharedName(first: readonly Touch[], second: readonly Touch[]): string | undefined {
  const byName = groupBy(second, ({ name }) => name);
  return first.find((touch) => byName.get(touch.name)?.some((other) => mayBeSame(touch, other)))?.name;
}

function changedAndUsed(near: readonly Touch[], far: readonly Touch[]): string | undefined {
  return sharedName(near.filter(changes), far) ?? sharedName(far.filter(changes), near);
}

function peekedAndAltered(peeking: readonly Touch[], altering: readonly Touch[]): string | undefined {
  return sharedName(
    peeking.filter(({ kind }) => kind === "peek"),
    altering.filter(({ kind }) => kind === "reshape" || kind === "outside"),
  );
}

/**
 * Two uses of state, one on each side, that another task could come between. Close by, different names count too,
 * since a change may rest on what was seen or done just before. Deep in the functions that are called, one side must
 * change the very thing that the other uses.
 */
function conflictBetween(near: Effects, far: Effects, isFailure: boolean, recallsReads: boolean): string | undefined {
  const of = (touches: readonly Touch[], wanted: Touch["kind"]): Touch[] =>
    touches.filter(({ kind }) => kind === wanted);
  const declared = ({ allTouches }: Effects): Touch[] => allTouches.filter(({ declaration }) => declaration);
  const shared =
    changedAndUsed(near.touches, far.touches) ??
    changedAndUsed(declared(near), declared(far)) ??
    (recallsReads ? sharedName(of(near.touches, "read"), of(far.touches, "read")) : undefined) ??
    sharedName(of(near.allTouches, "outside"), [...of(far.allTouches, "outside"), ...of(far.allTouches, "within")]) ??
    sharedName(of(near.allTouches, "within"), of(far.allTouches, "outside")) ??
    sharedName(of(near.ownTouches, "test"), of(far.ownTouches, "command")) ??
    peekedAndAltered(near.touches, far.touches) ??
    peekedAndAltered(far.touches, near.touches);
  if (shared !== undefined) return `two uses of \`${shared}\``;
  const pairs = [
    [near.touches.find(isCertain), far.touches.find(changes)],
    // Two reads may be one snapshot, which no code takes half before a failure and half after it.
    [isFailure ? undefined : of(near.ownTouches, "read")[0], of(far.ownTouches, "read")[0]],
    [of(near.touches, "peek")[0], of(far.touches, "fill")[0]],
    [of(near.ownTouches, "fill")[0], of(far.ownTouches, "peek")[0]],
  ];
  const [first, second] = pairs.find((pair) => pair.every(Boolean)) ?? [];
  return first && second && `the use of \`${first.name}\` and that of \`${second.name}\``;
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

/** The resources that the block disposes of as it is left. */
function disposedAt({ block, origin }: Exit): ts.VariableDeclaration[] {
  return block.statements
    .filter((statement) => origin === block || statement.end <= origin.pos)
    .flatMap((statement) =>
      ts.isVariableStatement(statement) && isUsingDeclaration(statement.declarationList)
        ? [...statement.declarationList.declarations]
        : [],
    );
}

/** Whether the far side can learn what the near side has read: from the way out that it chose, or from a variable. */
function canRecallReads({ block, origin, point }: Exit, nearSteps: readonly ts.Node[], file: FileFacts): boolean {
  const outlastsBlock = (step: ts.Node): boolean =>
    !contains(block, step) ||
    (isWritten(step) && !contains(block, file.variables.of(step)?.declaration ?? block.parent));
  return !point.isFailure || ts.isThrowStatement(origin) || nearSteps.some(outlastsBlock);
}

function harmOf(exit: Exit, file: FileFacts & Importers): string | undefined {
  const { block, origin, point } = exit;
  const owner = ownerOf(block);
  const mayHappen = ({ isFailure, node }: Point): boolean =>
    !isFailure || ts.isAwaitExpression(node) || ts.isForOfStatement(node) || visiblyThrows(node, file);
  const before = sameTurn(point, "previous", mayHappen);
  const hasCaller = !ts.isSourceFile(owner) || file.importersOf(owner.fileName).length > 0;
  const isEarly = hasCaller && before.some(({ kind }) => kind === "entry");
  const disposed = disposedAt(exit);
  const nearSteps = [...stepsAmong(before), ...disposed];
  // A block with `await using` ends in the await of that disposal, however it is left.
  if ((nearSteps.length === 0 && !isEarly) || disposed.some(({ parent }) => suspends(parent))) return undefined;
  const farSteps = stepsAmong(sameTurn(point, "next", mayHappen));
  if (!isEarly && !mayHappen(point)) return undefined;
  const far = effectsOf(farSteps, file);
  if (isEarly && far.sameTurnUse)
    return `\`${far.sameTurnUse}\` would run too late when the block leaves before its first await`;
  if (farSteps.length === 0 || !mayHappen(point)) return undefined;
  const started = point.isFailure ? undefined : nearSteps.filter(isCall).find((call) => startsTask(call, file));
  const calls = farSteps.some((step) => isCall(step) && !isLogging(calleeOf(step)));
  if (started && calls)
    return `The task that \`${calleeOf(started).getText()}\` starts would get ahead of what follows the block`;
  // Node sends such events before it resumes a function that has first paused in the same turn.
  if (isEarly && !point.isFailure && nearSteps.some(isCall) && farSteps.some(addsListener))
    return "The block can leave before its first await, and an event could come before its listener";
  const isEvident = !point.isFailure || visiblyThrows(origin, file);
  const overtaken = isEarly && isEvident ? harmOfLeavingEarly(owner, farSteps, far, file) : undefined;
  if (overtaken) return overtaken;
  const near = effectsOf(nearSteps, file);
  // A call that has failed has woken nobody.
  const woken = wakeUpAmong(
    nearSteps.filter((step) => step !== origin),
    file,
  );
  if (woken && (calls || far.touches.some(changes)))
    return `The task that \`${calleeOf(woken).getText()}\` wakes would get ahead of what follows the block`;
  const conflict = conflictBetween(near, far, point.isFailure === true, canRecallReads(exit, nearSteps, file));
  if (conflict) return `Another task could run between ${conflict}`;
  const object = sharedObject(near, far, owner, file);
  return object && `Another task could run between two uses of \`${object}\``;
}

/**
 * The ways out of a try block at which a pause would matter. Code between two awaits runs without interruption, and
 * an async thunk would cut it in two wherever the block is left other than straight from an await.
 */
export function harmfulPausesAfter(block: ts.Block, file: FileFacts & Importers): Pause[] {
  return flowGraphOf(ownerOf(block))
    .exits.filter((exit) => exit.block === block)
    .flatMap((exit) => {
      const message = harmOf(exit, file);
      return message ? [{ origin: exit.origin, message }] : [];
    });
}
