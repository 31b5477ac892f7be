import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf, declarationOf } from "../../semantics/certainty.js";
import { isGenerator, withoutParentheses } from "../../syntax/expressions.js";
import { findInOwnCode } from "../../syntax/tree.js";
import { isEvident } from "../typed/evident.js";
import type { FileScan } from "../typed/file-scan.js";
import type { ContainerScan } from "./api.js";

/** A method stands for its own value. */
export type Properties = Map<string, ts.Expression | ts.MethodDeclaration>;

/** The value of a constant in checked code, or else the expression itself. */
export function resolved(expression: ts.Expression, scan: FileScan, depth = 0): ts.Expression {
  const node = withoutParentheses(expression);
  const value = ts.isIdentifier(node) && depth < 8 ? constantValueOf(declarationOf(node, scan.file)) : undefined;
  return value && scan.origins.of(value) === "typed" ? resolved(value, scan, depth + 1) : node;
}

function partsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isSpreadElement(node) || ts.isParenthesizedExpression(node)) return [node.expression];
  return ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : undefined;
}

/** The values in a list of any depth, through spreads, conditions and constants that hold a literal. */
export function itemsOf(node: ts.Expression, scan: ContainerScan, constants: readonly ts.Node[] = []): ts.Expression[] {
  // A constant may be used elsewhere too, so the flows within it stay.
  if (constants.length === 0) scan.registry.taken.add(node);
  const parts = partsOf(node);
  if (parts) return parts.flatMap((part) => itemsOf(part, scan, constants));
  const value = resolved(node, scan);
  const isLiteral = ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value);
  return value !== node && isLiteral && !constants.includes(value)
    ? itemsOf(value, scan, [...constants, value])
    : [node];
}

/** Undefined unless it is an object literal whose every key can be read. */
export function propertiesOf(node: ts.Node): Properties | undefined {
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const properties: Properties = new Map();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property) || ts.isAccessor(property) || ts.isComputedPropertyName(property.name))
      return undefined;
    if (ts.isPropertyAssignment(property)) properties.set(property.name.text, property.initializer);
    else properties.set(property.name.text, ts.isMethodDeclaration(property) ? property : property.name);
  }
  return properties;
}

/** What a function may return. Undefined where its body is not at hand. */
export function resultsOf(node: ts.Node | undefined): ts.Expression[] | undefined {
  if (!node || !ts.isFunctionLike(node) || isGenerator(node)) return undefined;
  const { body } = node as ts.FunctionLikeDeclaration;
  if (!body || !ts.isBlock(body)) return body && [body];
  return findInOwnCode(body, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** Whether the value has no members but those that its type shows. */
export function isWhole(expression: ts.Expression, scan: FileScan): boolean {
  const value = resolved(expression, scan);
  if (scan.typeOf(value).getSymbol() !== scan.typeOf(expression).getSymbol()) return false;
  return propertiesOf(value) !== undefined || isEvident(value, scan.file.checker);
}
