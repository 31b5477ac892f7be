import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime } from "../syntax/expressions.js";
import { narrowingsIn, referenceKey, type Narrowing } from "../syntax/narrowings.js";
import { ownerOf } from "../syntax/tree.js";
import { membersOf } from "./thenables.js";

/** The stand-in for a type that the compiler could not find. It acts as `any`, so nothing done with it is checked. */
export function isUnresolvedType(type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

/** Whether the place that takes this expression has a type that was not found, and so expects we know not what. */
export function hasUnresolvedContext(node: ts.Node, checker: ts.TypeChecker): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return parent.expression !== node && isUnresolved(parent.expression, checker);
  if (ts.isJsxAttribute(parent)) return checker.getContextualType(node as ts.Expression) === undefined;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isSatisfiesExpression(parent))
    return parent.type !== undefined && isUnresolvedType(checker.getTypeFromTypeNode(parent.type));
  const passesContextOn =
    ts.isParenthesizedExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent);
  return passesContextOn && hasUnresolvedContext(parent, checker);
}

/** Whether the compiler would not notice a wrong type here: it does not know what is expected, or has given up already. */
export function isPassedUnchecked(value: ts.Expression, checker: ts.TypeChecker): boolean {
  const { parent } = value;
  const expected = checker.getContextualType(value);
  if ((expected && isUnresolvedType(expected)) || hasUnresolvedContext(value, checker)) return true;
  // Only the first argument that does not fit is reported, and a class with a missing base fits nothing.
  const siblings = ts.isCallOrNewExpression(parent) ? (parent.arguments ?? []) : [];
  return siblings.some((argument) => argument.end <= value.pos && isMisfit(argument, checker));
}

function isMisfit(value: ts.Expression, checker: ts.TypeChecker): boolean {
  const expected = checker.getContextualType(value);
  return expected !== undefined && !checker.isTypeAssignableTo(checker.getTypeAtLocation(value), expected);
}

/** What an `any` came from. The parameters of a callback for a missing library are a plain `any` to the compiler. */
function stemsFromUnresolved(node: ts.Expression, checker: ts.TypeChecker, seen: Set<ts.Node>): boolean {
  if (
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isAwaitExpression(node)
  )
    return isUnresolved(node.expression, checker, seen);
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declaration = ts.isIdentifier(node) ? symbol?.valueDeclaration : undefined;
  const root =
    declaration && ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (!root || seen.has(root)) return false;
  seen.add(root);
  if (ts.isParameter(root)) return !root.type && hasUnresolvedContext(root.parent, checker);
  if (!ts.isVariableDeclaration(root) || root.type || !root.initializer) return false;
  return isUnresolved(root.initializer, checker, seen);
}

/** Whether the value's type comes from something that is missing, and will be another once that is installed. */
export function isUnresolved(expression: ts.Expression, checker: ts.TypeChecker, seen = new Set<ts.Node>()): boolean {
  const type = checker.getTypeAtLocation(expression);
  if (!(type.flags & ts.TypeFlags.Any)) return false;
  const node = atRuntime(expression);
  if (isUnresolvedType(type)) return true;
  return !ts.isAssertionExpression(expression) && stemsFromUnresolved(node, checker, seen);
}

/** Whether a test or an assignment can give the reference a narrower type than it was declared with. */
function canBeNarrowed(reference: ts.Expression, checker: ts.TypeChecker): boolean {
  const symbol = checker.getSymbolAtLocation(reference);
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(reference);
  if (type.flags & ts.TypeFlags.Boolean) return false;
  return membersOf(type).length > 1 || (type.flags & ts.TypeFlags.Unknown) !== 0;
}

export function restsOnUnresolved({ reference, kind, agents }: Narrowing, checker: ts.TypeChecker): boolean {
  if (isUnresolved(reference, checker)) return true;
  // An assignment that fails for want of a type narrows nothing until that type is there.
  const isDoubtful = (agent: ts.Expression): boolean =>
    isUnresolved(agent, checker) || (kind === "assignment" && isMisfit(agent, checker));
  return canBeNarrowed(reference, checker) && agents.some(isDoubtful);
}

/** Whether code above `statement` may narrow the reference in a way that the compiler cannot see yet. */
export function isNarrowedUnseen(reference: ts.Expression, statement: ts.Node, checker: ts.TypeChecker): boolean {
  const narrowings = narrowingsIn(ownerOf(statement)).get(referenceKey(reference) ?? "") ?? [];
  return narrowings.some((found) => found.reference.end <= statement.pos && restsOnUnresolved(found, checker));
}
