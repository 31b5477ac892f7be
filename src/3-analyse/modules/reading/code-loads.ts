import { dirname } from "../../../0-base/paths.js";
import {
  autoloaderPackages,
  loaderFactories,
  loaderFunctions,
  loaderPackages,
  ownFolderLoaders,
  rootLoaders,
} from "../../../0-frameworks/tools/module-loaders.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isCallee, isWritten, lastName, withWrappers } from "../../syntax/expressions.js";
import { isRelative } from "../resolver.js";
import { propertiesOf } from "./aliases.js";
import { declarationsOfName, dottedName, importedName, isExportedName, usesOfName } from "./bindings.js";
import { linkMadeBy, originOf } from "./code-links.js";
import { joined } from "./partial-paths.js";
import { pathItemsOf, pathValuesOf } from "./path-values.js";
import { unknownPart } from "./reading.js";

const loadingMembers = /\.require$|^(System|jiti)\.import$|^Module\._load$/;
const requireOfModule = /^(module|require\.main|module\.parent|process\.mainModule)\.require$/;

/** Whether the node gives a loader, without the names that it may have been stored under. */
export function makesLoader(node: ts.Node): node is ts.Expression {
  if (ts.isCallExpression(node))
    return [importedName(node.expression), packageBehind(node.expression)].some((name) => loaderFactories.test(name));
  if (ts.isPropertyAccessExpression(node)) {
    if (node.name.text !== "require" || isCallee(node)) return false;
    return requireOfModule.test(dottedName(node)) || rootLoaders.test(packageBehind(node.expression));
  }
  if (!ts.isIdentifier(node) || node.text !== "require") return false;
  return ts.isShorthandPropertyAssignment(node.parent) || (node.parent as ts.NamedDeclaration).name !== node;
}

/** Whether the node patches Node's loader, or makes a module by hand. Either can reach any file. */
export function entersLoader(node: ts.Node): boolean {
  if (ts.isNewExpression(node)) return /^(node:)?module$/.test(originOf(node.expression) ?? "");
  return (
    ts.isPropertyAccessExpression(node) && isWritten(node) && /\.(_load|prototype\.require)$/.test(dottedName(node))
  );
}

/** What a loader may be made to load. One that is made for another file, or for a folder, starts from there. */
export function loadsOfLoader(loader: ts.Expression, file: string): string[] {
  const bases = ts.isCallExpression(loader) ? pathValuesOf(loader.arguments[0], file) : [];
  if (bases.every((base) => base === file || base === dirname(file))) return loadsThrough(loader, file, false);
  const folders = bases.flatMap((base) => (base.endsWith("/") ? base : [base, joined(base, "..")]));
  return loadsThrough(loader, file, true).flatMap((path) =>
    isRelative(path) ? folders.map((folder) => joined(folder, path)) : path,
  );
}

/** `require.cache` holds every module. Only its keys, and the removal of an entry, give none away. */
function loadsFromCache(user: ts.Node, file: string): string[] {
  if (ts.isElementAccessExpression(user))
    return ts.isDeleteExpression(user.parent) ? [] : pathValuesOf(user.argumentExpression, file);
  const takesKeys =
    ts.isForInStatement(user) ||
    (ts.isBinaryExpression(user) && user.operatorToken.kind === ts.SyntaxKind.InKeyword) ||
    (ts.isCallExpression(user) && lastName(user.expression) === "keys");
  return takesKeys ? [] : [unknownPart];
}

