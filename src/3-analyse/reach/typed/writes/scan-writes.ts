import { ts } from "../../../../2-load/compiler/ts.js";
import { membersOf } from "../../../semantics/thenables.js";
import { isWritten, withWrappers } from "../../../syntax/expressions.js";
import type { FileScan } from "../file-scan.js";
import { receiverOf } from "../hidden-parameters.js";
import { indexTypesOf, isUntyped } from "../type-parts.js";
import { elementSlotOf, slotOf } from "./slot-keys.js";
import type { Write } from "./slots.js";

type Reference = ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The methods of the language's collections that keep what they are given. */
const fillers = /^(push|unshift|splice|fill|set|add|getOrInsert)$/;

/** Those that move a list's elements to other places. */
const movers = /^(reverse|sort|shift|unshift|splice|fill|copyWithin)$/;

/** Undefined for an element of a list or a record. */
function symbolOf(node: Reference, { file: { checker, variables } }: FileScan): ts.Symbol | undefined {
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression)) return undefined;
  const found = ts.isIdentifier(node)
    ? variables.symbolOf(node)
    : checker.getSymbolAtLocation(ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  return symbol && symbol.flags & ts.SymbolFlags.Value ? symbol : undefined;
}

function writeElement(declared: ts.Type, write: Omit<Write, "slot">, { flow }: FileScan): void {
  flow.slots.write({ ...write, slot: elementSlotOf(declared) });
  // Generic code fills its callers' collections.
  if (declared.isTypeParameter())
    flow.behind.watch(
      declared,
      (value) => flow.slots.write({ ...write, value, slot: elementSlotOf(value) }),
      () => flow.giveUp(declared, declared, write.where),
    );
}

/** The compiler checks a write to a union against one type, and each of its members may have a setter of its own. */
function writeToEach(receiver: ts.UnionType, name: string, write: Omit<Write, "slot">, scan: FileScan): void {
  for (const member of receiver.types.flatMap((type) => type.getProperty(name) ?? [])) {
    const taken = member.declarations?.find(ts.isSetAccessor)?.parameters[0];
    scan.flow.flow(write.value, taken ? scan.typeOf(taken) : scan.file.checker.getTypeOfSymbol(member), write.where);
    scan.flow.slots.write({ ...write, slot: slotOf(member) });
  }
}

function scanWrite(node: Reference, scan: FileScan): void {
  const { typeOf, origins, flow } = scan;
  const symbol = symbolOf(node, scan);
  // A write that the compiler forbids, as to a `readonly` field, has no type and happens all the same.
  if (symbol && isUntyped(typeOf(node))) flow.doubt(scan.file.checker.getTypeOfSymbol(symbol), node, "It is replaced");
  if (!origins.mayCarry(typeOf(node))) return;
  const { parent } = withWrappers(node);
  // A pattern or a loop writes a value that no expression shows.
  if (!ts.isBinaryExpression(parent)) flow.doubt(typeOf(node), node, "It is replaced");
  const value = typeOf(ts.isBinaryExpression(parent) ? parent.right : node);
  const isOnThis = !ts.isIdentifier(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  const receiver = ts.isIdentifier(node) ? undefined : typeOf(node.expression);
  if (symbol && receiver?.isUnion()) writeToEach(receiver, symbol.name, { value, where: node, isOnThis }, scan);
  if (!symbol && receiver && scan.file.checker.isTupleType(receiver)) flow.shuffle(receiver, node);
  if (!symbol) writeElement(typeOf(node), { value, where: node, isOnThis }, scan);
  else if (symbol.declarations?.some((declaration) => origins.of(declaration) === "library"))
    flow.lose(value, "It is stored in a library's object", node, "passed-as-value");
  else flow.slots.write({ slot: slotOf(symbol), value, where: node, isOnThis });
}

/** The compiler keeps a reference narrowed across calls, though any of them may assign it something else. */
function scanRead(node: Reference, scan: FileScan): void {
  const { typeOf, origins, flow } = scan;
  const { checker } = scan.file;
  const shown = membersOf(typeOf(node));
  const seemsEmpty = shown.every(({ flags }) => flags & (ts.TypeFlags.Unit | ts.TypeFlags.Never));
  const used = withWrappers(node) as ts.Expression;
  if (!seemsEmpty && used === node && !shown.some(origins.mayCarry)) return;
  const symbol = symbolOf(node, scan);
  const [declared] = symbol
    ? [checker.getTypeOfSymbol(symbol)]
    : ts.isIdentifier(node)
      ? []
      : indexTypesOf(typeOf(node.expression));
  if (!declared || membersOf(declared).every((member) => !origins.mayCarry(member) || shown.includes(member))) return;
  // What seems to be `null` or `false` fits wherever it is put, and is not followed from there.
  const reader = seemsEmpty && used === node ? (checker.getContextualType(node) ?? checker.getAnyType()) : typeOf(used);
  flow.slots.readAs(symbol ? slotOf(symbol) : elementSlotOf(declared), reader);
}

/** A pattern takes a member with the narrowing that it has at that point. */
export function scanPickedMember(
  element: ts.BindingElement,
  member: ts.Symbol,
  { typeOf, file, flow }: FileScan,
): void {
  if (typeOf(element.name) !== file.checker.getTypeOfSymbol(member))
    flow.slots.readAs(slotOf(member), typeOf(element.name));
}

export function scanReference(node: Reference, scan: FileScan): void {
  if (isWritten(node)) scanWrite(node, scan);
  else scanRead(node, scan);
}

export function scanFilling(call: ts.CallExpression | ts.NewExpression, signature: ts.Signature, scan: FileScan): void {
  const { declaration } = signature;
  if (!declaration || !ts.isMethodSignature(declaration) || !scan.origins.isCollection(declaration.parent)) return;
  const receiver = receiverOf(call);
  if (receiver && movers.test(declaration.name.getText())) scan.flow.shuffle(scan.typeOf(receiver), call);
  for (const [index, where] of fillers.test(declaration.name.getText()) ? (call.arguments ?? []).entries() : []) {
    const declared = signature.getTypeParameterAtPosition(index);
    if (scan.origins.mayCarry(declared))
      writeElement(declared, { value: scan.typeOf(where), where, isOnThis: false }, scan);
  }
}
