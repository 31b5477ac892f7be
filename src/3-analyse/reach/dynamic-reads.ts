import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { membersOf } from "../semantics/thenables.js";
import { atRuntime, isCallee, isLogicalOperator, isWritten, withWrappers } from "../syntax/expressions.js";
import { walk } from "../syntax/tree.js";
import type { MemberSearch } from "./member-search.js";
import { derivesFrom, fitsShape, isSameNode, untyped } from "./members.js";

const { TypeFlags } = ts;

/** A place that gets at a property without spelling its name. */
interface DynamicRead {
  node: ts.Node;
  receivers: readonly ts.Type[];
  /** The names that the key can be. Undefined if it can be any. */
  names: string[] | undefined;
  /** It lists the object's own properties, which leaves out its methods. */
  isOwnOnly: boolean;
  /** What is read visibly gets called. */
  isCalled: boolean;
}

/** Text without this holds no such place. */
export const dynamicReadHint =
  /[\w)!.]\[(?!\]|\d|"[^"\n]*"\]|'[^'\n]*'\])|[{,]\s*\[[^\]]*\]\s*:|Reflect\.get\b|Object\.(values|entries|assign)\b/;

function isInvoked(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  const isBorrowed = ts.isPropertyAccessExpression(parent) && /^(call|apply|bind)$/.test(parent.name.text);
  return (
    isCallee(node) || isBorrowed || (ts.isCallExpression(parent) && parent.expression.getText() === "Reflect.apply")
  );
}

/** Whether the value is called on the spot, or through the variable that it is put in. */
function getsCalled(node: ts.Node, file: FileFacts): boolean {
  const { parent } = withWrappers(node);
  const isOperand =
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && isLogicalOperator(parent.operatorToken.kind));
  if (isOperand) return getsCalled(parent, file);
  const holder = ts.isBindingElement(node)
    ? node.name
    : ts.isVariableDeclaration(parent)
      ? parent.name
      : ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
        ? parent.left
        : undefined;
  return isInvoked(node) || ((holder && file.variables.of(holder)?.references.some(isInvoked)) ?? false);
}

/** What a proxy's trap reads is what the proxy's user calls. */
function isInProxy(node: ts.Node): boolean {
  return (
    ts.findAncestor(node, (above) => ts.isNewExpression(above) && above.expression.getText() === "Proxy") !== undefined
  );
}

/** `any`, `object`, `{}` and `Record<string, any>` take an instance of any class, and `Function` takes the class itself. */
function admitsAnything(type: ts.Type): boolean {
  if (type.flags & (untyped | TypeFlags.NonPrimitive) || type.getSymbol()?.name === "Function") return true;
  const index = type.getStringIndexType();
  const demandsNothing = type.getProperties().every(({ name }) => name in Object.prototype);
  return (type.flags & TypeFlags.Object) !== 0 && demandsNothing && (!index || (index.flags & TypeFlags.Any) !== 0);
}

function namesOf(key: ts.Expression, checker: ts.TypeChecker): string[] | undefined {
  const types = membersOf(checker.getTypeAtLocation(atRuntime(key))).filter(
    ({ flags }) => !(flags & (TypeFlags.NumberLike | TypeFlags.ESSymbolLike)),
  );
  return types.every((type) => type.isStringLiteral()) ? types.map(({ value }) => value) : undefined;
}

function isPrototype(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) && node.name.text === "prototype";
}

/** The object and the key. Without a key, all of its own properties are read, or a mixin may replace them. */
function partsOf(node: ts.Node): [receiver: ts.Node, key?: ts.Expression] | undefined {
  if (ts.isElementAccessExpression(node))
    return ts.isLiteralExpression(node.argumentExpression)
      ? undefined
      : [atRuntime(node.expression), node.argumentExpression];
  if (ts.isBindingElement(node) && node.propertyName && ts.isComputedPropertyName(node.propertyName)) {
    const { initializer } = node.parent.parent;
    return [initializer ? atRuntime(initializer) : node.parent, node.propertyName.expression];
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: holder, name } = node.expression;
  const [receiver, key] = node.arguments;
  const callee = ts.isIdentifier(holder) ? `${holder.text}.${name.text}` : "";
  if (receiver && key && callee === "Reflect.get") return [atRuntime(receiver), key];
  if (receiver && callee === "Object.assign" && isPrototype(receiver)) return [receiver];
  return receiver && /^Object\.(values|entries)$/.test(callee) ? [atRuntime(receiver)] : undefined;
}

const dynamicReadsIn = cachedPer((file: FileFacts): DynamicRead[] => {
  const { source, checker } = file;
  const reads: DynamicRead[] = [];
  walk(source, (node) => {
    const [receiver, key] = partsOf(node) ?? [];
    const names = key && namesOf(key, checker);
    if (!receiver || names?.length === 0) return true;
    const receivers = membersOf(checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType()));
    const isCalled = key !== undefined && (getsCalled(node, file) || isInProxy(node));
    reads.push({ node, receivers, names, isOwnOnly: !key && !isPrototype(receiver), isCalled });
    return true;
  });
  return reads;
});

/** Where the file may get at the member without naming it. */
export function dynamicReadOf(search: MemberSearch, file: FileFacts): ts.Node | undefined {
  const { member, name, bases, isHidden } = search;
  const isBase = (type: ts.Type): boolean =>
    type.getSymbol()?.declarations?.some((node) => bases.some((base) => isSameNode(base, node))) ?? false;
  const isFittingShape = (type: ts.Type): boolean =>
    (type.flags & TypeFlags.Object) !== 0 &&
    !type.isClass() &&
    !type.getStringIndexType() &&
    fitsShape(search.type, type);
  return dynamicReadsIn(file).find(({ node, receivers, names, isOwnOnly, isCalled }) => {
    if (names?.includes(name) === false || (isOwnOnly && !ts.isPropertyDeclaration(member))) return false;
    return receivers.some(
      (type) =>
        derivesFrom(type, member.parent, file.checker) ||
        (isBase(type) && !isWritten(node)) ||
        (isCalled && !isHidden && (admitsAnything(type) || isFittingShape(type))),
    );
  })?.node;
}
