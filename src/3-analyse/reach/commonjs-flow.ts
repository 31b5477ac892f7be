import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime } from "../syntax/expressions.js";
import { ancestorsOf } from "../syntax/tree.js";
import type { Flow, Path } from "./flow.js";
import { exportsObjectsIn, isExportsObject } from "./module-links.js";

function isTopLevel(expression: ts.Node): boolean {
  const above = ancestorsOf(expression).find(
    (node) => !ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken,
  );
  return (
    above !== undefined &&
    (ts.isExpressionStatement(above) || ts.isVariableDeclaration(above)) &&
    !ancestorsOf(above).some((node) => ts.isBlock(node) || ts.isIfStatement(node))
  );
}

function isAssignedValue(node: ts.Node): boolean {
  return node.parent !== undefined && ts.isBinaryExpression(node.parent) && node.parent.right === node;
}

/** The value is stored somewhere. Only an unconditional CommonJS export can be followed from there. */
export function followAssignment(assignment: ts.BinaryExpression, path: Path, flow: Flow): void {
  const { left } = assignment;
  const source = assignment.getSourceFile();
  const isProperty = ts.isPropertyAccessExpression(left) && !isExportsObject(left) && isExportsObject(left.expression);
  if (!(isProperty || isExportsObject(left)) || !isTopLevel(assignment)) {
    return flow.uses.escape("passed-as-value", "It is stored", assignment);
  }
  const exported = isProperty ? [left.name.text, ...path] : path;
  flow.held(assignment, exported);
  flow.export(source, exported);
  for (const object of exportsObjectsIn(source)) flow.value(object, exported);
  flow.value(assignment, path);
}

/** Follows the other names of what `module.exports` is set to. */
function followExportedValue(expression: ts.Expression, path: Path, flow: Flow): void {
  const value = atRuntime(expression);
  if (ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    if (!isExportsObject(value.left)) followExportedValue(value.left, path, flow);
    return followExportedValue(value.right, path, flow);
  }
  const isLiteral = ts.isFunctionLike(value) || ts.isClassExpression(value) || ts.isObjectLiteralExpression(value);
  if (!isLiteral && !ts.isIdentifier(value))
    return flow.uses.escape("reached-indirectly", "It is added to an object that is made elsewhere", value);
  const declaration = ts.isIdentifier(value)
    ? flow.project.open(value.getSourceFile().fileName)?.variables.symbolOf(value)?.valueDeclaration
    : value;
  const name = (declaration as ts.NamedDeclaration | undefined)?.name;
  if (name && ts.isIdentifier(name)) flow.binding(name, path);
}

/** Something is assigned to a place that holds the function. That replaces it, unless it sets up the exports. */
export function followOverwrite(target: ts.Node, path: Path, flow: Flow): void {
  const { parent } = target;
  const source = target.getSourceFile();
  const stored = flow.visited.filter((node) => node.getSourceFile() === source && isAssignedValue(node));
  if (ts.isBinaryExpression(parent) && stored.includes(parent.right)) return;
  // `module.exports = main` may come before `module.exports.helper = helper`, which `main.helper` then reaches.
  const comesFirst = stored.every(({ pos }) => parent.end <= pos);
  if (!isExportsObject(target) || !ts.isBinaryExpression(parent) || !isTopLevel(parent) || !comesFirst) {
    return flow.uses.escape("mocked", "It is replaced", target);
  }
  followExportedValue(parent.right, path, flow);
  if (!ts.isExpressionStatement(parent.parent)) flow.value(parent, path);
}
