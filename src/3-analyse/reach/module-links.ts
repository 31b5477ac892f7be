import { cachedPer } from "../../0-base/cached-per.js";
import { moduleMockers } from "../../0-frameworks/tools/module-mockers.js";
import { ts } from "../../2-load/compiler/ts.js";
import { dottedName } from "../modules/reading/bindings.js";
import { atRuntime } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { ancestorsOf, findAll, hasModifier } from "../syntax/tree.js";

/** The file's strings by their text. Those that name a module are among them. */
export const stringsOf = cachedPer((source: ts.SourceFile) => {
  const byText = new Map<string, ts.StringLiteralLike[]>();
  for (const literal of findAll(source, ts.isStringLiteralLike)) {
    const known = byText.get(literal.text);
    if (known) known.push(literal);
    else byText.set(literal.text, [literal]);
  }
  return byText;
});

/** Whether a string that names a module is handed to a test tool that replaces it or its imports. */
export function isMockTarget(literal: ts.Node): boolean {
  return ancestorsOf(literal)
    .slice(0, 3)
    .some((node) => ts.isCallExpression(node) && moduleMockers.test(dottedName(node.expression)));
}

/** The exports that the factory of `vi.mock` or `jest.mock` gives the module, if it plainly lists them all. */
export function exportsOfMock({ parent }: ts.Node): readonly ts.ObjectLiteralElementLike[] | undefined {
  const isFactoryCall = ts.isCallExpression(parent) && /^(jest|vi)\.(mock|doMock)$/.test(dottedName(parent.expression));
  const factory = isFactoryCall ? parent.arguments[1] : undefined;
  if (!factory || !ts.isArrowFunction(factory) || factory.parameters.length > 0 || ts.isBlock(factory.body))
    return undefined;
  const exports = atRuntime(factory.body);
  const isNamed = ({ name }: ts.ObjectLiteralElementLike): boolean =>
    name !== undefined && ts.isIdentifier(name) && name.text !== "default";
  return ts.isObjectLiteralExpression(exports) && exports.properties.every(isNamed) ? exports.properties : undefined;
}

/** A factory that lists its exports replaces only those. With any other gone, a call of it fails as it did. */
export function mayBeMockedAs(specifier: ts.Node, name: string | undefined): boolean {
  if (name === undefined || name === "default") return true;
  return exportsOfMock(specifier)?.some((each) => each.name?.getText() === name) ?? true;
}

/** `module.exports` or `exports`. */
export function isExportsObject(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === "exports";
  return ts.isPropertyAccessExpression(node) && node.name.text === "exports" && node.expression.getText() === "module";
}

export function exportsObjectsIn(source: ts.SourceFile): ts.Node[] {
  return [
    ...identifiersNamed("module", source).map(({ parent }) => parent),
    ...identifiersNamed("exports", source),
  ].filter(isExportsObject);
}

/** The compiler also counts a `.cjs` file as a module, so it cannot be asked. */
export function hasModuleSyntax({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      hasModifier(node, ts.SyntaxKind.ExportKeyword),
  );
}

export function hasDefaultExport({ statements }: ts.SourceFile): boolean {
  return statements.some((node) => {
    if (ts.isExportAssignment(node)) return !node.isExportEquals;
    const clause = ts.isExportDeclaration(node) ? node.exportClause : undefined;
    const exported = clause && (ts.isNamedExports(clause) ? clause.elements : [clause]);
    return exported?.some(({ name }) => name.text === "default") ?? hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  });
}
