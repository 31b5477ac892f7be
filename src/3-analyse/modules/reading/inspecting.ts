import { inspectingGlobals, inspectingModules, testFunctions } from "../../../0-frameworks/tools/file-inspectors.js";
import { excessOf, parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isScopedName } from "../../syntax/identifiers.js";
import { findAll } from "../../syntax/tree.js";
import { isGlobalName } from "./bindings.js";

function isOnlyType(node: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isTypeOnlyImportOrExportDeclaration(node) ||
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))
  );
}

function isHarmlessGlobal(name: ts.Identifier): boolean {
  const isWorkingFolder = name.parent.getText() === "process.cwd";
  return isWorkingFolder || inspectingGlobals.test(name.text) || testFunctions.test(name.text);
}

function takesOnlyTestFunctions({ importClause }: ts.ImportDeclaration): boolean {
  const bindings = importClause?.name ? undefined : importClause?.namedBindings;
  return (
    bindings !== undefined &&
    ts.isNamedImports(bindings) &&
    bindings.elements.every(({ name, propertyName = name }) => testFunctions.test(propertyName.text))
  );
}

/** Whether all that the code uses, apart from the project's own files, can at most look at a file. */
export function onlyInspects(file: string, text: string, isOwn: (specifier: string) => boolean): boolean {
  const source = parseWithinLimits(file, text, ts.ScriptTarget.Latest, true);
  const mayLoad = (node: ts.Node): node is ts.Node => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      const specifier = (node.moduleSpecifier as ts.StringLiteral | undefined)?.text;
      if (specifier === undefined || isOwn(specifier) || inspectingModules.files.test(specifier)) return false;
      return !(inspectingModules.tests.test(specifier) && ts.isImportDeclaration(node) && takesOnlyTestFunctions(node));
    }
    if (ts.isMetaProperty(node)) return !/^import\.meta\.(url|dirname|filename)$/.test(node.parent.getText());
    if (ts.isImportEqualsDeclaration(node) || node.kind === ts.SyntaxKind.ImportKeyword) return true;
    const isGlobal = ts.isIdentifier(node) && isScopedName(node) && isGlobalName(node);
    return isGlobal && !isHarmlessGlobal(node) && !ts.findAncestor(node, isOnlyType);
  };
  return !excessOf(source) && findAll(source, mayLoad).length === 0;
}

/** Whether the module is only functions that look at files, with nowhere to keep a path that they are given. */
export function onlyOffersInspection(file: string, text: string): boolean {
  const isFunction = ({ initializer }: ts.VariableDeclaration): boolean => ts.isFunctionLike(initializer);
  const keepsNothing = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    isOnlyType(node) ||
    (ts.isVariableStatement(node) && node.declarationList.declarations.every(isFunction));
  return parseWithinLimits(file, text).statements.every(keepsNothing) && onlyInspects(file, text, () => false);
}
