import { ts } from "../../../2-load/compiler/ts.js";
import { calleeName } from "../../syntax/expressions.js";
import { makerOf } from "../doubles/mock-syntax.js";
import { elementSlotOf, isFresh, slotOf, type SlotKey } from "./writes/slot-keys.js";
import type { Slots } from "./writes/slots.js";
import type { Behind } from "./behind.js";
import type { Escapes } from "./escapes.js";
import type { SignatureGraph } from "./signature-graph.js";
import { pairedMembers } from "./type-matching.js";
import {
  callSignaturesOf,
  checkerOf,
  indexTypesOf,
  isList,
  isOpaque,
  saysNothing,
  typeArgumentsOf,
  valueTypesOf,
} from "./type-parts.js";

export type Next = (source: ts.Type, target: ts.Type) => void;

/** The part of a `TypeFlow` that members need. */
interface MemberFlow {
  graph: SignatureGraph;
  behind: Behind;
  escapes: Escapes;
  slots: Slots;
  passBehind(declared: ts.Type, target: ts.Type, where: ts.Node, partsOf: (actual: ts.Type) => ts.Type[]): void;
  flow(source: ts.Type, target: ts.Type, where: ts.Node): void;
  lose(type: ts.Type, what: string, where: ts.Node): void;
  doubt(type: ts.Type, where: ts.Node): void;
  giveUp(source: ts.Type, target: ts.Type, where: ts.Node): void;
  standIn(maker: ts.CallExpression, signatures: readonly ts.Signature[]): void;
}

const inGenericMethod = new WeakSet<MemberFlow>();

/** Each instance of a generic method has type parameters of its own, so comparing those within it would never end. */
function flowSameGeneric(held: ts.Type, declared: ts.Type, flow: MemberFlow, next: Next): void {
  if (inGenericMethod.has(flow)) return;
  inGenericMethod.add(flow);
  next(held, declared);
  inGenericMethod.delete(flow);
}

/** A write through `target` adds a member to the object, which is still known under its earlier types. */
function noteAddedLater(source: ts.Type, target: ts.Type, slot: SlotKey, where: ts.Node, flow: MemberFlow): void {
  const { slots, behind } = flow;
  const note = (earlier: ts.Type): void => void (isFresh(earlier) || behind.note(earlier, target));
  if (isFresh(source)) return;
  slots.whenWritten(slot, () => {
    note(source);
    behind.watch(source, note, () => flow.giveUp(target, source, where));
  });
}

function isStandingIn(mock: ts.CallExpression, declared: ts.Type, { graph }: MemberFlow): boolean {
  return calleeName(mock) === "fn" && graph.own(callSignaturesOf(declared)).length > 0;
}

function isListOfNever(type: ts.Type): boolean {
  return isList(type) && !isFresh(type) && typeArgumentsOf(type).some(({ flags }) => flags & ts.TypeFlags.Never);
}

function takenBySetter(member: ts.Symbol, checker: ts.TypeChecker): ts.Type | undefined {
  const written = member.declarations?.find(ts.isSetAccessor)?.parameters[0]?.type;
  return written && checker.getTypeFromTypeNode(written);
}

/** What the declarations of two members of one name say, and their types do not. */
function flowBeyondTypes(
  [source, member]: [ts.Type, ts.Symbol],
  [target, wanted]: [ts.Type, ts.Symbol],
  where: ts.Node,
  flow: MemberFlow,
  next: Next,
): void {
  const { origins, doubles } = flow.graph;
  const [held, declared] = [checkerOf(source).getTypeOfSymbol(member), checkerOf(target).getTypeOfSymbol(wanted)];
  // A setter may take a wider type than its getter gives.
  const [taken, offered] = [takenBySetter(member, checkerOf(source)), takenBySetter(wanted, checkerOf(target))];
  if (taken) next(offered ?? declared, taken);
  else if (offered) next(offered, held);
  // Nothing in sight fills what a library declares, or what the project declares for it.
  const origin = member.declarations?.[0] && origins.of(member.declarations[0]);
  if (origin === "library" || origin === "ambient")
    for (const part of origins.ownPartsOf(held)) flow.doubt(part, where);
  // A mock function is known by the property that holds it. Under another, its set-up would be missed or mistaken.
  const [mock, other] = [
    makerOf(member.valueDeclaration, checkerOf(source)),
    makerOf(wanted.valueDeclaration, checkerOf(target)),
  ];
  if (mock === other || (mock && isStandingIn(mock, declared, flow))) return;
  for (const maker of [mock, other]) if (maker) doubles.of(maker).lostAt ??= where;
}

/** Links each member of `source` with the one of its name in `target`. */
export function flowMembers(source: ts.Type, target: ts.Type, where: ts.Node, flow: MemberFlow, next: Next): void {
  const { origins } = flow.graph;
  for (const [held, declared, name, isSameGeneric] of pairedMembers(source, target)) {
    const mock = held && makerOf(source.getProperty(name as string)?.valueDeclaration, checkerOf(source));
    if (mock && isStandingIn(mock, declared, flow)) flow.standIn(mock, callSignaturesOf(declared));
    else if (held && isSameGeneric) flowSameGeneric(held, declared, flow, next);
    else if (held && !(held.flags & ts.TypeFlags.Never)) next(held, declared);
    else if (!origins.mayCarry(declared)) continue;
    else if (held || origins.isForeign(source) || isOpaque(source)) flow.doubt(declared, where);
    else {
      // The source does not declare this optional member, and may still have it.
      for (const value of indexTypesOf(source)) next(value, declared);
      flow.escapes.noteUndeclared(source, declared);
      const member = target.getProperties().find(({ escapedName }) => escapedName === name);
      if (member) noteAddedLater(source, target, slotOf(member), where, flow);
      flow.behind.watch(
        source,
        (actual) => {
          const hidden = actual.getProperties().find(({ escapedName }) => escapedName === name);
          if (hidden) flow.flow(checkerOf(actual).getTypeOfSymbol(hidden), declared, where);
          else flow.escapes.noteUndeclared(actual, declared);
        },
        () => flow.giveUp(source, declared, where),
      );
    }
  }
  const isShared = !isFresh(source) && !isFresh(target);
  for (const member of source.getProperties()) {
    const declared = target.getProperty(member.name);
    if (declared && isShared) flow.slots.shareMember(source, member, declared);
    // A list that is made as `never[]` can be filled under one type and read under any other.
    if (declared && isShared && isListOfNever(checkerOf(source).getTypeOfSymbol(member)))
      flow.lose(checkerOf(target).getTypeOfSymbol(declared), "It shares a list that has no type", where);
    if (declared) flowBeyondTypes([source, member], [target, declared], where, flow, next);
  }
  for (const held of indexTypesOf(target)) {
    if (saysNothing(held)) flow.lose(source, "It reaches a record of anything", where);
    else if (origins.mayCarry(held) || valueTypesOf(source).some(origins.mayCarry)) {
      for (const value of valueTypesOf(source)) next(value, held);
      for (const member of source.getProperties()) {
        const mock = makerOf(member.valueDeclaration, checkerOf(source));
        if (mock) flow.graph.doubles.of(mock).lostAt ??= where;
      }
      if (!isShared) continue;
      for (const value of valueTypesOf(source)) flow.slots.shareElements(value, held);
      if (indexTypesOf(source).length === 0) noteAddedLater(source, target, elementSlotOf(held), where, flow);
      // A record also gives the members that the source's type does not show.
      flow.passBehind(source, held, where, valueTypesOf);
    }
  }
}
