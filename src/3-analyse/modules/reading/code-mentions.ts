import { basename } from "../../../0-base/paths.js";
import {
  folderCalls,
  listingCalls,
  readerSettings,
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
import { dottedName, importedName, keyText, usesOfName } from "./bindings.js";
import { isPathFunction, pathValuesOf } from "./path-values.js";
import type { Mention } from "./reading.js";
import { mentionsInText } from "./words.js";

const buildsPath = /^(join|resolve|URL|fileURLToPath|pathToFileURL|normalize)$/;
const holdsCommand = /\b(node|tsx|bun|deno|npx) |\b(require|import)\s*\(|\bfrom ["']/;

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
  if (callee === undefined) return [];
  if (/^(require|import\.meta)\.resolve$/.test(callee)) return callsGiven(holder, depth);
  return [{ keys, callee: callee.includes(".") ? callee : importedName((holder as ts.CallExpression).expression) }];
}

/** Whether a folder is handed to code that may load it: any, unless we know that it does something else. */
function isHandedOver(value: ts.Node): boolean {
  return callsGiven(value).some(
    ({ keys, callee }) =>
      !keys.some((key) => workingFolderSettings.test(key) || readerSettings.test(key)) &&
      ![folderCalls, textCalls, takingCalls].some((calls) => calls.test(callee)) &&
      !buildsPath.test(callee.split(".").at(-1) ?? ""),
  );
}

/** The files that a text in code may name. With `autoloads`, the file uses a package that loads folders. */
export function mentionsInCode(node: ts.Expression, file: string, autoloads: boolean): Mention[] {
  const { keys, callee = "", holder } = destinationOf(node);
  if (
    isCompared(holder) ||
    textCalls.test(callee) ||
    keys.some((key) => aliasSettings.test(key) || key === "moduleNameMapper")
  )
    return [];
  const isRead = keys.some((key) => readerSettings.test(key));
  const isFolderSetting =
    autoloaderMethods.test(callee.split(".").at(-1) ?? "") ||
    (isConfig(file) && keys.slice(0, 2).some((key) => folderSettings.test(key)));
  return pathValuesOf(node, file).flatMap((path): Mention[] => {
    if (holdsCommand.test(path)) return mentionsInText(path);
    if (hasSpace(path, file)) return commandCalls.test(callee) ? mentionsInText(path) : [];
    if (isRead && (isConfig(file) || path.includes("*"))) return [];
    if (isFolderSetting || (autoloads && callee !== "")) return [{ path, isLoose: true, opensFolder: true }];
    if (!/[./]/.test(path)) return [];
    const isAnchored =
      path.startsWith("./") || path.startsWith("../") || (path.startsWith("/") && !ts.isStringLiteralLike(node));
    return [{ path, opensFolder: isAnchored && (autoloads || isHandedOver(node)) }];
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
