import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf } from "../semantics/callees.js";
import { constantValueOf, declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { alternativesOf, atRuntime, calleeName } from "../syntax/expressions.js";
import { ownerOf } from "../syntax/tree.js";
import { returnedBy } from "./indirect-runs.js";
import { anyKey, keyOf } from "./object-uses.js";
import { isAccess, isChanged, isFilled, isOwnObject, viewedBy } from "./state.js";
import { collectionBehind, valuesAssignedTo } from "./stored-functions.js";

/** Where an object comes from. Reading it takes no checker, so it can outlast its program. */
export interface Source {
  /** The variable or the parameter that holds it, or the function whose `this` it is. */
  holder?: ts.Node;
  /** Only the call that declares the variable can change the object. */
  isKept?: boolean;
  /** It is that source's object, or what this holds under the key. */
  from: { source: Source; key?: string }[];
}

type Link = [node: ts.Node, key?: string];

function same(nodes: readonly ts.Node[]): Link[] {
  return nodes.map((node) => [node]);
}

function isDeclaration(node: ts.Node): node is ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration {
  return ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node);
}

function linksOfValue(node: ts.Expression, file: FileFacts): Link[] {
  if (ts.isAwaitExpression(node)) return [[node.expression]];
  if (isOwnObject(node, file)) return [];
  if (ts.isNewExpression(node)) return same(viewedBy(node));
  if (ts.isCallExpression(node)) {
    const collection = collectionBehind(node);
    const returned = same(bodiesOf(node.expression, file).flatMap(returnedBy));
    return collection ? [...returned, [collection, anyKey]] : returned;
  }
  if (!isAccess(node) && !ts.isIdentifier(node)) return [];
  const declaration = declarationOf(node, file);
  if (declaration && (ts.isIdentifier(node) ? isDeclaration(declaration) : ts.isVariableDeclaration(declaration)))
    return declaration.getSourceFile().isDeclarationFile ? [] : [[declaration]];
  return isAccess(node) ? [[node.expression, keyOf(node)], ...same(accessorsOf(node, file).flatMap(returnedBy))] : [];
}

function linksOf(node: ts.Node, file: FileFacts): Link[] {
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return [[node.parent]];
  if (!isDeclaration(node)) {
    const alternatives = alternativesOf(node as ts.Expression);
    return alternatives[0] === node ? linksOfValue(node as ts.Expression, file) : same(alternatives);
  }
  const assigned = same(valuesAssignedTo(node, file));
  if (ts.isBindingElement(node)) return [[node.parent, keyOf(node)], ...assigned];
  const loop = node.parent.parent;
  return ts.isVariableDeclaration(node) && ts.isForOfStatement(loop) ? [[loop.expression, anyKey]] : assigned;
}

/** A list that the call has derived, and that other code only looks at. */
function isKeptList(node: ts.VariableDeclaration, file: FileFacts): boolean {
  const value = atRuntime(constantValueOf(node) ?? (node.name as ts.Expression));
  const isDerived = ts.isCallExpression(value) && /^(filter|map|flatMap|slice|concat)$/.test(calleeName(value) ?? "");
  const onlyLooks = (use: ts.Node): boolean => isAccess(use.parent) && !isFilled(use) && !isChanged(use.parent);
  const staysHere = (use: ts.Identifier): boolean => {
    const { parent } = use;
    if (!ts.isCallExpression(parent)) return onlyLooks(use) || (isAccess(parent) && ownerOf(use) === ownerOf(node));
    const takers = bodiesOf(parent.expression, file).map(({ parameters }) => parameters[parent.arguments.indexOf(use)]);
    return (
      takers.length > 0 && takers.every((taker) => taker && file.variables.of(taker.name)?.references.every(onlyLooks))
    );
  };
  return isDerived && (file.variables.of(node.name)?.references.every(staysHere) ?? false);
}

function holderOf(node: ts.Node): ts.Node | undefined {
  if (isDeclaration(node)) return node;
  if (node.kind !== ts.SyntaxKind.ThisKeyword && node.kind !== ts.SyntaxKind.SuperKeyword) return undefined;
  let method = ownerOf(node);
  while (ts.isArrowFunction(method)) method = ownerOf(method);
  return ts.isSourceFile(method) ? undefined : method;
}

const knownUnder = cachedPer<ts.CompilerOptions, WeakMap<ts.Node, Source>>(() => new WeakMap());

/** Follows an expression or a pattern back through aliases, patterns, getters and returns. */
export function sourceOf(start: ts.Node, file: FileFacts): Source {
  const known = knownUnder(file.options);
  const pending: [ts.Node, Source][] = [];
  const of = (node: ts.Node): Source => {
    let source = known.get(node);
    if (source) return source;
    source = { holder: holderOf(node), isKept: ts.isVariableDeclaration(node) && isKeptList(node, file), from: [] };
    known.set(node, source);
    pending.push([node, source]);
    return source;
  };
  const first = of(start);
  for (const [node, { from }] of pending)
    for (const [next, key] of linksOf(node, file)) from.push({ source: of(next), key });
  return first;
}
