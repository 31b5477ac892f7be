import { atRuntime, isCallee, isLogicalOperator, withWrappers } from "../analysis/expressions.js";
import { membersOf } from "../analysis/thenables.js";
import { cachedPer, walk } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";
import type { FileContext } from "../engine/transform.js";
import { untyped } from "./members.js";

const { TypeFlags } = ts;

/** A place that gets at a property without spelling its name. */
export interface DynamicRead {
  node: ts.Node;
  receivers: readonly ts.Type[];
  /** The names that the key can be. Undefined if it can be any. */
  names: string[] | undefined;
  /** It lists the object's own properties, which leaves out its methods. */
  isOwnOnly: boolean;
  /** The receiver's type admits any object, and what is read gets called. */
  callsIntoAnything: boolean;
}

/** Text without this holds no such place. */
export const dynamicReadHint = /[\w)!.]\[[^\]\d"']|[{,]\s*\[[^\]]*\]\s*:|Reflect\.get\b|Object\.(values|entries)\b/;

function isInvoked(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  const isBorrowed = ts.isPropertyAccessExpression(parent) && /^(call|apply|bind)$/.test(parent.name.text);
  return (
    isCallee(node) || isBorrowed || (ts.isCallExpression(parent) && parent.expression.getText() === "Reflect.apply")
  );
}

/** Whether the value is called on the spot, or through the variable that it is put in. */
function getsCalled(node: ts.Node, file: FileContext): boolean {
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

/** `any`, `object`, `{}` and `Record<string, any>` all take an instance of any class. */
function admitsAnything(type: ts.Type): boolean {
  if (type.flags & (untyped | TypeFlags.NonPrimitive)) return true;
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

/** The value that is read from, and the key. Without a key, every own property is read. */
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
  return receiver && /^Object\.(values|entries)$/.test(callee) ? [atRuntime(receiver)] : undefined;
}

export const dynamicReadsIn = cachedPer((file: FileContext): DynamicRead[] => {
  const { source, checker } = file;
  const reads: DynamicRead[] = [];
  walk(source, (node) => {
    const [receiver, key] = partsOf(node) ?? [];
    const names = key && namesOf(key, checker);
    if (!receiver || names?.length === 0) return true;
    const receivers = membersOf(checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType()));
    const callsIntoAnything = key !== undefined && receivers.some(admitsAnything) && getsCalled(node, file);
    reads.push({ node, receivers, names, isOwnOnly: !key, callsIntoAnything });
    return true;
  });
  return reads;
});
