import { ts } from "../../../../2-load/compiler/ts.js";
import { membersOf } from "../../../semantics/thenables.js";
import { isWritten, withWrappers } from "../../../syntax/expressions.js";
import type { FileScan } from "../file-scan.js";
import { elementSlotOf, slotOf } from "./slot-keys.js";

type Reference = ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The methods of the language's collections that keep what they are given. */
const fillers = /^(push|unshift|splice|fill|set|add|getOrInsert)$/;

function symbolOf(node: Reference, { file: { checker, variables } }: FileScan): ts.Symbol | undefined {
  if (ts.isIdentifier(node)) return variables.symbolOf(node);
  const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const symbol =
    ts.isMemberName(name) && ts.isElementAccessExpression(node) ? undefined : checker.getSymbolAtLocation(name);
  return symbol?.declarations && symbol.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias) ? symbol : undefined;
}

function scanWrite(node: Reference, scan: FileScan): void {
  const { parent } = withWrappers(node);
  const [declared, value] = [scan.typeOf(node), scan.typeOf(ts.isBinaryExpression(parent) ? parent.right : node)];
  if (!scan.origins.mayCarry(declared)) return;
  const symbol = symbolOf(node, scan);
  const isOnThis = !ts.isIdentifier(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  scan.flow.slots.write({ slot: symbol ? slotOf(symbol) : elementSlotOf(declared), value, where: node, isOnThis });
}

/** The compiler keeps a union narrowed across calls, though any of them may assign another of its members. */
function scanRead(node: Reference, { typeOf, origins, file, flow }: FileScan, symbol: ts.Symbol): void {
  const declared = file.checker.getTypeOfSymbol(symbol);
  const shown = membersOf(typeOf(node));
  if (declared.isUnion() && declared.types.some((member) => origins.mayCarry(member) && !shown.includes(member)))
    flow.slots.readAs(slotOf(symbol), typeOf(withWrappers(node)));
}

export function scanReference(node: Reference, scan: FileScan): void {
  if (isWritten(node)) return scanWrite(node, scan);
  const mayMatter = withWrappers(node) !== node || scan.origins.mayCarry(scan.typeOf(node));
  const symbol = mayMatter ? symbolOf(node, scan) : undefined;
  if (symbol) scanRead(node, scan, symbol);
}

export function scanFilling(call: ts.CallExpression | ts.NewExpression, signature: ts.Signature, scan: FileScan): void {
  const { declaration } = signature;
  if (!declaration || !ts.isMethodSignature(declaration) || !scan.origins.isCollection(declaration.parent)) return;
  for (const [index, where] of fillers.test(declaration.name.getText()) ? (call.arguments ?? []).entries() : []) {
    const declared = signature.getTypeParameterAtPosition(index);
    if (scan.origins.mayCarry(declared))
      scan.flow.slots.write({ slot: elementSlotOf(declared), value: scan.typeOf(where), where, isOnThis: false });
  }
}
