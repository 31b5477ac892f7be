import { ts } from "../../../2-load/compiler/ts.js";
import { isCallee, withWrappers } from "../../syntax/expressions.js";
import { walk } from "../../syntax/tree.js";
import { declarationsOfName, dottedName, isExportedName, keyText } from "./bindings.js";
import type { Link } from "./reading.js";

function namesImportedBy({ importClause: clause }: ts.ImportDeclaration): string[] | undefined {
  const bindings = clause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings)) return undefined;
  const named = bindings?.elements.map(({ name, propertyName }) => (propertyName ?? name).text) ?? [];
  return clause?.name ? ["default", ...named] : named;
}

function takesOnlyTypes({ importClause: clause }: ts.ImportDeclaration): boolean {
  if (!clause || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return clause !== undefined;
  const named = clause.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
  return !clause.name && named.length > 0 && named.every(({ isTypeOnly }) => isTypeOnly);
}

/** What is taken from the module that a `require` or an `import()` gives. */
function namesTakenFrom(call: ts.CallExpression): string[] | undefined {
  const isRequire = ts.isIdentifier(call.expression);
  const given = withWrappers(call).parent;
  const user = ts.isAwaitExpression(given) ? withWrappers(given).parent : given;
  if (ts.isExpressionStatement(user)) return [];
  if (!isRequire && user === given) return undefined;
  if (ts.isPropertyAccessExpression(user))
    return isCallee(user) && /^(call|apply|bind)$/.test(user.name.text) ? undefined : [user.name.text];
  if (!ts.isVariableDeclaration(user) || !ts.isObjectBindingPattern(user.name)) return undefined;
  const keys = user.name.elements.map((each) =>
    each.dotDotDotToken ? undefined : keyText(each.propertyName ?? each.name),
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

function namesInType(node: ts.ImportTypeNode): string[] | undefined {
  if (!node.isTypeOf) return [];
  let first = node.qualifier;
  while (first && ts.isQualifiedName(first)) first = first.left;
  const index = ts.isIndexedAccessTypeNode(node.parent) ? node.parent.indexType : undefined;
  const name = keyText(first ?? (index && ts.isLiteralTypeNode(index) ? index.literal : undefined));
  return name === undefined ? undefined : [name];
}

export function isImportCall(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  return callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
}

/** The link that the node makes, if it is an import of some form with its specifier written out. */
export function linkMadeBy(node: ts.Node): Link | undefined {
  const link = (literal: ts.Node | undefined, names?: string[], isTypeOnly?: boolean): Link | undefined =>
    literal && ts.isStringLiteralLike(literal) ? { specifier: literal.text, names, isTypeOnly } : undefined;
  if (ts.isImportDeclaration(node)) return link(node.moduleSpecifier, namesImportedBy(node), takesOnlyTypes(node));
  if (ts.isExportDeclaration(node)) {
    const named = node.exportClause && ts.isNamedExports(node.exportClause) ? node.exportClause.elements : undefined;
    return link(
      node.moduleSpecifier,
      named?.map(({ name, propertyName }) => (propertyName ?? name).text),
    );
  }
  if (ts.isExternalModuleReference(node)) return link(node.expression);
  if (ts.isJSDocImportTag(node)) return link(node.moduleSpecifier, [], true);
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return link(node.argument.literal, namesInType(node), true);
  return isImportCall(node) ? link(node.arguments[0], namesTakenFrom(node)) : undefined;
}

/** The specifier that a name is imported from, whole or as a member. Undefined for a name of any other kind. */
export function originOf(name: ts.Expression): string | undefined {
  const [node] = ts.isIdentifier(name) ? declarationsOfName(name) : [];
  const holder =
    node &&
    ts.findAncestor(
      node,
      (above) => ts.isImportDeclaration(above) || ts.isVariableDeclaration(above) || ts.isFunctionLike(above),
    );
  const source = holder && ts.isVariableDeclaration(holder) ? holder.initializer : holder;
  return source && linkMadeBy(ts.isAwaitExpression(source) ? source.expression : source)?.specifier;
}

/** The links that the types in a node's doc comments make. */
export function linksInDocsOf(node: ts.Node): Link[] {
  const links: Link[] = [];
  for (const comment of (node as { jsDoc?: ts.Node[] }).jsDoc ?? [])
    walk(comment, (inner) => void links.push(...[linkMadeBy(inner) ?? []].flat()));
  return links;
}

/** The exports and classes that the node declares. */
export function namesDeclaredBy(node: ts.Node): string[] {
  if (ts.isExportSpecifier(node) || ts.isClassLike(node)) return node.name ? [node.name.text] : [];
  const isDeclaration = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
  if (isDeclaration && isExportedName(node)) return [keyText(node.name) ?? []].flat();
  if (!ts.isBinaryExpression(node) || !ts.isPropertyAccessExpression(node.left)) return [];
  if (!/^(module\.)?exports(\.\w+)?$/.test(dottedName(node.left))) return [];
  const listed = ts.isObjectLiteralExpression(node.right) ? node.right.properties : [];
  return [node.left.name.text, ...listed.flatMap(({ name }) => keyText(name) ?? [])];
}
