import type { ReasonCode } from "../../../0-model/reasons/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { isFillable, isFresh } from "./writes/slot-keys.js";
import { Slots } from "./writes/slots.js";
import { Behind } from "./behind.js";
import { Escapes } from "./escapes.js";
import { flowMembers, type Next } from "./member-flow.js";
import type { SignatureGraph } from "./signature-graph.js";
import {
  agreeingParts,
  areAlike,
  boundOf,
  fittingMembers,
  pairedElements,
  sharedWidthOf,
  showsLess,
} from "./type-matching.js";
import {
  checkerOf,
  claimOf,
  genericOf,
  holderKeyOf,
  isList,
  isUntyped,
  parameterTypesOf,
  saysNothing,
  typeArgumentsOf,
} from "./type-parts.js";

/** Comparing two recursive generics can go on for ever. Past these limits both count as lost from sight. */
const deepest = 12;
const mostInstancePairs = 40;

/** Records what follows from a value of one type being put where another is declared. */
export class TypeFlow {
  readonly escapes: Escapes;
  private readonly comparisons = new Map<string, number>();
  private readonly passed = new Map<ts.Type, Set<ts.Type>>();
  private readonly done = new Map<ts.Type, Set<ts.Type>>();
  readonly behind = new Behind();
  readonly slots = new Slots();

  constructor(readonly graph: SignatureGraph) {
    this.escapes = new Escapes(graph, this.behind, this.slots);
  }

  /** The value is lost from sight: anything may be done to it. */
  lose(type: ts.Type, what: string, where: ts.Node | string, reason: ReasonCode = "reached-indirectly"): void {
    this.escapes.add(type, "any", { reason, what, where });
  }

  /** A value of this type comes from out of sight, and may be anything. */
  doubt(type: ts.Type, where: ts.Node | string, what = "Something else may stand in for it"): void {
    this.escapes.add(type, "supplies", { reason: "mocked", what, where });
  }

