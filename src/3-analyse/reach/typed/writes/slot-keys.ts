import { cachedPer } from "../../../../0-base/cached-per.js";
import { ts } from "../../../../2-load/compiler/ts.js";
import { membersOf } from "../../../semantics/thenables.js";
import { checkerOf, hasObjectFlag, holderKeyOf, indexTypesOf, keyOf, typeArgumentsOf } from "../type-parts.js";

/** Names a place that can be written, in every program alike. */
export type SlotKey = string;

/** A variable or a member. */
export function slotOf({ name, declarations }: ts.Symbol): SlotKey {
  return declarations?.[0] ? keyOf(declarations[0]) : `member ${name}`;
}

/** The elements of all lists, maps, sets and records that are declared to hold this type. */
export const elementSlotOf = cachedPer((element: ts.Type): SlotKey => {
  const objects = membersOf(element).filter(({ flags }) => flags & ts.TypeFlags.StructuredOrInstantiable);
  return `elements ${objects.map(holderKeyOf).sort().join()}`;
});

export function isFillable(collection: ts.Type): boolean {
  return (
    checkerOf(collection).isTupleType(collection) ||
    /^(Array|(Weak)?(Map|Set))$/.test(collection.getSymbol()?.name ?? "")
  );
}

/** Nothing else holds a literal while it is being made. */
export function isFresh(type: ts.Type): boolean {
  return hasObjectFlag(type, ts.ObjectFlags.FreshLiteral | ts.ObjectFlags.ArrayLiteral);
}

export function slotsIn(holder: ts.Type): SlotKey[] {
  return isFillable(holder)
    ? typeArgumentsOf(holder).map(elementSlotOf)
    : [...holder.getProperties().map(slotOf), ...indexTypesOf(holder).map(elementSlotOf)];
}
