import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf } from "../../semantics/certainty.js";
import { membersOf } from "../../semantics/thenables.js";
import type { FileScan } from "./file-scan.js";
import { basesOf, holderKeyOf, instancesOf, typeArgumentsOf } from "./type-parts.js";

// The compiler narrows a union as if each value were exactly one of its members. A value may have more than it shows.

function objectsIn(type: ts.Type, { origins }: FileScan): ts.Type[] {
  return membersOf(type).filter(origins.mayCarry);
}

function partsOf(type: ts.Type): ts.Type[] {
  return type.isUnionOrIntersection() ? type.types.flatMap(partsOf) : [type];
}

/** Whether a cast or a guard only picks members of a union. The others can still be taken for those. */
export function scanPicked(given: ts.Type, claimed: ts.Type, where: ts.Node, scan: FileScan): boolean {
  if (!membersOf(claimed).every((member) => membersOf(given).includes(member))) return false;
  const picked = objectsIn(claimed, scan);
  for (const other of objectsIn(given, scan).filter((member) => !picked.includes(member)))
    for (const member of picked) scan.flow.passFor(other, member, where);
  return true;
}

export function scanInTest(test: ts.BinaryExpression, scan: FileScan): void {
  const { flow, typeOf } = scan;
  const key = typeOf(test.left);
  if (ts.isPrivateIdentifier(test.left) || !key.isStringLiteral()) return;
  const has = (type: ts.Type): boolean => type.getProperty(key.value) !== undefined;
  const members = objectsIn(typeOf(test.right), scan);
  if (!members.some(has)) return flow.lose(typeOf(test.right), "It is searched for a member", test);
  for (const member of members.filter(has))
    for (const lacking of members.filter((each) => !has(each))) {
      flow.escapes.noteUndeclared(lacking, member);
      flow.behind.watch(lacking, (actual) => has(actual) && flow.passFor(actual, member, test));
    }
}

function inherits(type: ts.Type, base: ts.Type): boolean {
  return [type, ...basesOf(type)].some((each) => holderKeyOf(each) === holderKeyOf(base));
}

export function scanInstanceTest(test: ts.BinaryExpression, scan: FileScan): void {
  const { flow, typeOf, origins } = scan;
  const [given, tester] = [typeOf(test.left), typeOf(test.right)];
  const instances = instancesOf(tester);
  const isOwnTest = ({ name, valueDeclaration }: ts.Symbol): boolean =>
    name.startsWith("__@hasInstance") && valueDeclaration !== undefined && origins.isSource(valueDeclaration);
  if (tester.getProperties().some(isOwnTest))
    return flow.cut(given, instances ?? tester, "A class tests it with code of its own", test);
  const members = objectsIn(given, scan);
  const others = members.filter((member) => instances && !inherits(member, instances));
  // What only looks like an instance fails the test, and is then taken for one of the others.
  if (instances && others.length > 0 && others.length < members.length)
    flow.behind.watch(instances, (actual) => {
      for (const other of inherits(actual, instances) ? [] : others) flow.passFor(actual, other, test);
    });
}

/** `Array.isArray`, `instanceof` and `typeof` fill in what they cannot know with `any` or `Function`. */
export function scanNarrowed(node: ts.Identifier | ts.PropertyAccessExpression, scan: FileScan): void {
  const vague = partsOf(scan.typeOf(node)).filter(
    (part) =>
      part.getSymbol()?.name === "Function" || typeArgumentsOf(part).some(({ flags }) => flags & ts.TypeFlags.Any),
  );
  const { checker, variables } = scan.file;
  const symbol =
    vague.length > 0 && (ts.isIdentifier(node) ? variables.symbolOf(node) : checker.getSymbolAtLocation(node));
  const declared = symbol && checker.getTypeOfSymbol(symbol);
  if (declared && !vague.every((part) => partsOf(declared).includes(part)))
    scan.flow.lose(declared, "A test gives it a type with `any` in it", node);
}

/** A value that is cast to `never`, or to a collection of it, fits wherever it is put. */
export function scanNever(node: ts.Expression, { typeOf, file, flow }: FileScan): void {
  const isNever = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Never) !== 0;
  if (!(ts.isAssertionExpression(node) || ts.isIdentifier(node))) return;
  if (![typeOf(node), ...typeArgumentsOf(typeOf(node))].some(isNever)) return;
  const value = ts.isIdentifier(node) ? constantValueOf(file.variables.symbolOf(node)?.valueDeclaration) : node;
  const wanted = value && ts.isAssertionExpression(value) && file.checker.getContextualType(node);
  if (wanted) flow.doubt(wanted, node);
}
