import { ownPathCalls } from "../../../0-frameworks/tools/file-readers.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { withWrappers } from "../../syntax/expressions.js";
import { isScopedName } from "../../syntax/identifiers.js";
import { dottedName, isGlobalName } from "./bindings.js";
import { callsGiven, destinationOf, sparesFolder } from "./code-mentions.js";
import { pathValuesOf } from "./path-values.js";

/** Whether a module object is only compared or tested. */
function isOnlyTested(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const isCompared = kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
    const isGuard = parent.left === value || ts.isBinaryExpression(parent.parent) || ts.isIfStatement(parent.parent);
    return isCompared || (kind === ts.SyntaxKind.AmpersandAmpersandToken && isGuard);
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  return ts.isTypeOfExpression(parent) || ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent);
}

/** At the top level of CommonJS, `this` is the exports, and so is the first of the `arguments`. */
function takesWrapperValue(node: ts.Node): boolean {
  const isThis = node.kind === ts.SyntaxKind.ThisKeyword && !ts.isPropertyAccessExpression(node.parent);
  if (!isThis && !(ts.isIdentifier(node) && node.text === "arguments" && isScopedName(node))) return false;
  return !ts.findAncestor(
    node,
    (above) => ts.isClassLike(above) || (ts.isFunctionLike(above) && !ts.isArrowFunction(above)),
  );
}

/** Whether the node is the file's own `module`, and goes where its exports cannot be followed. */
export function givesModuleAway(node: ts.Node): boolean {
  if (takesWrapperValue(node)) return true;
  if (!ts.isIdentifier(node) || node.text !== "module" || !isScopedName(node) || !isGlobalName(node)) return false;
  const value = withWrappers(node);
  const { parent } = value;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "exports" && value !== node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return !isOnlyTested(value) && (parent as ts.NamedDeclaration).name !== node;
}

/** Whether the node is the module that loaded this one, or the program's, and its exports may be taken. */
export function takesParentModule(node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node) || !/^(parent|main|mainModule)$/.test(node.name.text)) return false;
  if (!/^(module\.parent|require\.main|process\.mainModule)$/.test(dottedName(node))) return false;
  const value = withWrappers(node);
  const { parent } = value;
  return ts.isPropertyAccessExpression(parent)
    ? !/^(filename|id|paths?|require)$/.test(parent.name.text)
    : !isOnlyTested(value);
}

/** Whether the node is one of the names that a module has for its own file or folder. */
export function isOwnPlace(node: ts.Node): node is ts.Expression {
  if (ts.isIdentifier(node))
    return (
      /^__(dir|file)name$/.test(node.text) && !(ts.isVariableDeclaration(node.parent) && node.parent.name === node)
    );
  return (
    ts.isPropertyAccessExpression(node) &&
    ts.isMetaProperty(node.expression) &&
    /^(dirname|filename|url)$/.test(node.name.text)
  );
}

/** Whether the text is the file's own path, and goes to code that may load it again, as a worker pool does. */
export function givesPathAway(text: ts.Expression, file: string): boolean {
  if (ts.isStringLiteralLike(text) || !pathValuesOf(text, file).includes(file)) return false;
  const calls = callsGiven(text);
  if (calls.length === 0) return destinationOf(text).keys.length > 0;
  return calls.some(({ callee }) => !sparesFolder(callee) && !ownPathCalls.test(callee));
}