/** Follows a loader through the variables that hold it. Unless it `isMoved`, a `require` is read where it stands. */
function loadsThrough(loader: ts.Expression, file: string, isMoved: boolean, depth = 0): string[] {
  const node = withWrappers(loader);
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression === node)
    return linkMadeBy(parent) && !isMoved ? [] : pathValuesOf(parent.arguments[0], file);
  if (ts.isCallExpression(parent) && ts.isPropertyAccessExpression(parent.expression))
    return /^(map|forEach)$/.test(parent.expression.name.text)
      ? pathItemsOf(parent.expression.expression, file)
      : [unknownPart];
  if (ts.isPropertyAccessExpression(parent)) {
    const user = parent.parent;
    if (parent.name.text === "cache") return loadsFromCache(user, file);
    if (parent.name.text === "import" && ts.isCallExpression(user)) return pathValuesOf(user.arguments[0], file);
    return /^(call|apply|bind)$/.test(parent.name.text) ? [unknownPart] : [];
  }
  if (ts.isTypeOfExpression(parent) || ts.isTypeQueryNode(parent) || ts.isQualifiedName(parent)) return [];
  if (ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent)) return [];
  if (ts.isConditionalExpression(parent))
    return parent.condition === node ? [] : loadsThrough(parent, file, isMoved, depth);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return loadsThrough(parent, file, isMoved, depth);
  const isHeld = ts.isVariableDeclaration(parent) && !isExportedName(parent) && depth < 4;
  if (!isHeld || !ts.isIdentifier(parent.name)) return [unknownPart];
  return parent.name.text === "require" && !isMoved
    ? []
    : usesOfName(parent.name).flatMap((use) => loadsThrough(use, file, isMoved, depth + 1));
}

/** The specifier that a callee was imported from, if it is a whole module or its default export. */
function packageBehind(callee: ts.Expression): string {
  const [declaration] = ts.isIdentifier(callee) ? declarationsOfName(callee) : [];
  if (declaration && ts.isImportClause(declaration)) return linkMadeBy(declaration.parent)?.specifier ?? "";
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : callee;
  return (value && linkMadeBy(value)?.specifier) ?? "";
}

/** Whether the callee comes, whole or by name, from a package that is there to load one module. */
function isOfLoaderPackage(callee: ts.Expression): boolean {
  const name = originOf(callee) ?? packageBehind(callee);
  return loaderPackages.test(name) && !autoloaderPackages.test(name);
}

/** What a call loads that is not one of `require`: `import()`, a bundler's glob, or a library's loader. */
export function loadsByCall(call: ts.CallExpression, callee: string, file: string): string[] {
  const [first] = call.arguments;
  if (ownFolderLoaders.test(packageBehind(call.expression))) {
    const folders = !first || dottedName(first) === "module" ? ["."] : pathValuesOf(first, file);
    // Options, and a folder that we cannot work out, are left to the strings of the file.
    return folders.filter((folder) => /^[./]/.test(folder)).map((folder) => `${folder}/${unknownPart}`);
  }
  if (!first) return [];
  if (callee === "require.context" || callee === "import.meta.webpackContext")
    return pathValuesOf(first, file).map((folder) => `${folder}/${unknownPart}`);
  if (/^import\.meta\.glob\w*$/.test(callee) && lastName(call.expression)?.startsWith("glob")) {
    const globs = ts.isArrayLiteralExpression(first) ? pathItemsOf(first, file) : pathValuesOf(first, file);
    const base = propertiesOf(call.arguments[1] ?? call).get("base");
    const placed = (glob: string): string[] =>
      base && isRelative(glob)
        ? pathValuesOf(base, file).map((folder) => `${folder}/${glob}`)
        : [glob.replace(/^\*/, "/*")];
    return globs.filter((glob) => !glob.startsWith("!")).flatMap(placed);
  }
  const isLoad =
    call.expression.kind === ts.SyntaxKind.ImportKeyword ||
    loadingMembers.test(callee) ||
    isOfLoaderPackage(call.expression) ||
    loaderFunctions.test(lastName(call.expression) ?? "");
  const paths = isLoad && !linkMadeBy(call) ? pathValuesOf(first, file) : [];
  // These start from the main module or from some root, and not from this file.
  return /^(import|module\.require|jiti\.import|importFresh|requireFresh)$/.test(callee)
    ? paths
    : paths.map((path) => path.replace(/^(\.\.?\/)+/, `${unknownPart}/`));
}
