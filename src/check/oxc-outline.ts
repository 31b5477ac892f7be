import type { Node, Program } from "oxc-parser";
import type { Range } from "../0-base/range.js";
import { messages } from "../0-model/rules.js";
import { plainSite, scopeWithin, type Outline, type Site } from "./outline.js";

/** A node with the way up from it, which the tree itself lacks. */
interface Path {
  node: Node;
  parent?: Path;
}

const functionTypes = new Set(["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"]);
const holderTypes = new Set([
  "VariableDeclarator",
  "Property",
  "MethodDefinition",
  "PropertyDefinition",
  "AssignmentExpression",
]);
const wrapperTypes = new Set(["TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSTypeAssertion"]);
const headTypes = new Set(["VariableDeclaration", "ExportNamedDeclaration", "ExportDefaultDeclaration"]);

export function outlineOfProgram(program: Program, comments: Range[], enters: (node: Node) => boolean): Outline {
  const outline: Outline = { sites: [], comments, undecided: [] };
  // No recursion: generated code can nest deeper than the call stack.
  const pending: Path[] = [{ node: program }];
  for (let path = pending.pop(); path; path = pending.pop()) {
    const { node } = path;
    if (!enters(node)) continue;
    const site = siteAt(path);
    if (site) outline.sites.push({ ...site, scope: scopeOf(path) });
    if (node.type === "CallExpression" || node.type === "AwaitExpression") outline.undecided.push(node.start);
    if (functionTypes.has(node.type)) outline.undecided.push(...startsOfFunction(path));
    for (const value of Object.values(node)) {
      if (Array.isArray(value)) {
        for (const item of value) if (isNode(item)) pending.push({ node: item, parent: path });
      } else if (isNode(value)) pending.push({ node: value, parent: path });
    }
  }
  return outline;
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

function siteAt(path: Path): Site | undefined {
  const { node } = path;
  if (node.type === "TryStatement" && node.handler) return plainSite("raw-try-catch", messages.tryCatch, node);
  if (node.type === "ThrowStatement") {
    const owner = pathsAbove(path).find((above) => functionTypes.has(above.node.type));
    return { ...plainSite("raw-throw", messages.throw, node), anchors: owner ? startsOfFunction(owner) : [] };
  }
  if (node.type !== "CallExpression") return undefined;
  let { callee } = node;
  while (wrapperTypes.has(callee.type) && "expression" in callee && isNode(callee.expression))
    callee = callee.expression;
  if (callee.type !== "MemberExpression" || keyName(callee.property, callee.computed) !== "catch") return undefined;
  const site = plainSite("promise-catch", messages.promiseCatch, node);
  return { ...site, position: callee.property.start, anchors: [node.start] };
}

function pathsAbove({ parent }: Path): Path[] {
  const paths: Path[] = [];
  for (let above = parent; above; above = above.parent) paths.push(above);
  return paths;
}

/** The variable, property, method or assignment whose value this is. */
function holderOf(path: Path): Path | undefined {
  let holder = path.parent;
  while (holder && wrapperTypes.has(holder.node.type)) holder = holder.parent;
  return holder && holderTypes.has(holder.node.type) ? holder : undefined;
}

/** Where a reader may take a function to begin: at `export`, a decorator, its name or the function itself. */
function startsOfFunction(path: Path): number[] {
  const holder = holderOf(path) ?? path;
  const starts = [path.node.start, holder.node.start, ...("key" in holder.node ? [holder.node.key.start] : [])];
  for (let above = holder.parent; above && headTypes.has(above.node.type); above = above.parent) {
    starts.push(above.node.start);
  }
  return starts;
}

function keyName(key: Node | null, isComputed: boolean): string | undefined {
  if (key?.type === "Literal") return typeof key.value === "string" ? key.value : undefined;
  if (key?.type === "PrivateIdentifier") return `#${key.name}`;
  return key?.type === "Identifier" && !isComputed ? key.name : undefined;
}

function nameOf(path: Path): string | undefined {
  if (!functionTypes.has(path.node.type) && !/^Class(Declaration|Expression)$/.test(path.node.type)) return undefined;
  const named = (holderOf(path) ?? path).node;
  if (named.type === "AssignmentExpression") {
    const { left } = named;
    return left.type === "MemberExpression" ? keyName(left.property, left.computed) : keyName(left, false);
  }
  if ("key" in named) return keyName(named.key, "computed" in named && named.computed);
  return "id" in named ? keyName(named.id, false) : undefined;
}

function scopeOf(path: Path): string {
  return pathsAbove(path).map(nameOf).reduceRight(scopeWithin, "");
}
