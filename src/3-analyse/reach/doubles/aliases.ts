import { ts } from "../../../2-load/compiler/ts.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import { assignmentIn, calleeName } from "../../syntax/expressions.js";
import { ancestorsOf } from "../../syntax/tree.js";
import { instancesOf, isUntyped } from "../typed/type-parts.js";
import { isMockMember } from "./mock-syntax.js";

/** `expect(mock)` with a matcher that only reads its calls. Another, such as `toThrow`, would call it. */
export function isOnlyInspected({ parent }: ts.Node): boolean {
  if (!ts.isCallExpression(parent) || calleeName(parent) !== "expect") return false;
  const matcher = ancestorsOf(parent).find((node) => !ts.isPropertyAccessExpression(node));
  return (
    matcher !== undefined &&
    ts.isCallExpression(matcher) &&
    /Called|^toBe(Defined|Truthy)$/.test(calleeName(matcher) ?? "")
  );
}

function onlySetsUp({ parent }: ts.Identifier): boolean {
  return ts.isPropertyAccessExpression(parent) && (isMockMember(parent.parent) || isOnlyInspected(parent));
}

/**
 * The one value of `let repository: any`, where a test uses the variable only to set up and inspect that value's
 * mock functions. Its type is `any` to get at them, and loses nothing.
 */
export function aliasedValue(name: ts.Node, { variables }: FileFacts): ts.Expression | undefined {
  const variable = variables.of(name);
  if (!variable || variable.isPublic || !ts.isVariableDeclaration(variable.declaration)) return undefined;
  const { declaration, writes, references } = variable;
  const assigned = writes.map(({ parent }) =>
    ts.isBinaryExpression(parent) && assignmentIn(parent.parent as ts.Statement) === parent ? parent.right : undefined,
  );
  const values = [...(declaration.initializer ? [declaration.initializer] : []), ...assigned];
  const isAlias =
    declaration.type?.kind === ts.SyntaxKind.AnyKeyword &&
    references.every((use) => writes.includes(use) || onlySetsUp(use));
  return isAlias && values.length === 1 ? values[0] : undefined;
}

/** Whether the value goes into such a variable. */
export function isAliased(value: ts.Node, file: FileFacts): boolean {
  const { parent } = value;
  const name = ts.isVariableDeclaration(parent) ? parent.name : ts.isBinaryExpression(parent) ? parent.left : undefined;
  return name !== undefined && aliasedValue(name, file) === value;
}

/** The property or the variable that the expression reads, also through such a variable. */
export function symbolRead(node: ts.Node, file: FileFacts): ts.Symbol | undefined {
  if (!ts.isPropertyAccessExpression(node))
    return ts.isIdentifier(node) ? file.checker.getSymbolAtLocation(node) : undefined;
  const value = aliasedValue(node.expression, file);
  return value
    ? typeOfAliased(value, file.checker).getProperty(node.name.text)
    : file.checker.getSymbolAtLocation(node);
}

/** A look-up such as `get(Repository)` takes the `any` of the variable for its own type. */
export function typeOfAliased(value: ts.Expression, checker: ts.TypeChecker): ts.Type {
  const type = checker.getTypeAtLocation(value);
  const [token] = isUntyped(type) && ts.isCallExpression(value) ? value.arguments : [];
  return (token && instancesOf(checker.getTypeAtLocation(token))) ?? type;
}
