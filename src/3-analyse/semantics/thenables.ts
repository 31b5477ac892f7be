import { ts } from "../../2-load/compiler/ts.js";
import {
  alternativesOf,
  isAssignmentOperator,
  isCommaSequence,
  isPrimitiveLiteral,
  isUndefined,
  isWritten,
  withWrappers,
} from "../syntax/expressions.js";
import { findInOwnCode } from "../syntax/tree.js";
import { bodiesOf } from "./callees.js";
import type { FileFacts } from "./file-facts.js";
import { fitsThenableOfProject, isProxy, mayDefineThen } from "./thenable-types.js";

const { TypeFlags } = ts;

// `void` is among them because a function that returns a promise is a valid `() => void`.
const hidesAnything = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.NonPrimitive;

const builtInsWithPlainResults =
  /^(JSON\.(parse|stringify)|String|Number|Boolean|BigInt|parseInt|parseFloat|Math\.\w+|Date\.now|Array\.(from|isArray)|Object\.(keys|values|entries)|Buffer\.(from|concat|alloc))$/;
const addsProperties = /^(Object|Reflect)\.(assign|set|definePropert(y|ies)|setPrototypeOf)$/;
const plainBuiltInClasses = /^(Map|Set|WeakMap|WeakSet|Date|URL|RegExp|Response|\w*Array|\w*Error)$/;

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isPromiseLike(type: ts.Type): boolean {
  return membersOf(type).some((member) => member.getProperty("then") !== undefined);
}

function typeMayBeThenable(type: ts.Type, facts: FileFacts): boolean {
  const { checker, program } = facts;
  return membersOf(type).some((member) => {
    if (member.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(member);
      return !constraint || constraint === member || typeMayBeThenable(constraint, facts);
    }
    if (member.flags & hidesAnything) return true;
    if (!(member.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
    const properties = member.getProperties();
    const demandsNothing = properties.every(
      ({ flags, name }) => flags & ts.SymbolFlags.Optional || name in Object.prototype,
    );
    if (demandsNothing || properties.some(({ name }) => ["then", "catch", "finally"].includes(name))) return true;
    return fitsThenableOfProject(member, program);
  });
}

function isPlainBuiltInCall(node: ts.Expression, facts: FileFacts): boolean {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const root = ts.isPropertyAccessExpression(node.expression) ? node.expression.expression : node.expression;
  if (!ts.isIdentifier(root) || !facts.variables.isBuiltIn(root)) return false;
  // A reviver decides what JSON.parse returns.
  if (node.expression.getText() === "JSON.parse" && node.arguments?.length !== 1) return false;
  return (ts.isCallExpression(node) ? builtInsWithPlainResults : plainBuiltInClasses).test(node.expression.getText());
}

function isPlainByForm(node: ts.Expression, facts: FileFacts): boolean {
  if (ts.isObjectLiteralExpression(node)) return !node.properties.some(mayDefineThen);
  if (ts.isBinaryExpression(node)) return !isAssignmentOperator(node.operatorToken.kind) && !isCommaSequence(node);
  return (
    isPrimitiveLiteral(node) ||
    isUndefined(node) ||
    ts.isAwaitExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    ts.isVoidExpression(node) ||
    ts.isFunctionLike(node) ||
    isPlainBuiltInCall(node, facts)
  );
}

/** Every expression that is ever stored in the variable, or undefined when some store is not that simple. */
function valuesStoredIn(node: ts.Expression, facts: FileFacts): ts.Expression[] | undefined {
  const variable = facts.variables.of(node);
  const declaration = variable?.declaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isVariableStatement(declaration.parent.parent)) {
    return undefined;
  }
  if (!ts.isVariableDeclarationList(declaration.parent) || variable.kind === "var") return undefined;
  const values = declaration.initializer ? [declaration.initializer] : [];
  for (const { parent } of variable.writes) {
    if (!ts.isBinaryExpression(parent) || !ts.isExpressionStatement(parent.parent)) return undefined;
    values.push(parent.right);
  }
  return values;
}

/** Whether a function may be stored there under the key `then`. */
function maySetThen({ argumentExpression: key, parent }: ts.ElementAccessExpression, facts: FileFacts): boolean {
  if (ts.isLiteralExpression(key)) return key.text === "then";
  if (!ts.isBinaryExpression(parent) || parent.left.end < key.end || !isWritten(parent.left)) return false;
  const type = facts.checker.getTypeAtLocation(parent.right);
  const mayBeFunction = membersOf(type).some((each) => each.flags & hidesAnything || each.getCallSignatures().length);
  return mayBeFunction && !(facts.checker.getTypeAtLocation(key).flags & TypeFlags.NumberLike);
}

/** Whether the variable's object can be given a `then` after it was made, here or by a function that it is given to. */
function mayGainThen(node: ts.Node, facts: FileFacts, seen = new Set<ts.Node>()): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  return (facts.variables.of(node)?.references ?? []).some((reference) => {
    const use = withWrappers(reference);
    const { parent } = use;
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "then";
    if (ts.isElementAccessExpression(parent)) return parent.expression === use && maySetThen(parent, facts);
    if (ts.isVariableDeclaration(parent)) return mayGainThen(parent.name, facts, seen);
    if (!ts.isCallOrNewExpression(parent)) return false;
    const index = parent.arguments?.indexOf(use as ts.Expression) ?? -1;
    if (index === 0 && addsProperties.test(parent.expression.getText())) return true;
    return bodiesOf(parent.expression, facts).some(
      ({ parameters }) => parameters[index] && mayGainThen(parameters[index].name, facts, seen),
    );
  });
}

/** Whether the project's function that is called returns a thenable, or a proxy, under a type that hides it. */
function returnsHiddenThenable(node: ts.Expression, facts: FileFacts, seen = new Set<ts.Node>()): boolean {
  const { checker } = facts;
  const declaration = ts.isCallExpression(node) ? checker.getResolvedSignature(node)?.declaration : undefined;
  const body = declaration && "body" in declaration ? declaration.body : undefined;
  if (!body || seen.has(body)) return false;
  seen.add(body);
  const returned = ts.isBlock(body)
    ? findInOwnCode(body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? [])
    : [body];
  const values = new Set(returned.flatMap((value) => alternativesOf(value)));
  for (const value of values) {
    if (isProxy(value) || isPromiseLike(checker.getTypeAtLocation(value))) return true;
    if (returnsHiddenThenable(value, facts, seen)) return true;
    for (const stored of valuesStoredIn(value, facts) ?? [])
      for (const each of alternativesOf(stored)) values.add(each);
  }
  return false;
}

/** Whether returning the value from an async function could wait for it, and so catch its rejection. */
export function mayBeThenable(expression: ts.Expression, facts: FileFacts, seen = new Set<ts.Node>()): boolean {
  return alternativesOf(expression).some((node) => {
    if (isPlainByForm(node, facts)) return false;
    if (seen.has(node) || isProxy(node) || mayGainThen(node, facts)) return true;
    seen.add(node);
    const stored = valuesStoredIn(node, facts);
    // What was stored outranks the declared type: an `any` can put a promise into any variable.
    if (stored) return stored.some((value) => mayBeThenable(value, facts, seen));
    if (returnsHiddenThenable(node, facts)) return true;
    return !(facts.isTypeScript && facts.isChecked) || typeMayBeThenable(facts.checker.getTypeAtLocation(node), facts);
  });
}
