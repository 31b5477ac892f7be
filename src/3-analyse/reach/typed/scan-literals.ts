import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { pass, type FileScan } from "./file-scan.js";
import { typesOfClass } from "./scan-declarations.js";
import { callSignaturesOf, isUntyped, typeArgumentsOf } from "./type-parts.js";

export function scanElement(node: ts.Expression, list: ts.ArrayLiteralExpression, scan: FileScan): void {
  const type = scan.typeOf(list);
  if (ts.isSpreadElement(node)) pass(scan.typeOf(node.expression), type, node, scan);
  else if (!scan.isTyped || !scan.file.checker.isTupleType(type))
    pass(scan.typeOf(node), typeArgumentsOf(type)[0], node, scan);
}

/** A method that is copied reads the new object's members under the types that they had in the old one. */
function scanOverridden(
  copied: ts.Type,
  literal: ts.Type,
  where: ts.Node,
  { flow, file: { checker } }: FileScan,
): void {
  const members = copied.getProperties();
  if (!members.some((member) => callSignaturesOf(checker.getTypeOfSymbol(member)).length > 0)) return;
  flow.behind.note(copied, literal);
  for (const member of members) {
    const merged = literal.getProperty(member.name);
    const [before, after] = [checker.getTypeOfSymbol(member), merged && checker.getTypeOfSymbol(merged)];
    if (after && after !== before) flow.deliver(after, before, where);
  }
}

/** With a generic part, the literal's type is an intersection, which keeps the members that another part replaces. */
function scanGenericSpread(spread: ts.SpreadAssignment, { typeOf, flow, origins }: FileScan): void {
  const copied = typeOf(spread.expression);
  if (!membersOf(copied).some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive)) return;
  for (const part of spread.parent.properties.filter((each) => each !== spread)) {
    const type = typeOf(ts.isSpreadAssignment(part) ? part.expression : part);
    if (!isUntyped(type) && !origins.mayCarry(type)) continue;
    for (const each of [type, copied]) flow.lose(each, "It is merged with an object of a generic type", spread);
  }
}

/** A spread copies fields, also those that its type does not show, and leaves methods behind. */
export function scanSpread(node: ts.Expression, spread: ts.SpreadAssignment, scan: FileScan): void {
  const literal = scan.typeOf(spread.parent);
  pass(scan.typeOf(node), literal, node, scan);
  scanOverridden(scan.typeOf(node), literal, spread, scan);
  scanGenericSpread(spread, scan);
  for (const member of spread.parent.properties) {
    if (!member.name) continue;
    // With an `any` in it, the whole literal is one.
    if (isUntyped(literal)) scan.flow.lose(scan.typeOf(member.name), "It is merged with `any`", spread);
    // Where the spread may lack the member, the literal has the wider of the two types.
    const merged = literal.getProperty((member.name as ts.Identifier).text ?? "");
    if (merged) scan.flow.flow(scan.typeOf(member), scan.file.checker.getTypeOfSymbol(merged), member);
  }
}

/** A key that may be any string may replace the members before it, or those that a class inherits. */
export function scanComputedKey(
  { expression, parent }: ts.ComputedPropertyName,
  { typeOf, flow, file }: FileScan,
): void {
  if (typeOf(expression).flags & (ts.TypeFlags.Unit | ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)) return;
  if (ts.isClassLike(parent.parent))
    for (const type of typesOfClass(parent.parent, file.checker))
      flow.escapes.add(type, "own", { reason: "overrides", what: "A computed key may replace it", where: parent });
  if (!ts.isObjectLiteralElement(parent) || !ts.isObjectLiteralExpression(parent.parent)) return;
  for (const member of parent.parent.properties.filter(({ pos }) => pos < parent.pos))
    flow.doubt(
      typeOf(ts.isSpreadAssignment(member) ? member.expression : member),
      parent,
      "A computed key may replace it",
    );
}
