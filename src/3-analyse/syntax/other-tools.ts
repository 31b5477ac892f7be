import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { directivesOf } from "./directives.js";
import { alternativesOf, atRuntime, isCallee, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { isModuleLoad, originsOf } from "./origins.js";
import { ancestorsOf, contains, findAll, findInOwnCode, isClosure } from "./tree.js";

/** Whether a bundler looks for the module: its name is written out, or starts with a folder that is. */
function isFollowedByBundlers(specifier: ts.Expression, seen = new Set<ts.Node>()): boolean {
  return alternativesOf(specifier).some((node) => {
    if (ts.isTemplateExpression(node)) return node.head.text !== "";
    if (ts.isBinaryExpression(node)) return isFollowedByBundlers(node.left, seen);
    if (!ts.isIdentifier(node)) return ts.isStringLiteralLike(node);
    // Some bundlers put a constant's value in its place first.
    return identifiersNamed(node.text, node.getSourceFile()).some(({ parent }) => {
      const value = ts.isVariableDeclaration(parent) && parent.name.getText() === node.text && parent.initializer;
      return value && !seen.has(value) && isFollowedByBundlers(value, seen.add(value));
    });
  });
}

function isBundledLoad(node: ts.Node): node is ts.CallExpression {
  return isModuleLoad(node) && node.arguments[0] !== undefined && isFollowedByBundlers(node.arguments[0]);
}

/** Whether the file loads a `node:` module unguarded, so that any bundle of it leaves such modules to Node. */
export function needsNode(source: ts.SourceFile): boolean {
  const isBuiltIn = (specifier: ts.Node | undefined): boolean => /^["']node:/.test(specifier?.getText() ?? "");
  return source.statements.some(
    (statement) =>
      ts.isVariableStatement(statement) &&
      findInOwnCode(statement, isModuleLoad).some((load) => isBuiltIn(load.arguments[0])),
  );
}

/** The loads that bundlers let fail because they stand in this try block. */
export function optionalLoadsIn(block: ts.Block): ts.CallExpression[] {
  // webpack reads a function that is called on the spot as part of the code around it.
  const shields = (node: ts.Node, load: ts.Node): boolean =>
    ts.isTryStatement(node) ? !!node.catchClause && contains(node.tryBlock, load) : isClosure(node) && !isCallee(node);
  return findAll(block, isBundledLoad).filter((load) => !ancestorsOf(load, block).some((node) => shields(node, load)));
}

/** Whether a chain of `then` and `catch` starts at an `import()`, which its handler then makes optional. */
export function startsWithImport(promise: ts.Expression): boolean {
  const node = atRuntime(promise);
  if (!ts.isCallExpression(node)) return false;
  const { expression: callee } = node;
  return isBundledLoad(node) || (ts.isPropertyAccessExpression(callee) && startsWithImport(callee.expression));
}

/** A directive, of the node, a function around it or its file, that no known framework explains. */
export function unknownDirectiveOver(node: ts.Node): ts.StringLiteral | undefined {
  return [node, ...ancestorsOf(node)]
    .flatMap(directivesOf)
    .find(({ text }) => !frameworks.some(({ harmlessDirectives }) => harmlessDirectives?.test(text)));
}

/** The framework whose compiler rewrites the awaits in the function's own body, and would miss those of a callback. */
export function compilerOfAwaitsIn(owner: ts.Node): string | undefined {
  const isPacking = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isPropertyAssignment(node);
  let value = ts.isSourceFile(owner) ? undefined : withWrappers(owner);
  while (value && isPacking(value.parent)) value = withWrappers(value.parent);
  const names = value && ts.isCallExpression(value.parent) ? originsOf(value.parent.expression) : [];
  return frameworks.find(
    ({ rewritesAwaits: { calls, files } = {} }) =>
      files?.test(owner.getSourceFile().fileName) || names.some(({ name }) => calls?.test(name)),
  )?.name;
}
