import { cachedPer } from "../../0-base/cached-per.js";
import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import { alternativesOf, atRuntime } from "./expressions.js";
import { isScopedName } from "./identifiers.js";
import { findAll } from "./tree.js";

/** One of the names that a value goes by. */
export interface Origin {
  name: string;
  /** What it is a member of. */
  holder?: ts.Expression;
  /** The module that it is, or is imported from. */
  module?: string;
}

function originsOfDeclared({ parent: declaration, text }: ts.Identifier, seen: Set<ts.Node>): Origin[] {
  if (ts.isImportSpecifier(declaration) || ts.isImportClause(declaration) || ts.isNamespaceImport(declaration)) {
    const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
    const name = (ts.isImportSpecifier(declaration) && declaration.propertyName?.text) || text;
    return [{ name, module: specifier?.getText().slice(1, -1) }];
  }
  if (ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent))
    return [{ name: declaration.propertyName?.getText() ?? text, holder: declaration.parent.parent.initializer }];
  if (ts.isVariableDeclaration(declaration) && declaration.name.getText() === text && declaration.initializer)
    return originsOf(declaration.initializer, seen);
  return [];
}

/** The name of an expression, and those that it has through the file's imports and aliases, in whatever scope. */
export function originsOf(expression: ts.Expression, seen = new Set<ts.Node>()): Origin[] {
  return alternativesOf(expression).flatMap((node): Origin[] => {
    if (ts.isAwaitExpression(node)) return originsOf(node.expression, seen);
    if (ts.isPropertyAccessExpression(node)) return [{ name: node.name.text, holder: node.expression }];
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
      return [{ name: node.argumentExpression.text, holder: node.expression }];
    if (
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      node.expression.name.text === "bind"
    )
      return originsOf(node.expression.expression, seen);
    if (isModuleLoad(node)) return [{ name: "", module: node.arguments[0]?.getText().slice(1, -1) }];
    if (!ts.isIdentifier(node)) return [];
    const declared = (declaredNamesIn(node.getSourceFile()).get(node.text) ?? []).filter((name) => !seen.has(name));
    return [{ name: node.text }, ...declared.flatMap((name) => originsOfDeclared(name, seen.add(name)))];
  });
}

/** The modules that an object comes from, through the calls and constructors that have made it. */
export function modulesBehind(expression: ts.Expression, seen = new Set<ts.Node>()): string[] {
  const node = atRuntime(expression);
  if (seen.has(node)) return [];
  seen.add(node);
  const modules = originsOf(node).flatMap(({ module }) => module ?? []);
  if (modules.length > 0) return modules;
  if (ts.isCallOrNewExpression(node) || ts.isPropertyAccessExpression(node))
    return modulesBehind(node.expression, seen);
  const names = ts.isIdentifier(node) ? declaredNamesIn(node.getSourceFile()).get(node.text) : [];
  return (names ?? []).flatMap(({ parent }) =>
    ts.isVariableDeclaration(parent) && parent.initializer ? modulesBehind(parent.initializer, seen) : [],
  );
}

const declaredNamesIn = cachedPer((source: ts.SourceFile) => {
  const isDeclared = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node && isScopedName(node);
  return groupBy(findAll(source, isDeclared), ({ text }) => text);
});

/** `import(…)`, `require(…)`, `require.resolve(…)` and the like. */
export function isModuleLoad(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = atRuntime(node.expression);
  return callee.kind === ts.SyntaxKind.ImportKeyword || /^(module\.)?require(\.\w+)?$/.test(callee.getText());
}
