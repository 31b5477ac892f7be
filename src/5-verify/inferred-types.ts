import { cachedPer } from "../0-base/cached-per.js";
import { isTypeChecked } from "../2-load/compiler/options.js";
import { ts } from "../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt } from "../3-analyse/syntax/tree.js";
import type { Rendering } from "../4-plan/edits/rendering.js";
import type { Version } from "./versions.js";

const inFull = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

const inferredReturnTypes = cachedPer(({ source, program }: Version) => {
  const checker = program.getTypeChecker();
  return cachedPer((node: ts.SignatureDeclaration): string => {
    const signature = checker.getSignatureFromDeclaration(node);
    return signature ? checker.typeToString(signature.getReturnType(), source, inFull) : "";
  });
});

function inSortedOrder(node: ts.Node, source: ts.SourceFile): string {
  if (ts.isParenthesizedTypeNode(node)) return inSortedOrder(node.type, source);
  const sorted = (nodes: readonly ts.Node[]): string =>
    [...new Set(nodes.map((part) => inSortedOrder(part, source)))].sort().join();
  if (ts.isUnionTypeNode(node)) return `(${sorted(node.types)})`;
  if (ts.isTypeLiteralNode(node)) return `{${sorted(node.members)}}`;
  const parts = node.getChildren(source);
  return parts.length === 0 ? node.getText(source) : parts.map((part) => inSortedOrder(part, source)).join(" ");
}

/** The members of a union or an object print in the order that the checker met them, which says nothing. */
function inAnyOrder(type: string): string {
  const source = ts.createSourceFile("type.ts", `type T = ${type}`, ts.ScriptTarget.Latest);
  return inSortedOrder(source, source);
}

const exportedTypes = cachedPer(({ source, program }: Version): Map<string, string> => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(source);
  const typeOf = (symbol: ts.Symbol): string => checker.typeToString(checker.getTypeOfSymbol(symbol), source, inFull);
  return new Map(
    [...(module?.exports?.values() ?? [])]
      .filter(({ flags }) => flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property | ts.SymbolFlags.Alias))
      .map((symbol) => [symbol.name, typeOf(symbol)]),
  );
});

/** Code outside any function can change the type that an exported variable is inferred to have. */
function changedExport(before: Version, after: Version): string | undefined {
  for (const [name, was] of exportedTypes(before)) {
    const is = exportedTypes(after).get(name) ?? was;
    if (was !== is && inAnyOrder(was) !== inAnyOrder(is))
      return `The type of the export ${name} would change from ${was} to ${is}`;
  }
  return undefined;
}

/** The variable, field or export outside any function whose type is inferred from code that holds the node. */
function holderOf(node: ts.Node): ts.Node | undefined {
  return ancestorsOf(node).findLast(
    (above) =>
      ts.isVariableDeclaration(above) ||
      ts.isPropertyDeclaration(above) ||
      ts.isExportAssignment(above) ||
      ts.isBinaryExpression(above),
  );
}

/**
 * Whether the function answers to the type of the place that it is given to, and its own type shows nowhere else. The
 * functions around it are compared in their turn.
 */
function isContainedCallback(old: ts.Node, current: ts.Node, before: Version, after: Version): boolean {
  const value = ts.isMethodDeclaration(old) ? old.parent : old;
  if (!ts.isExpression(value) || !before.program.getTypeChecker().getContextualType(value)) return false;
  const outer = ancestorsOf(old).findLast(ts.isFunctionLike);
  if (outer && !ts.isConstructorDeclaration(outer)) return true;
  const typeAround = (node: ts.Node, { program, source }: Version): string => {
    const checker = program.getTypeChecker();
    const holder = holderOf(node);
    const typed = holder && ts.isExportAssignment(holder) ? holder.expression : holder;
    return typed ? inAnyOrder(checker.typeToString(checker.getTypeAtLocation(typed), source, inFull)) : "";
  };
  return !ancestorsOf(old).some(ts.isHeritageClause) && typeAround(old, before) === typeAround(current, after);
}

/**
 * A fault if an export or a function around `site` now infers another type. Keeping those the same is what
 * makes it enough to check the edited file alone.
 */
export function changedInferredType(
  site: ts.Node,
  before: Version,
  after: Version,
  rendering: Rendering,
): { declaration: ts.Node; message: string } | undefined {
  const options = before.program.getCompilerOptions();
  if (!isTypeChecked(before.source, options)) return undefined;
  const functions = ancestorsOf(site).filter(ts.isFunctionLike);
  const message = functions.length === 0 ? changedExport(before, after) : undefined;
  if (message) return { declaration: before.source, message };
  for (const old of functions) {
    const position = rendering.positionAfter(old.getStart());
    if (old.type || ts.isConstructorDeclaration(old) || position === undefined) continue;
    const token = nodeAt(after.source, position);
    const current = [token, ...ancestorsOf(token)].find(ts.isFunctionLike);
    if (!current) continue;
    const [was, is] = [inferredReturnTypes(before)(old), inferredReturnTypes(after)(current)];
    const addsAny = /\bany\b/.test(is) && !/\bany\b/.test(was);
    if (
      was !== is &&
      inAnyOrder(was) !== inAnyOrder(is) &&
      (addsAny || !isContainedCallback(old, current, before, after))
    )
      return { declaration: old, message: `The inferred return type would change from ${was} to ${is}` };
  }
  return undefined;
}
