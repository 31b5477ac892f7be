import { ts } from "../../2-load/compiler/ts.js";
import { findAll, findInOwnCode } from "../syntax/tree.js";
import { fits, type Case, type Cases } from "./cases.js";
import { caseBuiltBy } from "./module-functions.js";

/** A case as a type has it. It keeps no type, so that it does not hold on to a checker. */
export interface DeclaredCase extends Case {
  /** The declaration of the property `key`. A tuple has none. */
  slot: ts.Declaration | undefined;
  optionalKeys: string[];
  /** Which of the type's parameters it holds, if it holds one. */
  parameter: number | undefined;
  /** The most that it can hold, as code. */
  bound: string;
  className: string | undefined;
  hasMethods: boolean;
}

/** A generic union of two cases, one of which holds a value and the other an error. */
export interface DeclaredResult extends Cases {
  declaration: ts.TypeAliasDeclaration;
  success: DeclaredCase;
  failure: DeclaredCase;
}

export const errorWords = /err|fail|left|reason|cause|problem|exception/i;

export function genericUnionsIn(source: ts.SourceFile): ts.TypeAliasDeclaration[] {
  return source.statements
    .filter(ts.isTypeAliasDeclaration)
    .filter(({ typeParameters, type }) => typeParameters && ts.isUnionTypeNode(type) && type.types.length === 2);
}

function caseOfType(type: ts.Type, alias: ts.TypeAliasDeclaration, checker: ts.TypeChecker): DeclaredCase | undefined {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isArrayType(type)) return undefined;
  const isPublic = ({ valueDeclaration: node, name }: ts.Symbol): boolean =>
    /^\w+$/.test(name) &&
    !(node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const all = type.getProperties().filter(checker.isTupleType(type) ? ({ name }) => /^\d$/.test(name) : isPublic);
  const constants = new Map<string, string>();
  const optionalKeys: string[] = [];
  const slots: ts.Symbol[] = [];
  let hasMethods = false;
  for (const property of all) {
    const own = checker.getTypeOfSymbol(property);
    if (own.getCallSignatures().length > 0) hasMethods = true;
    else if (property.flags & ts.SymbolFlags.Optional || own.flags & (ts.TypeFlags.Never | ts.TypeFlags.Void))
      optionalKeys.push(property.name);
    else if (own.flags & ts.TypeFlags.Unit) constants.set(property.name, checker.typeToString(own));
    else slots.push(property);
  }
  const [slot, second] = slots;
  if (!slot || second) return undefined;
  const held = checker.getTypeOfSymbol(slot);
  const parameter = alias.typeParameters?.findIndex((each) => held.getSymbol()?.declarations?.includes(each)) ?? -1;
  const bound = parameter < 0 ? checker.typeToString(held) : alias.typeParameters?.[parameter]?.constraint?.getText();
  const symbol = type.getSymbol();
  return {
    key: slot.name,
    constants,
    slot: slot.declarations?.[0],
    optionalKeys,
    parameter: parameter < 0 ? undefined : parameter,
    bound: bound ?? "unknown",
    className: symbol && symbol.flags & ts.SymbolFlags.Class ? symbol.name : undefined,
    hasMethods,
  };
}

/** What the module does with a case says more than its types, and those say more than its words. */
function failureAmong(cases: DeclaredCase[], alias: ts.TypeAliasDeclaration): DeclaredCase | undefined {
  const source = alias.getSourceFile();
  const handled = findAll(source, ts.isCatchClause)
    .flatMap(({ block }) => findInOwnCode(block, ts.isReturnStatement))
    .flatMap(({ expression }) => caseBuiltBy(expression) ?? []);
  const thrown = findAll(source, ts.isThrowStatement).map(({ expression }) => expression.getText());
  const signs: ((each: DeclaredCase) => boolean)[] = [
    (each) => handled.some((built) => fits(built, each)),
    ({ key }) => thrown.some((text) => text.endsWith(`.${key}`) || text.endsWith(`[${key}]`)),
    ({ bound, parameter = -1 }) =>
      [bound, alias.typeParameters?.[parameter]?.default?.getText() ?? ""].some((type) => type.endsWith("Error")),
    ({ key }) => errorWords.test(key),
    ({ constants, className = "" }) => [className, ...constants.values()].some((word) => errorWords.test(word)),
    ({ constants }) => ["ok", "success"].some((key) => constants.get(key) === "false"),
    ({ parameter = -1 }) => /^E(rr\w*)?$/.test(alias.typeParameters?.[parameter]?.name.text ?? ""),
  ];
  return signs.map((sign) => cases.filter(sign)).find(({ length }) => length === 1)?.[0];
}

function resultDeclaredBy(declaration: ts.TypeAliasDeclaration, checker: ts.TypeChecker): DeclaredResult[] {
  const union = checker.getTypeAtLocation(declaration.name);
  const members = union.isUnion() && union.types.length === 2 ? union.types : [];
  const cases = members.flatMap((member) => caseOfType(member, declaration, checker) ?? []);
  const failure = cases.length === 2 ? failureAmong(cases, declaration) : undefined;
  const success = cases.find((each) => each !== failure);
  return failure && success?.parameter !== undefined && success.parameter !== failure.parameter
    ? [{ declaration, success, failure }]
    : [];
}

const known = new WeakMap<ts.SourceFile, DeclaredResult[]>();

export function resultsDeclaredIn(source: ts.SourceFile, checker: ts.TypeChecker): DeclaredResult[] {
  let found = known.get(source);
  if (!found) known.set(source, (found = genericUnionsIn(source).flatMap((each) => resultDeclaredBy(each, checker))));
  return found;
}
