import { isBuiltin } from "node:module";
import { atRuntime } from "../analysis/expressions.js";
import { membersOf } from "../analysis/thenables.js";
import { ancestorsOf, cachedPer, findAll } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";
import type { FileContext, ProjectView } from "../engine/transform.js";
import { derivesFrom } from "./members.js";

/** Packages that only look at what they are given. */
const onlookers = /^(vitest|chai|expect|tap|ava|debug|pino|winston|@jest\/globals)(\/|$)/;

const callsIn = cachedPer((source: ts.SourceFile) =>
  findAll(source, (node) => ts.isCallExpression(node) || ts.isNewExpression(node)),
);

/** The module that a value comes from: `express` for `app.use`, after `const app = require("express")()`. */
function originOf(expression: ts.Expression, file: FileContext, seen = new Set<ts.Node>()): string | undefined {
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

/** The argument, or what is written into it as an object or a list. */
function partsOf(value: ts.Expression): ts.Expression[] {
  const node = atRuntime(value);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(partsOf);
  if (!ts.isObjectLiteralExpression(node)) return [node];
  return node.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return property.name;
    return ts.isPropertyAssignment(property) ? partsOf(property.initializer) : [];
  });
}

/** Where the file gives the class or an instance to another package, which can call a method that no type names. */
export function handedToLibrary(holder: ts.Node, file: FileContext, project: ProjectView): ts.Node | undefined {
  const { source, checker } = file;
  const isLibrary = (origin: string | undefined): boolean =>
    origin !== undefined &&
    !origin.startsWith(".") &&
    !isBuiltin(origin) &&
    !onlookers.test(origin) &&
    !project.imports.isInternal(origin, source.fileName);
  const isOurs = (value: ts.Expression): boolean =>
    membersOf(checker.getApparentType(checker.getTypeAtLocation(value))).some((type) =>
      derivesFrom(type, holder, checker),
    );
  return callsIn(source)
    .filter((call) => isLibrary(originOf(call.expression, file)))
    .flatMap((call) => call.arguments?.flatMap(partsOf) ?? [])
    .find(isOurs);
}