  flow(source: ts.Type, target: ts.Type, where: ts.Node, depth = 0): void {
    const { mayCarry } = this.graph.origins;
    if (source === target || !(mayCarry(source) || mayCarry(target))) return;
    const done = this.done.get(source) ?? new Set();
    if (done.has(target)) return;
    this.done.set(source, done.add(target));

    const next: Next = (from, to) => this.flow(from, to, where, depth + 1);
    if (depth > deepest) this.cut(source, target, "It is given a type that is too deep to follow", where);
    else if (isUntyped(source)) this.doubt(target, where);
    else if (source.isUnion()) for (const member of source.types) next(member, target);
    else if (target.isUnion()) for (const member of fittingMembers(source, target)) next(source, member);
    else if (target.isIntersection()) for (const part of target.types) next(source, part);
    else if (saysNothing(target)) this.lose(source, `It reaches \`${checkerOf(target).typeToString(target)}\``, where);
    else if ((source.flags | target.flags) & ts.TypeFlags.InstantiableNonPrimitive)
      this.flowGeneric(source, target, where, next);
    else if (!(source.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.NonPrimitive))) return;
    else if (!(target.flags & ts.TypeFlags.Object)) this.flowToPrimitive(source, target, where);
    else this.flowObject(source, target, where, next);
  }

  /** A value of `source` may be taken for a `target` with no check by the compiler. That works where the two agree. */
  passFor(source: ts.Type, target: ts.Type, where: ts.Node): void {
    const passed = this.passed.get(source) ?? new Set();
    if (passed.has(target)) return;
    this.passed.set(source, passed.add(target));
    for (const pair of agreeingParts(source, target)) this.flow(...pair, where);
  }

  /** Whatever stands behind `declared`, or the parts of it that `partsOf` picks, may be taken for a `target`. */
  passBehind(
    declared: ts.Type,
    target: ts.Type,
    where: ts.Node,
    partsOf = (actual: ts.Type): ts.Type[] => [actual],
  ): void {
    this.behind.watch(
      declared,
      (actual) => partsOf(actual).forEach((part) => this.passFor(part, target, where)),
      () => this.giveUp(declared, target, where),
    );
  }

  giveUp(source: ts.Type, target: ts.Type, where: ts.Node): void {
    this.cut(source, target, "It is one of too many values of one type to follow", where);
  }

  flowSignature(
    source: ts.Signature,
    target: ts.Signature,
    where: ts.Node,
    next: Next = (from, to) => this.flow(from, to, where),
  ): void {
    const isBelieved = !source.declaration || this.graph.origins.of(source.declaration) === "typed";
    for (let index = 0; index < sharedWidthOf(source, target); index++)
      next(target.getTypeParameterAtPosition(index), source.getTypeParameterAtPosition(index));
    const returned = target.getReturnType();
    // A function that returns anything fits one that returns `void`, whose callers take nothing.
    if (!(returned.flags & ts.TypeFlags.Void)) next(source.getReturnType(), returned);
    const [claim, wanted] = [claimOf(source), claimOf(target)];
    if (claim && wanted) next(claim, wanted);
    const outcome = wanted ?? returned;
    // A generic function takes its type arguments from the place that it goes to. `flowGeneric` sees only their bounds.
    if (source.declaration !== target.declaration)
      for (const parameter of source.typeParameters?.filter(boundOf) ?? []) this.behind.note(parameter, outcome);
    if (isBelieved) return;
    this.doubt(outcome, where);
    for (const parameter of parameterTypesOf(target, checkerOf(returned)))
      this.lose(parameter, "It reaches code without types", where);
  }

  /** To be called once the whole project is scanned. */
  settle(): void {
    this.behind.settle();
    this.escapes.settle();
    if (this.slots.settle(({ value, where }, reader) => this.deliver(value, reader, where))) this.settle();
  }

  /** A value is put where code reads it under another type, or out of sight, and the compiler checks nothing. */
  deliver(value: ts.Type, reader: ts.Type | undefined, where: ts.Node): void {
    if (!reader || saysNothing(reader))
      return this.lose(value, "It is stored where code out of sight can read it", where);
    const { mayCarry } = this.graph.origins;
    const visit = (actual: ts.Type): void => {
      for (const member of membersOf(reader).filter(mayCarry)) this.passFor(actual, member, where);
    };
    if (isUntyped(value)) visit(value);
    for (const member of membersOf(value).filter(mayCarry)) {
      visit(member);
      if (!membersOf(reader).includes(member))
        for (const each of membersOf(reader).filter(mayCarry)) this.passBehind(member, each, where);
    }
  }

  /** Any element of the tuple may be moved to where another is declared. */
  shuffle(tuple: ts.Type, where: ts.Node): void {
    const elements = typeArgumentsOf(tuple).filter(this.graph.origins.mayCarry);
    for (const one of elements) for (const other of elements) this.flow(one, other, where);
  }

  /** A test's mock function takes the place of these. It may return anything. */
  standIn(maker: ts.CallExpression, signatures: readonly ts.Signature[]): void {
    this.graph.link(this.graph.doubles.standIn(maker, signatures), maker);
    for (const signature of signatures) this.doubt(signature.getReturnType(), maker);
  }

  /** Nothing ties the two sides together any more. */
  cut(source: ts.Type, target: ts.Type, what: string, where: ts.Node): void {
    this.lose(source, what, where);
    this.doubt(target, where);
  }

  /** Only a silenced error, or a `void` that the caller may read all the same, lets an object get there. */
  private flowToPrimitive(source: ts.Type, target: ts.Type, where: ts.Node): void {
    if (!(target.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Null)))
      this.lose(source, "It is given a type that it does not have", where);
  }

  private flowGeneric(source: ts.Type, target: ts.Type, where: ts.Node, next: Next): void {
    const [from, to] = [boundOf(source), boundOf(target)];
    const isComputed = target !== to && !target.isTypeParameter();
    if (isComputed || (!from && !source.isTypeParameter()))
      return this.cut(source, target, "It has a computed type", where);
    if (this.graph.origins.isForeign(target))
      this.lose(source, "It is given a library's type", where, "passed-as-value");
    else this.behind.note(target, source);
    // A generic function that is passed as a value takes its type arguments from the place that it goes to.
    if (!from) this.behind.note(source, target);
    if (!from && target === to) this.passBehind(source, target, where);
    if (from && to) next(from, to);
  }

  private flowObject(source: ts.Type, target: ts.Type, where: ts.Node, next: Next): void {
    const { origins } = this.graph;
    const [from, to] = [typeArgumentsOf(source), typeArgumentsOf(target)];
    const isCollection = (type: ts.Type): boolean =>
      isList(type) || origins.isCollection(type.getSymbol()?.declarations?.[0]);
    if (isCollection(source) && isCollection(target)) {
      const pairs = pairedElements(source, target);
      if (!pairs) this.cut(source, target, "It is put in a collection of another shape", where);
      for (const pair of pairs ?? []) next(...pair);
      if (!isFillable(target) || isFresh(source) || isFresh(target)) return;
      for (const pair of pairs ?? []) this.slots.shareElements(...pair);
      if (checkerOf(source).isTupleType(source) && checkerOf(target).isArrayType(target)) this.shuffle(source, where);
    } else if (genericOf(source) && genericOf(source) === genericOf(target)) {
      for (const [index, argument] of from.entries()) {
        next(argument, to[index] as ts.Type);
        // The class may take its argument in as well as hand it out.
        next(to[index] as ts.Type, argument);
      }
    } else if (origins.isForeign(target)) this.flowToForeign(source, target, where, next);
    else if (this.hasComparedEnough(source, target))
      this.cut(source, target, "It is given a type that is too deep to follow", where);
    else this.flowStructure(source, target, where, next);
  }

  private hasComparedEnough(source: ts.Type, target: ts.Type): boolean {
    const key = `${holderKeyOf(source)}>${holderKeyOf(target)}`;
    const count = (this.comparisons.get(key) ?? 0) + 1;
    this.comparisons.set(key, count);
    return count > mostInstancePairs;
  }

  private flowToForeign(source: ts.Type, target: ts.Type, where: ts.Node, next: Next): void {
    const [wanted] = target.getCallSignatures();
    const isCallback = wanted?.declaration && this.graph.origins.of(wanted.declaration) === "built-in";
    if (!isCallback || source.getCallSignatures().length === 0) {
      this.lose(source, "It is given a library's type", where, "passed-as-value");
      return this.doubt(target, where);
    }
    this.graph.hold(source.getCallSignatures(), { reason: "passed-as-value", what: "It is used as a value", where });
    for (const signature of source.getCallSignatures()) this.flowSignature(signature, wanted, where, next);
  }

  private flowStructure(source: ts.Type, target: ts.Type, where: ts.Node, next: Next): void {
    this.behind.note(target, source);
    if (this.graph.origins.isForeign(source)) this.slots.expose(target);
    // A list or a field of the one type can be filled through the other.
    if (areAlike(source, target)) this.behind.note(source, target);
    if (typeArgumentsOf(target).some(saysNothing))
      for (const argument of typeArgumentsOf(source)) this.lose(argument, "It reaches `any`", where);
    flowMembers(source, target, where, this, next);
    const calls = target.getCallSignatures();
    if (calls.length > 0 && source.getCallSignatures().length === 0) this.doubt(target, where);
    else if (calls.length > 0) this.graph.link([...calls, ...source.getCallSignatures()], where);
    for (const to of calls.filter((each) => source.getCallSignatures().some((from) => showsLess(from, each))))
      this.behind.watch(
        source,
        (actual) => actual.getCallSignatures().forEach((from) => this.flowSignature(from, to, where)),
        () => {
          this.giveUp(source, target, where);
          for (const parameter of parameterTypesOf(to, checkerOf(target))) this.giveUp(parameter, parameter, where);
        },
      );
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct])
      for (const to of checkerOf(target).getSignaturesOfType(target, kind))
        for (const from of checkerOf(source).getSignaturesOfType(source, kind))
          this.flowSignature(from, to, where, next);
  }
}
