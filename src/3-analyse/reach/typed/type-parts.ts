import { cachedPer } from "../../../0-base/cached-per.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";

/** Types of several programs meet here. Each knows its own checker, though the published types do not say so. */
export function checkerOf(type: ts.Type): ts.TypeChecker {
  return (type as ts.Type & { checker: ts.TypeChecker }).checker;
}

export function hasObjectFlag(type: ts.Type, flag: ts.ObjectFlags): boolean {
  return (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & flag) !== 0;
}

export function isUntyped(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

/** `any`, `unknown`, `object` and `{}`: whatever goes there is lost from sight. */
export function saysNothing(type: ts.Type): boolean {
  if (isUntyped(type) || type.flags & ts.TypeFlags.NonPrimitive) return true;
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 &&
    !hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference) &&
    type.getProperties().length + signaturesOf(type).length + indexTypesOf(type).length === 0
  );
}

export function isList(type: ts.Type): boolean {
  return checkerOf(type).isArrayType(type) || checkerOf(type).isTupleType(type);
}

export function genericOf(type: ts.Type): ts.Type | undefined {
  return hasObjectFlag(type, ts.ObjectFlags.Reference) ? (type as ts.TypeReference).target : undefined;
}

/** Without the `this` that the compiler adds as a last one. */
export function typeArgumentsOf(type: ts.Type): readonly ts.Type[] {
  const count = (genericOf(type) as ts.GenericType | undefined)?.typeParameters?.length ?? 0;
  return count > 0
    ? checkerOf(type)
        .getTypeArguments(type as ts.TypeReference)
        .slice(0, count)
    : (type.aliasTypeArguments ?? []);
}

export function indexTypesOf(type: ts.Type): ts.Type[] {
  return checkerOf(type)
    .getIndexInfosOfType(type)
    .map((info) => info.type);
}

export function signaturesOf(type: ts.Type): ts.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

/** The signatures that a call of the value can run. The compiler would merge those of a union. */
export const callSignaturesOf = cachedPer((type: ts.Type): readonly ts.Signature[] => {
  const checker = checkerOf(type);
  return membersOf(checker.getBaseConstraintOfType(type) ?? type).flatMap((member) => member.getCallSignatures());
});

export function parameterTypesOf(signature: ts.Signature, checker: ts.TypeChecker): ts.Type[] {
  return [...(signature.thisParameter ? [signature.thisParameter] : []), ...signature.parameters].map((each) =>
    checker.getTypeOfSymbol(each),
  );
}

export function hasRestParameter({ declaration }: ts.Signature): boolean {
  return declaration !== undefined && ts.hasRestParameter(declaration);
}

export function awaitedOf(type: ts.Type): ts.Type {
  if (type.isTypeParameter()) return type;
  const awaited = checkerOf(type).getAwaitedType(type) ?? type;
  return (awaited.aliasSymbol?.name === "Awaited" && awaited.aliasTypeArguments?.[0]) || awaited;
}

/** The type of the instances, if this is the type of a class. */
export function instancesOf(type: ts.Type): ts.Type | undefined {
  const symbol = type.getSymbol();
  const isClass = symbol && symbol.flags & ts.SymbolFlags.Class && checkerOf(type).getTypeOfSymbol(symbol) === type;
  return isClass ? checkerOf(type).getDeclaredTypeOfSymbol(symbol) : undefined;
}

/** The type of the class, if this is the type of its instances. */
export function staticsOf(type: ts.Type): ts.Type | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & ts.SymbolFlags.Class ? checkerOf(type).getTypeOfSymbol(symbol) : undefined;
}

/** Names the type in every program alike. The instances of a generic class share one name. */
export const holderKeyOf = cachedPer((type: ts.Type): string => {
  const declaration = type.getSymbol()?.declarations?.[0];
  const isMade = !declaration || hasObjectFlag(type, ts.ObjectFlags.Mapped);
  const names = isMade ? type.getProperties().map(({ name }) => name) : [];
  return [declaration ? keyOf(declaration) : "", instancesOf(type) ? "static" : "", ...names].join(" ");
});

/** The same for a declaration in every program that holds its file. */
export const keyOf = cachedPer((node: ts.Node): string => `${node.getSourceFile().fileName}:${node.pos}:${node.kind}`);

/** How many parameters it has, with each element of a rest tuple as one. */
export function widthOf(signature: ts.Signature): number {
  const { parameters, declaration } = signature;
  const last = parameters.at(-1);
  if (!last || !declaration || !hasRestParameter(signature)) return parameters.length;
  const checker = checkerOf(signature.getReturnType());
  const lengths = membersOf(checker.getTypeOfSymbol(last)).map((rest) => typeArgumentsOf(rest).length);
  return parameters.length - 1 + Math.max(1, ...lengths);
}

/** The type says nothing, and its value is not the empty literal. */
export function isOpaque(type: ts.Type): boolean {
  return saysNothing(type) && !hasObjectFlag(type, ts.ObjectFlags.ObjectLiteral);
}

/** What any key of the object may give. */
export function valueTypesOf(type: ts.Type): ts.Type[] {
  return [...type.getProperties().map((each) => checkerOf(type).getTypeOfSymbol(each)), ...indexTypesOf(type)];
}

/** What a mapped type is made from, while that is generic and so gives it no members. */
export function unfilledPartsOf(mapped: ts.Type): ts.Type[] {
  const { declaration } = mapped as ts.Type & { declaration?: ts.MappedTypeNode };
  const template = declaration?.type ? [checkerOf(mapped).getTypeFromTypeNode(declaration.type)] : [];
  const isUnfilled = mapped.getProperties().length + indexTypesOf(mapped).length === 0;
  return isUnfilled
    ? [...template, ...typeArgumentsOf(mapped)]
    : typeArgumentsOf(mapped).filter(({ flags }) => flags & ts.TypeFlags.Instantiable);
}

/** The arguments that an alias fills in, as `type Context = LibraryContext<State>` does. Its type shows none of them. */
export const filledInArgumentsOf = cachedPer((type: ts.Type): ts.Type[] => {
  const checker = checkerOf(type);
  const found: ts.Type[] = [];
  const aliases = new Set(type.aliasSymbol ? [type.aliasSymbol] : []);
  for (const alias of aliases) {
    const written = alias.declarations?.find(ts.isTypeAliasDeclaration)?.type;
    if (!written || !ts.isTypeReferenceNode(written)) continue;
    const given = (written.typeArguments ?? []).map(checker.getTypeFromTypeNode);
    found.push(...given.filter((each) => !each.isTypeParameter()));
    const named = checker.getSymbolAtLocation(written.typeName);
    if (named) aliases.add(named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named);
  }
  return found;
});

/** The classes and interfaces that it extends, directly or not. */
export function basesOf(type: ts.Type): ts.Type[] {
  return ((genericOf(type) ?? type).getBaseTypes() ?? []).flatMap((base) => [base, ...basesOf(base)]);
}

/** What a type guard with this signature says that its argument is. */
export function claimOf(signature: ts.Signature): ts.Type | undefined {
  return checkerOf(signature.getReturnType()).getTypePredicateOfSignature(signature)?.type;
}
