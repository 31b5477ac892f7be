import { ts } from "../../../2-load/compiler/ts.js";
import { checkerOf, saysNothing, typeArgumentsOf } from "./type-parts.js";

/** The members of the union that a value of `source` can be taken for. */
export function fittingMembers(source: ts.Type, target: ts.UnionType): readonly ts.Type[] {
  if (target.types.includes(source)) return [];
  const objects = target.types.filter(
    ({ flags }) => flags & (ts.TypeFlags.StructuredOrInstantiable | ts.TypeFlags.NonPrimitive),
  );
  const checker = checkerOf(source);
  if (objects.length < 2 || checker !== checkerOf(target)) return objects;
  const fitting = objects.filter((member) => checker.isTypeAssignableTo(source, member));
  return fitting.length > 0 ? fitting : objects;
}

/** What each element of one collection becomes in the other. Undefined where their shapes differ. */
export function pairedElements(source: ts.Type, target: ts.Type): [ts.Type, ts.Type][] | undefined {
  const [from, to] = [typeArgumentsOf(source), typeArgumentsOf(target)];
  const isMap = (type: ts.Type): boolean => /Map$/.test(type.getSymbol()?.name ?? "");
  const isTuple = (type: ts.Type): boolean => checkerOf(type).isTupleType(type);
  if (isMap(source) !== isMap(target)) return undefined;
  if (isMap(source) || (isTuple(source) && isTuple(target) && from.length === to.length))
    return from.map((type, index) => [type, to[index] as ts.Type]);
  const elements = (type: ts.Type, all: readonly ts.Type[]): readonly ts.Type[] =>
    isTuple(type) ? all : all.slice(0, 1);
  return elements(source, from).flatMap((one) => elements(target, to).map((other): [ts.Type, ts.Type] => [one, other]));
}

/** The type itself, or for a generic one the constraint, if that says anything. */
export function boundOf(type: ts.Type): ts.Type | undefined {
  if (!(type.flags & ts.TypeFlags.InstantiableNonPrimitive)) return type;
  const bound = checkerOf(type).getBaseConstraintOfType(type);
  return bound && bound !== type && !saysNothing(bound) ? bound : undefined;
}
