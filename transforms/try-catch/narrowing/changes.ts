import { ts } from "../../../src/2-load/compiler/ts.js";
import { isLogging, membersNamed } from "../../../src/3-analyse/semantics/callees.js";
import { declarationOf, functionNamed } from "../../../src/3-analyse/semantics/certainty.js";
import type { FileFacts } from "../../../src/3-analyse/semantics/file-facts.js";
import {
  atRuntime,
  isAssignmentOperator,
  isIncrement,
  isWritten,
  lastName,
  suspends,
} from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import { declaresResource } from "../tail.js";
import { isData, isForeign, isLink, nameOf, namesOfPath, pathOf, propertyOf } from "./paths.js";

/** Built-ins whose methods change nothing but their own contents, and run only the callbacks that they are given. */
const selfContained = /^(String|Number|Math|Date|(Readonly)?(Array|Map|Set)|RegExp|\w*Error)(Constructor)?$/;
const mostBodies = 40;

function isQuietBuiltIn(call: ts.CallExpression | ts.NewExpression, { checker, program }: FileFacts): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const holder = declaration?.parent;
  if (!holder || !ts.isInterfaceDeclaration(holder) || !program.isSourceFileDefaultLibrary(holder.getSourceFile()))
    return false;
  const isPrimitive = (value: ts.Expression): boolean => {
    const type = checker.getTypeAtLocation(value);
    const flags = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;
    return (type.isUnion() ? type.types : [type]).every((member) => member.flags & flags);
  };
  const isKnown = selfContained.test(holder.name.text) || call.expression.getText() === "JSON.parse";
  return isKnown && (call.arguments ?? []).every(isPrimitive);
}

/** Every function that the call may run, where the code shows them all. */
function calleesOf({ expression }: ts.CallExpression, file: FileFacts): readonly ts.Node[] | undefined {
  const callee = atRuntime(expression);
  const named = functionNamed(callee, file);
  if (named) return identifiersNamed(callee.getText(), named.getSourceFile()).some(isWritten) ? undefined : [named];
  if (!ts.isPropertyAccessExpression(callee) || !ts.isMethodDeclaration(declarationOf(callee, file) ?? callee))
    return undefined;
  const { text } = callee.name;
  const namesakes = membersNamed(text, "declarations", file).filter((node) => !ts.isTypeElement(node));
  return membersNamed(text, "mentions", file).some(isWritten) || isForeign(callee, file) ? undefined : namesakes;
}

/** Gives the test of whether a node may change what `read` gives, by the time that the node has run. */
export function changesAmong(read: ts.Expression, file: FileFacts): (node: ts.Node) => boolean {
  const path = pathOf(read) ?? { root: read, links: [] };
  const names = new Set([...namesOfPath(path).map(({ text }) => text), ...path.links.map(nameOf)]);
  // An entry of a list, or a library's getter, can change by ways that do not spell its name.
  const isOpaque = names.has(undefined) || path.links.some((link) => isForeign(link, file) || isAccessor(link));
  const verdicts = new Map<ts.Node, boolean>();

  function isAccessor(node: ts.Node): boolean {
    return isLink(node) && ((propertyOf(node, file)?.flags ?? 0) & ts.SymbolFlags.Accessor) !== 0;
  }

  function stores(target: ts.Expression): boolean {
    const node = atRuntime(target);
    const name = lastName(node);
    if (name === undefined || names.has(name)) return true;
    return isLink(node) && (isOpaque || isForeign(node, file) || !isData(node, "write", file));
  }

  function runs(callee: ts.Node): boolean {
    const known = verdicts.get(callee);
    if (known !== undefined) return known;
    // A recursion meets this provisional answer, and is not followed.
    verdicts.set(callee, true);
    if (!ts.isFunctionLike(callee) || !("body" in callee) || !callee.body || verdicts.size > mostBodies) return true;
    if (ts.canHaveDecorators(callee) && ts.getDecorators(callee)) return true;
    const changes = [...callee.parameters, callee.body].some((part) => findInOwnCode(part, mayChange).length > 0);
    verdicts.set(callee, changes);
    return changes;
  }

  function mayChange(node: ts.Node): boolean {
    const { parent } = node;
    const isLooped = (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.expression === node;
    if (isLooped || suspends(node) || ts.isYieldExpression(node)) return true;
    if (isLink(node)) return isAccessor(node) && !isData(node, "read", file);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      if (isLog(node.expression, file)) return false;
      if (isQuietBuiltIn(node, file)) return isOpaque;
      return !ts.isCallExpression(node) || (calleesOf(node, file)?.some(runs) ?? true);
    }
    if (isIncrement(node)) return stores(node.operand);
    if (ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind)) return stores(node.left);
    return (
      ts.isCallLikeExpression(node) ||
      ts.isDeleteExpression(node) ||
      ts.isSpreadElement(node) ||
      ts.isSpreadAssignment(node) ||
      ts.isClassLike(node) ||
      ((ts.isVariableDeclaration(node) || ts.isParameter(node)) && !ts.isIdentifier(node.name)) ||
      (ts.isBlock(node) && declaresResource(node))
    );
  }
  return mayChange;
}

/** A logger's method, unless the project has written that method itself, and it can be read. */
function isLog(callee: ts.Expression, file: FileFacts): boolean {
  const declaration = declarationOf(callee, file);
  const isOwn =
    declaration !== undefined && !declaration.getSourceFile().isDeclarationFile && !ts.isTypeElement(declaration);
  return ts.isPropertyAccessExpression(callee) && isLogging(callee) && !isOwn;
}
