import { frameworks } from "../../../0-frameworks/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { membersOf } from "../../semantics/thenables.js";
import { isCallee, isWritten } from "../../syntax/expressions.js";
import { scanStrayMock } from "../doubles/scan-doubles.js";
import { holdsEvidentValue, isEvident } from "./evident.js";
import { pass, type FileScan } from "./file-scan.js";
import {
  callSignaturesOf,
  checkerOf,
  indexTypesOf,
  isList,
  isUntyped,
  parameterTypesOf,
  staticsOf,
  typeArgumentsOf,
} from "./type-parts.js";
import { scanPickedMember } from "./writes/scan-writes.js";

type MemberAccess = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** What every object or function has, and gives nothing away. */
const harmlessBuiltIns = /^(name|length|hasOwnProperty|toString|toLocaleString)$/;

function nameIn(node: MemberAccess | ts.BindingElement): string | undefined {
  const name = ts.isElementAccessExpression(node)
    ? node.argumentExpression
    : ts.isBindingElement(node)
      ? (node.propertyName ?? node.name)
      : node.name;
  if (!ts.isElementAccessExpression(node) && ts.isMemberName(name)) return name.text;
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

function apparentTypeOf(type: ts.Type): ts.Type {
  return isUntyped(type) ? type : checkerOf(type).getApparentType(type.getNonNullableType());
}

/** A list or a record, whose type says what any key gives. */
function isKeyedByType(receiver: ts.Type, scan: FileScan): boolean {
  return membersOf(apparentTypeOf(receiver)).every(
    (type) =>
      scan.origins.isForeign(type) ||
      (scan.isTyped && indexTypesOf(type).length > 0 && type.getProperties().length === 0),
  );
}

/** A name whose value nothing in sight vouches for: it is only declared, or lives in JavaScript or in a library. */
export function scanUnvouched(node: ts.Node, symbol: ts.Symbol | undefined, scan: FileScan): void {
  const { origins, file, flow } = scan;
  const declaration = (symbol && symbol.flags & ts.SymbolFlags.Alias ? file.checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  if (symbol) scanStrayMock(node, symbol, scan);
  const origin = declaration && origins.of(declaration);
  if (origin === "ambient") flow.lose(scan.typeOf(node), "It is shared with code that is only declared", node);
  else if (origin === "untyped" && scan.isTyped && !holdsEvidentValue(declaration as ts.Declaration, file.checker))
    flow.doubt(scan.typeOf(node), node);
  else if (origin === "library") for (const part of origins.ownPartsOf(scan.typeOf(node))) flow.doubt(part, node);
}

function isAskedItsName({ parent }: ts.Node): boolean {
  return ts.isPropertyAccessExpression(parent) && parent.name.text === "name";
}

/** `object.constructor` has no useful type, and leads to the static members of the object's class. */
function scanConstructorUse(node: ts.Node, held: ts.Type, { flow }: FileScan): void {
  if (
    isAskedItsName(node) ||
    (ts.isBinaryExpression(node.parent) && /^[!=]==?$/.test(node.parent.operatorToken.getText()))
  )
    return;
  if (isUntyped(held)) return flow.escapes.reachClasses();
  const lose = (instance: ts.Type): void => {
    const statics = staticsOf(instance);
    if (statics) flow.lose(statics, "Its class is reached through `constructor`", node);
  };
  for (const instance of membersOf(apparentTypeOf(held))) {
    lose(instance);
    flow.behind.watch(instance, lose);
  }
}

function scanBuiltInMember(
  node: MemberAccess | ts.BindingElement,
  name: string,
  receiver: ts.Type,
  scan: FileScan,
): void {
  const isFunction = callSignaturesOf(receiver).length > 0;
  const isClassName = name === "constructor" && isAskedItsName(node);
  if (isClassName || (harmlessBuiltIns.test(name) && !(isFunction && name === "toString"))) return;
  scan.flow.lose(receiver, `Its ${name} is used`, node, isFunction ? "passed-as-value" : "reached-indirectly");
}

function scanNamed(node: MemberAccess | ts.BindingElement, name: string, held: ts.Type, scan: FileScan): void {
  const {
    file: { checker },
    graph,
    flow,
    origins,
  } = scan;
  const receiver = apparentTypeOf(held);
  const symbol = ts.isPropertyAccessExpression(node)
    ? checker.getSymbolAtLocation(node.name)
    : checker.getPropertyOfType(receiver, name);
  const declaration = symbol?.declarations?.[0];
  if (name === "constructor") scanConstructorUse(node, held, scan);
  if (name === "prototype") return flow.lose(held, "Its prototype is used", node);
  if (!symbol || symbol.flags & ts.SymbolFlags.Signature || isUntyped(held)) {
    if (isKeyedByType(held, scan) && indexTypesOf(receiver).every((type) => !isUntyped(type))) return;
    if (ts.isBindingElement(node) || isCallee(node) || isWritten(node))
      graph.holdName(name, { reason: "reached-indirectly", what: "It may be reached through `any`", where: node });
    return flow.lose(held, "It is asked for a member that its type lacks", node);
  }
  const holder =
    declaration && origins.of(declaration) === "built-in"
      ? (declaration.parent as ts.NamedDeclaration).name?.getText()
      : undefined;
  if (holder && /^(Object|\w*Function)$/.test(holder)) return scanBuiltInMember(node, name, held, scan);
  scanUnvouched(node, symbol, scan);
  if (ts.isBindingElement(node)) scanPickedMember(node, symbol, scan);
  const signatures = callSignaturesOf(scan.typeOf(node));
  for (const facts of graph.own(signatures)) facts.mentions.add(node);
  if (signatures.length === 0) return;
  // The member of a union has the type of only one of its parts, where theirs look alike.
  const parts = receiver.isUnion() ? receiver.types.flatMap((type) => checker.getPropertyOfType(type, name) ?? []) : [];
  for (const part of parts) flow.flow(checker.getTypeOfSymbol(part), scan.typeOf(node), node);
  if (!scan.isTyped && (ts.isBindingElement(node) || !isEvident(node.expression, checker)))
    graph.hold(signatures, {
      reason: "reached-indirectly",
      what: "Without types, its receiver may be of any class",
      where: node,
    });
}

/** A name with a default may get the default's type, where that is the wider one. */
function scanDefaulted(
  element: ts.BindingElement,
  held: ts.Type,
  { flow, origins, typeOf, file: { checker } }: FileScan,
): void {
  const isListed = ts.isArrayBindingPattern(element.parent);
  const key = isListed ? String(element.parent.elements.indexOf(element)) : (nameIn(element) ?? "");
  for (const type of membersOf(apparentTypeOf(held))) {
    if (isListed && !origins.isForeign(type)) flow.cut(type, typeOf(element.name), "It is destructured", element);
    const member = type.getProperty(key);
    const values = member ? [checker.getTypeOfSymbol(member)] : isListed ? typeArgumentsOf(type) : indexTypesOf(type);
    for (const value of values) flow.flow(value, typeOf(element.name), element);
  }
}

/** Records a read or a write of a member, in an expression or in a pattern. */
export function scanMember(node: MemberAccess | ts.BindingElement, scan: FileScan): void {
  const held = scan.typeOf(ts.isBindingElement(node) ? node.parent : node.expression);
  if (ts.isBindingElement(node) && node.dotDotDotToken) return pass(held, scan.typeOf(node), node, scan);
  if (ts.isBindingElement(node) && !scan.isTyped && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const))
    pass(scan.typeOf(node), undefined, node, scan);
  if (ts.isBindingElement(node) && node.initializer) scanDefaulted(node, held, scan);
  if (ts.isBindingElement(node) && ts.isArrayBindingPattern(node.parent)) return;
  for (const record of membersOf(held).filter((type) => scan.origins.isForeign(type) && !isList(type)))
    for (const value of indexTypesOf(record)) scan.flow.lose(value, "It is kept in a library's record", node);
  const name = nameIn(node);
  if (name !== undefined) scanNamed(node, name, held, scan);
  // Without `noImplicitAny`, a key of the wrong type gives `any`.
  else if (!isKeyedByType(held, scan) || isUntyped(scan.typeOf(node)))
    scan.flow.lose(held, "It may be reached by a computed key", node);
}

/** The language and frameworks call some members by their names, whichever function is put there. */
export function scanMemberName(member: ts.NamedDeclaration, { graph, flow, typeOf }: FileScan): void {
  const { name } = member;
  if (!name) return;
  const text = ts.isComputedPropertyName(name) ? undefined : (name as ts.Identifier).text;
  if (text !== undefined && !frameworks.some(({ calledMethods }) => calledMethods?.test(text))) return;
  const signatures = callSignaturesOf(typeOf(member));
  graph.hold(signatures, { reason: "protocol-method", what: `It may be called as \`${name.getText()}\``, where: name });
  // `await` brings callbacks of its own.
  for (const signature of text === "then" ? signatures : [])
    for (const callback of parameterTypesOf(signature, checkerOf(typeOf(member)))) flow.doubt(callback, name);
}
