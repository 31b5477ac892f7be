import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Effects } from "./effects.js";
import type { Touch } from "./state.js";

export function isCertain({ kind }: Touch): boolean {
  return kind === "read" || kind === "write" || kind === "fill";
}

export function changes({ kind }: Touch): boolean {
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

/** Nothing shows what state lies behind it. */
function isUnseen({ kind }: Touch): boolean {
  return kind === "outside" || kind === "command" || kind === "test";
}

/**
 * Where the block has not failed, the far side goes on with the work of the near side, and the two must be shown to
 * be apart. Code out of sight, or deep down, may use whatever state the other side plainly uses.
 */
function doubtfulPairs(near: Effects, far: Effects): (Touch | undefined)[][] {
  const act = far.touches.find((touch) => isUnseen(touch) && touch.kind !== "test");
  return [
    [near.touches.find(isCertain), far.allTouches.find(changes) ?? act],
    [near.allTouches.find(isCertain) ?? near.touches.find(isUnseen), far.touches.find(changes)],
    [near.ownTouches.find(({ decides }) => decides), act],
  ];
}

/**
 * Two uses of state, one on each side, that another task could come between. Close by, different names count too,
 * since a change may rest on what was seen or done just before. Deep in the functions that are called, one side must
 * change the very thing that the other uses.
 */
export function conflictBetween(
  near: Effects,
  far: Effects,
  isFailure: boolean,
  recallsReads: boolean,
): string | undefined {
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
  const [first, second] =
    [...pairs, ...(isFailure ? [] : doubtfulPairs(near, far))].find((pair) => pair.every(Boolean)) ?? [];
  return first && second && `the use of \`${first.name}\` and that of \`${second.name}\``;
}
