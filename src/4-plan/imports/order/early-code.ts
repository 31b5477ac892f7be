import { groupBy } from "../../../0-base/group-by.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isScopedName, namesBoundBy } from "../../../3-analyse/syntax/identifiers.js";
import { isModuleLoad } from "../../../3-analyse/syntax/origins.js";
import { findAll, hasModifier } from "../../../3-analyse/syntax/tree.js";
import { leadingImportsOf, loadBy } from "./leading-imports.js";

function namesIn(node: ts.Node): string[] {
  return findAll(node, ts.isIdentifier)
    .filter(isScopedName)
    .map(({ text }) => text);
}

function namesDeclaredIn(statement: ts.Statement): string[] {
  if (ts.isImportDeclaration(statement)) return namesIn(statement);
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesBoundBy(name).map(({ text }) => text));
  const { name } = statement as ts.DeclarationStatement;
  return name && ts.isIdentifier(name) ? [name.text] : [];
}

/** The statements, and those among `others` that they name, at any remove. */
function withAllNamed(starts: readonly ts.Statement[], others: readonly ts.Statement[]): ts.Statement[] {
  const declared = others.flatMap((statement) => namesDeclaredIn(statement).map((name) => ({ name, statement })));
  const byName = groupBy(declared, ({ name }) => name);
  const found = new Set(starts);
  for (const each of found)
    for (const name of namesIn(each)) for (const { statement } of byName.get(name) ?? []) found.add(statement);
  return [...found];
}

/** What can run while the file still waits for its imports: only function declarations exist by then. */
export function earlyFunctionsOf({ statements }: ts.SourceFile): ts.Statement[] {
  const functions = statements.filter(ts.isFunctionDeclaration);
  const exports = [
    ...functions.filter((node) => hasModifier(node, ts.SyntaxKind.ExportKeyword)),
    ...statements.filter((node) => ts.isExportDeclaration(node) || ts.isExportAssignment(node)),
  ];
  return withAllNamed(exports, functions).filter(ts.isFunctionDeclaration);
}

function isPlainClass(node: ts.ClassDeclaration): boolean {
  const runs = (member: ts.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) ||
    (member.name !== undefined && ts.isComputedPropertyName(member.name)) ||
    (ts.isPropertyDeclaration(member) && hasModifier(member, ts.SyntaxKind.StaticKeyword));
  const bases = node.heritageClauses?.flatMap(({ types }) => types) ?? [];
  return (
    !node.members.some(runs) &&
    bases.every(({ expression }) => ts.isIdentifier(expression)) &&
    findAll(node, ts.isDecorator).length === 0
  );
}

function onlyDeclares(statement: ts.Statement): boolean {
  if (ts.isClassDeclaration(statement)) return isPlainClass(statement);
  if (ts.isExportAssignment(statement)) return ts.isIdentifier(statement.expression);
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(
      ({ name, initializer }) => ts.isIdentifier(name) && initializer && ts.isFunctionLike(initializer),
    );
  return (
    ts.isFunctionDeclaration(statement) ||
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement)
  );
}

/** The modules whose exports the file may use while it loads. "any" if it may load more by then, or run text. */
export function modulesUsedOnLoad(source: ts.SourceFile): string[] | "any" {
  const leading = new Set(leadingImportsOf(source).map(({ first }) => first));
  const running = source.statements.filter((node) => !leading.has(node) && !onlyDeclares(node));
  const reached = withAllNamed(running, source.statements);
  const isOpaque = (node: ts.Statement): boolean =>
    !loadBy(node) &&
    (findAll(node, isModuleLoad).length > 0 || namesIn(node).some((name) => /^(eval|require|module)$/.test(name)));
  return reached.some(isOpaque) ? "any" : reached.flatMap((node) => loadBy(node)?.specifier ?? []);
}
