import { basename } from "../../../0-base/paths.js";
import {
  folderCalls,
  listingCalls,
  moduleKeys,
  readerSettings,
  idleSettings,
  textCalls,
  workingFolderSettings,
} from "../../../0-frameworks/tools/file-readers.js";
import { takingCalls } from "../../../0-frameworks/tools/file-takers.js";
import {
  aliasSettings,
  autoloaderMethods,
  commandCalls,
  folderSettings,
} from "../../../0-frameworks/tools/module-loaders.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { lastName, withWrappers } from "../../syntax/expressions.js";
import { declarationsOfName, dottedName, importedName, isExportedName, keyText, usesOfName } from "./bindings.js";
import { isPathFunction, pathValuesOf } from "./path-values.js";
import { unknownPart, type Mention } from "./reading.js";
import { isReaderSetting, isWorkplaceSetting } from "./settings.js";
import { hasPathMark, mentionsInText, namesPlace, scriptsNamedIn } from "./words.js";

const buildsPath = /^(join|resolve|URL|fileURLToPath|pathToFileURL|normalize|dirname)$/;
const holdsCommand = /\b(node|tsx|bun|deno|npx) |\b(require|import)\s*\(|\bfrom ["']/;
/** A server on this machine may be serving the project's own files. */
const isElsewhere = /^(?!file:)\w+:\/\/(?!localhost\b|127\.|0\.0\.0\.0)[\w-]+\./;

/** Whether the node makes a text that may be a path. Its parts say nothing on their own. */
export function isPathExpression(node: ts.Node): node is ts.Expression {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return true;
  if (ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return (ts.isCallExpression(node) || ts.isNewExpression(node)) && buildsPath.test(lastName(node.expression) ?? "");
}

/** Where a value goes: the keys of the literals that it stands in, innermost first, and the call that takes them. */
export function destinationOf(value: ts.Node): { keys: string[]; callee?: string; holder: ts.Node } {
  const keys: string[] = [];
  let node = withWrappers(value as ts.Expression).parent;
  for (; ; node = node.parent) {
    if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) keys.push(keyText(node.name) ?? "");
    else if (
      !ts.isArrayLiteralExpression(node) &&
      !ts.isObjectLiteralExpression(node) &&
      !ts.isConditionalExpression(node)
    )
      break;
  }
  const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
  return { keys, holder: node, callee: isCall ? dottedName((node as ts.CallExpression).expression) : undefined };
}

function isCompared(holder: ts.Node): boolean {
  if (!ts.isBinaryExpression(holder)) return ts.isCaseClause(holder) || ts.isLiteralTypeNode(holder);
  const { kind } = holder.operatorToken;
  return kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
}

/** The calls that a value is given to, at once or through variables. */
export function callsGiven(value: ts.Node, depth = 0): { keys: string[]; callee: string }[] {
  const { keys, callee, holder } = destinationOf(value);
  if (ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name) && keys.length === 0)
    return depth < 3 ? usesOfName(holder.name).flatMap((use) => callsGiven(use, depth + 1)) : [];
  if (ts.isPropertyAccessExpression(holder) && /^(href|pathname)$/.test(holder.name.text))
    return callsGiven(holder, depth);
  if (callee === undefined) return [];
  if (/^(require|import\.meta)\.resolve$/.test(callee)) return callsGiven(holder, depth);
  return [{ keys, callee: callee.includes(".") ? callee : importedName((holder as ts.CallExpression).expression) }];
}

export function sparesFolder(callee: string): boolean {
  return [folderCalls, textCalls, takingCalls].some((calls) => calls.test(callee));
}

/** Whether a folder goes anywhere but to code that is known not to load it. Stored or returned, it is out of sight. */
function mayBeHandedOver(value: ts.Node, file: string, depth = 0): boolean {
  const { keys, callee, holder } = destinationOf(value);
  if (keys.some((key) => isWorkplaceSetting(key, file)) || isCompared(holder)) return false;
  if (callee !== undefined)
    return !sparesFolder(callee.includes(".") ? callee : importedName((holder as ts.CallExpression).expression));
  if (!ts.isVariableDeclaration(holder) || !ts.isIdentifier(holder.name) || isExportedName(holder) || depth > 2)
    return true;
  return usesOfName(holder.name).some((use) => !isPartOfPath(use) && mayBeHandedOver(use, file, depth + 1));
}

function soleTakerOf(value: ts.Expression, file: string): string | undefined {
  const call = value.parent;
  if (!ts.isCallExpression(call) || call.arguments.length !== 1 || !ts.isIdentifier(call.expression)) return undefined;
  if (!isPartOfPath(call) && mayBeHandedOver(call, file)) return undefined;
  const specifier = ts.findAncestor(declarationsOfName(call.expression)[0], ts.isImportDeclaration)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** `/users` and `${api}/users` are addresses, and a plain word is a place only where a name says so. */
function mayBeFolder(path: string, node: ts.Expression, name: string): boolean {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return true;
  if (path.startsWith(unknownPart)) return /cwd|dir|root/i.test(node.getText());
  if (path.startsWith("/")) return !ts.isStringLiteralLike(node);
  return path.includes("/") || namesPlace(name);
}

/** Whether a folder is seen to be given to a call that may load it. */
function isHandedOver(value: ts.Node): boolean {
  return callsGiven(value).some(
    ({ keys, callee }) =>
      !keys.some((key) => workingFolderSettings.test(key) || readerSettings.test(key) || idleSettings.test(key)) &&
      !sparesFolder(callee) &&
      !buildsPath.test(callee.split(".").at(-1) ?? ""),
  );
}

/** The files that a text in code may name. With `autoloads`, the file uses a package that loads folders. */
export function mentionsInCode(node: ts.Expression, file: string, autoloads: boolean): Mention[] {
  const { keys, callee = "", holder } = destinationOf(node);
  // A plug-in picks the module that it replaces so.
  if (isCompared(holder) || /\.(endsWith|includes)$/.test(callee))
    return ts.isStringLiteralLike(node) ? scriptsNamedIn(node.text) : [];
  if (textCalls.test(callee) || keys.some((key) => aliasSettings.test(key) || key === "moduleNameMapper")) return [];
  const isRead = keys.some((key) => isReaderSetting(key, file)) && !moduleKeys.test(keys[0] ?? "");
  const isFolderSetting =
    autoloaderMethods.test(callee.split(".").at(-1) ?? "") ||
    (isConfig(file) && keys.slice(0, 2).some((key) => folderSettings.test(key)));
  return pathValuesOf(node, file).flatMap((path): Mention[] => {
    if (holdsCommand.test(path)) return mentionsInText(path);
    // Any other text with spaces may still be a command, for a runner that we do not know.
    if (hasSpace(path, file)) return commandCalls.test(callee) ? mentionsInText(path) : scriptsNamedIn(path);
    if (isElsewhere.test(path)) return [];
    if (isRead && (isConfig(file) || path.includes("*"))) return [];
    if (isFolderSetting || (autoloads && callee !== "")) return [{ path, isLoose: true, opensFolder: true }];
    const name = keys[0] ?? callee.split(".").at(-1) ?? "";
    const mayOpenFolder = mayBeFolder(path, node, name) && mayBeHandedOver(node, file);
    if (!hasPathMark(path) && !mayOpenFolder) return [];
    const isAnchored =
      path.startsWith("./") || path.startsWith("../") || (path.startsWith("/") && !ts.isStringLiteralLike(node));
    return [
      {
        path,
        opensFolder: isAnchored && (autoloads || isHandedOver(node)),
        mayOpenFolder,
        givenTo: soleTakerOf(node, file),
      },
    ];
  });
}

/** The folders whose entries are listed, if the node is the path of one. The working folder may be anyone's. */
export function listingsInCode(node: ts.Expression, file: string): Mention[] {
  if (!callsGiven(node).some(({ callee }) => listingCalls.test(callee))) return [];
  return pathValuesOf(node, file).flatMap((path) => (/\w/.test(path) ? { path, isListed: true } : []));
}

/** A space in the name of a folder above the file is part of a path. */
function hasSpace(text: string, file: string): boolean {
  const space = Math.max(text.lastIndexOf(" "), text.lastIndexOf("\n"));
  return space !== -1 && !file.startsWith(text.slice(0, space + 1));
}

export function isConfig(file: string): boolean {
  return /config|^\.\w+rc\b|file\.\w+$/i.test(basename(file));
}

/** Whether the node is one of the pieces that a longer path is made of. */
export function isPartOfPath(node: ts.Node): boolean {
  const { parent } = withWrappers(node as ts.Expression);
  if (ts.isTemplateSpan(parent)) return true;
  if (!isPathExpression(parent)) return false;
  return (
    !ts.isCallExpression(parent) ||
    !/^(join|resolve)$/.test(lastName(parent.expression) ?? "") ||
    isPathFunction(parent.expression)
  );
}
