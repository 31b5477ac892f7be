import { ts } from "../../../2-load/compiler/ts.js";
import { callSignaturesOf, checkerOf, hasRestParameter, saysNothing, typeArgumentsOf, widthOf } from "./type-parts.js";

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

/** Types of two programs cannot be compared, and may fit. */
function mayFit(source: ts.Type, target: ts.Type): boolean {
  return checkerOf(source) !== checkerOf(target) || checkerOf(source).isTypeAssignableTo(source, target);
}

/** Two names for one shape, neither of which says what its values are made by. */
export function areAlike(source: ts.Type, target: ts.Type): boolean {
  const isShape = (type: ts.Type): boolean =>
    ((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeLiteral)) !== 0;
  return isShape(source) && isShape(target) && checkerOf(source) === checkerOf(target) && mayFit(target, source);
}

/** Each member of `target`, with the type that `source` has for it, if any. */
export function pairedMembers(
  source: ts.Type,
  target: ts.Type,
): [held: ts.Type | undefined, declared: ts.Type, name: ts.__String, isSameGeneric: boolean][] {
  const own = new Map(source.getProperties().map((property) => [property.escapedName, property]));
  return target.getProperties().flatMap((property) => {
    const found = own.get(property.escapedName);
    const isSameGeneric =
      found?.valueDeclaration === property.valueDeclaration &&
      (property.valueDeclaration as ts.MethodDeclaration | undefined)?.typeParameters !== undefined;
    if (property.name === "prototype" || found === property) return [];
    const held = found && checkerOf(source).getTypeOfSymbol(found);
    return [[held, checkerOf(target).getTypeOfSymbol(property), property.escapedName, isSameGeneric]];
  });
}

/** The two types if one fits the other, or else those of their members that do. */
export function agreeingParts(source: ts.Type, target: ts.Type): [ts.Type, ts.Type][] {
  if (mayFit(source, target)) return [[source, target]];
  const areCallable = (...types: ts.Type[]): boolean => types.every((type) => callSignaturesOf(type).length > 0);
  return pairedMembers(source, target).flatMap(([held, declared]) =>
    held && (areCallable(held, declared) || mayFit(held, declared)) ? [[held, declared]] : [],
  );
}

/** How many of the arguments of a call through `target` a function with the signature `source` takes. */
export function sharedWidthOf(source: ts.Signature, target: ts.Signature): number {
  const taken = hasRestParameter(source) ? Math.max(widthOf(source), widthOf(target)) : widthOf(source);
  return hasRestParameter(target) ? taken : Math.min(taken, widthOf(target));
}

/** A function that is held under `source` may take more parameters than that shows, or give a value for its `void`. */
export function showsLess(source: ts.Signature, target: ts.Signature): boolean {
  const isVoid = (signature: ts.Signature): boolean => (signature.getReturnType().flags & ts.TypeFlags.Void) !== 0;
  return widthOf(source) < widthOf(target) || (isVoid(source) && !isVoid(target));
}
