import { isBuiltin } from "node:module";
import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { membersOf } from "../semantics/thenables.js";
import { atRuntime } from "../syntax/expressions.js";
import { ancestorsOf, findAll } from "../syntax/tree.js";
import { derivesFrom } from "./members.js";
import type { ProjectFacts } from "./project-facts.js";

/** Packages that only look at what they are given. */
const onlookers = /^(vitest|chai|expect|tap|ava|debug|pino|winston|@jest\/globals)(\/|$)/;

/** The module that a value comes from: `express` for `app.use`, after `const app = require("express")()`. */
function originOf(expression: ts.Expression, file: FileFacts, seen = new Set<ts.Node>()): string | undefined {
  const node = atRuntime(expression);
  if (ts.isCallExpression(node) && /^(require|import)$/.test(node.expression.getText()))
    return node.arguments.find(ts.isStringLiteralLike)?.text;
  if (
    ts.isCallExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isAwaitExpression(node)
  )
    return originOf(node.expression, file, seen);
  const declaration = ts.isIdentifier(node) ? file.variables.symbolOf(node)?.declarations?.[0] : undefined;
  if (declaration?.getSourceFile() !== file.source || seen.has(declaration)) return undefined;
  const imported = ancestorsOf(declaration).find(ts.isImportDeclaration)?.moduleSpecifier;
  if (imported) return ts.isStringLiteral(imported) ? imported.text : undefined;
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  return ts.isVariableDeclaration(root) && root.initializer
    ? originOf(root.initializer, file, seen.add(declaration))
    : undefined;
}

/** The argument, or what is written into it as an object or a list, also by way of a constant. */
function partsOf(value: ts.Expression, file: FileFacts, seen = new Set<ts.Node>()): ts.Expression[] {
  const node = atRuntime(value);
  if (seen.has(node)) return [];
  const within = (part: ts.Expression): ts.Expression[] => partsOf(part, file, seen.add(node));
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(within);
  if (ts.isSpreadElement(node)) return within(node.expression);
  if (!ts.isObjectLiteralExpression(node)) {
    const initializer = file.variables.of(node)?.declaration.initializer;
    return [node, ...(initializer ? within(initializer) : [])];
  }
  return node.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return within(property.name);
    if (ts.isSpreadAssignment(property)) return within(property.expression);
    return ts.isPropertyAssignment(property) ? within(property.initializer) : [];
  });
}

const handedOutIn = cachedPer((project: ProjectFacts) =>
  cachedPer((file: FileFacts): { node: ts.Node; types: readonly ts.Type[] }[] => {
    const { source, checker } = file;
    const isLibrary = (origin: string | undefined): boolean =>
      origin !== undefined &&
      !origin.startsWith(".") &&
      !isBuiltin(origin) &&
      !onlookers.test(origin) &&
      !project.imports.isInternal(origin, source.fileName);
    return findAll(source, ts.isCallOrNewExpression)
      .filter((call) => isLibrary(originOf(call.expression, file)))
      .flatMap((call) => call.arguments?.flatMap((argument) => partsOf(argument, file)) ?? [])
      .filter((node) => !ts.isFunctionLike(node) && !ts.isLiteralExpression(node))
      .map((node) => ({ node, types: membersOf(checker.getApparentType(checker.getTypeAtLocation(node))) }));
  }),
);

/** Where the file gives the class or an instance to another package, which can call a method that no type names. */
export function handedToLibrary(holder: ts.Node, file: FileFacts, project: ProjectFacts): ts.Node | undefined {
  const isOurs = (type: ts.Type): boolean => derivesFrom(type, holder, file.checker);
  return handedOutIn(project)(file).find(({ types }) => types.some(isOurs))?.node;
}
