import { ts } from "../../src/2-load/compiler/ts.js";
import { isPromiseLike } from "../../src/3-analyse/semantics/thenables.js";
import { isUnresolved, isUnresolvedType } from "../../src/3-analyse/semantics/unresolved.js";
import {
  alternativesOf,
  isAsync,
  isGenerator,
  isPrimitiveLiteral,
  lastName,
  withoutParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import type { Choices, TrySite } from "./site.js";
import { printedType, shownLength } from "./types/printed-types.js";

const { TypeFlags } = ts;

function withoutAwait(expression: ts.Expression): ts.Expression {
  const node = withoutParentheses(expression);
  return ts.isAwaitExpression(node) ? withoutAwait(node.expression) : node;
}

function isShapedByContext(node: ts.Expression): boolean {
  const isPlainProperty = (property: ts.ObjectLiteralElementLike): boolean =>
    ts.isShorthandPropertyAssignment(property) ||
    ts.isSpreadAssignment(property) ||
    (ts.isPropertyAssignment(property) && lastName(property.initializer) !== undefined);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.length === 0 || !node.properties.every(isPlainProperty);
  return ts.isArrayLiteralExpression(node) || ts.isFunctionLike(node);
}

/** A call such as `get<T>(url): T` learns `T` from where its result goes. */
export function infersFromContext(call: ts.CallExpression | ts.NewExpression, checker: ts.TypeChecker): boolean {
  const declaration = call.typeArguments ? undefined : checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  const typeParameters = ts.isConstructorDeclaration(declaration)
    ? declaration.parent.typeParameters
    : declaration.typeParameters;
  const given = declaration.parameters.slice(0, call.arguments?.length ?? 0).map(({ type }) => type?.getText() ?? "");
  const words = new Set(given.join(" ").split(/\W+/));
  if (declaration.parameters.some(({ name }) => name.getText() === "this")) words.add("T");
  const isPromiseConstructor = ts.isNewExpression(call) && call.expression.getText() === "Promise";
  return isPromiseConstructor || (typeParameters ?? []).some(({ name }) => !words.has(name.text));
}

/** Whether the expression would get a poorer type if nothing said what is expected of it. */
function needsContext(expression: ts.Expression, expected: ts.Type, checker: ts.TypeChecker): boolean {
  // A missing type may turn out to be one that shapes any literal, or any generic call.
  if (isUnresolvedType(expected))
    return alternativesOf(expression, withoutAwait).some(
      (node) => lastName(node) === undefined || ts.isCallExpression(node),
    );
  if (expected.flags & (TypeFlags.Any | TypeFlags.Void)) return false;
  if (checker.getTypeAtLocation(expression).flags & TypeFlags.Any) return true;
  return alternativesOf(expression, withoutAwait).some((node) => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return infersFromContext(node, checker);
    if (!isPrimitiveLiteral(node) && !ts.isTemplateExpression(node)) return isShapedByContext(node);
    return !checker.isTypeAssignableTo(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node)), expected);
  });
}

/** The type of what the enclosing function returns, as written, and without an async function's promise. */
export function writtenReturnType({ owner }: TrySite): ts.TypeNode | undefined {
  const type = ts.isFunctionLike(owner) && !isGenerator(owner) ? owner.type : undefined;
  if (!type || ts.isTypePredicateNode(type)) return undefined;
  if (!isAsync(owner)) return type;
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}

/** The type that was expected of the value, or with `inferred` the one that its function was found to return. */
function typeOfPlace(value: ts.Expression, site: TrySite, choices: Choices): string | undefined {
  const { owner, file } = site;
  const { checker } = file;
  const isReturned = ts.isReturnStatement(value.parent);
  const signature = isReturned && ts.isFunctionLike(owner) ? checker.getSignatureFromDeclaration(owner) : undefined;
  const inferred = signature && !isGenerator(owner) ? signature.getReturnType() : undefined;
  const found = (choices.returnType === "inferred" && inferred) || checker.getContextualType(value);
  const type = found && isAsync(owner) && isReturned ? checker.getAwaitedType(found) : found;
  const text = type && printedType(type, site);
  // A long type is worth its room only as the last resort.
  return text && (choices.returnType === "inferred" || shownLength(text) <= 80) ? text : undefined;
}

/**
 * The return type to give a thunk whose `values` used to flow into a place of the `written` type.
 * A type that mentions `any` is never repeated; it may only move, from a declaration that goes away.
 */
export function returnTypeFor(
  values: readonly ts.Expression[],
  written: ts.TypeNode | undefined,
  site: TrySite,
  choices: Choices,
  isMoved = false,
): string | undefined {
  const { checker, isTypeScript } = site.file;
  if (!isTypeScript || choices.returnType === "never" || !values[0]) return undefined;
  const isForced = choices.returnType === "always" || choices.returnType === "inferred";
  const text = written?.getText() ?? (isForced ? typeOfPlace(values[0], site, choices) : undefined);
  if (text === undefined || /\/[/*]/.test(text) || (!isMoved && /\bany\b/.test(text))) return undefined;
  if (isForced || !written) return text;
  const expected = checker.getTypeFromTypeNode(written);
  if (!isMoved && expected.flags & TypeFlags.Unknown) return undefined;
  return values.some((value) => needsContext(value, expected, checker)) ? text : undefined;
}

export function union(...types: string[]): string {
  return types
    .map((type) => (/^(\(|<|new\b)|\bextends\b/.test(type) && types.length > 1 ? `(${type})` : type))
    .join(" | ");
}

/** An async function may return its type or a promise of it; a thunk that does not await passes either on. */
export function allowingPromises(
  type: string | undefined,
  values: readonly ts.Expression[],
  site: TrySite,
): string | undefined {
  const holdsPromise = (value: ts.Expression): boolean => isPromiseLike(site.file.checker.getTypeAtLocation(value));
  if (type === undefined || !isAsync(site.owner)) return type;
  if (values.some((value) => !ts.isAwaitExpression(value) && isUnresolved(value, site.file.checker)))
    return union(type, `PromiseLike<${type}>`);
  if (!values.some(holdsPromise)) return type;
  return values.every(holdsPromise) ? `Promise<${type}>` : union(type, `Promise<${type}>`);
}
