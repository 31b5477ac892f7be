import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

const lastToken = ts.SyntaxKind.LastToken;

/** Visits `root` and its descendants in source order. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  // A stack, not recursion: long chains of `+` or `else if` nest deeper than the call stack allows.
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.kind <= lastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

/** A node whose code runs at another time, or with another `this`, than the code around it. */
export function isClosure(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassStaticBlockDeclaration(node) || ts.isPropertyDeclaration(node);
}

/** Like `walk`, over the code that runs as part of `root`: closures are visited but not entered. */
export function walkOwnCode(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  walk(root, (node) => {
    if (visit(node) === false) return false;
    if (!isClosure(node)) return true;
    // The computed key of a method or field is evaluated by the surrounding code.
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isComputedPropertyName(name)) walkOwnCode(name, visit);
    return false;
  });
}

export function findInOwnCode<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[];
export function findInOwnCode(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function findInOwnCode(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  walkOwnCode(root, (node) => void (test(node) && found.push(node)));
  return found;
}

/** Asks about no node after the first that passes. */
export function someInOwnCode(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let isFound = false;
  walkOwnCode(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** The closure, or else the file, whose code `node` is part of. */
export function ownerOf(node: ts.Node): ts.Node {
  let child = node;
  while (child.parent && !(isClosure(child.parent) && !ts.isComputedPropertyName(child))) child = child.parent;
  return child.parent ?? child;
}

/** The nodes above `node`, innermost first, up to but without `limit`. */
export function ancestorsOf(node: ts.Node, limit?: ts.Node): ts.Node[] {
  const ancestors: ts.Node[] = [];
  for (let above = node.parent; above && above !== limit; above = above.parent) ancestors.push(above);
  return ancestors;
}

/** The innermost node that holds `position`. */
export function nodeAt(source: ts.SourceFile, position: number): ts.Node {
  const holds = (child: ts.Node): ts.Node | undefined =>
    child.pos <= position && position < child.end ? child : undefined;
  const holdsAmong = (children: readonly ts.Node[]): ts.Node | undefined => {
    const child = children[firstIndexWhere(children, ({ end }) => end > position)];
    return child && holds(child);
  };
  let node: ts.Node = source;
  for (let child: ts.Node | undefined = node; child; child = ts.forEachChild(node, holds, holdsAmong)) node = child;
  return node;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

/** Whether two programs' nodes are the same piece of source. */
export function isSameNode(a: ts.Node, b: ts.Node): boolean {
  return a.pos === b.pos && a.end === b.end && a.getSourceFile().fileName === b.getSourceFile().fileName;
}
