import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { membersNamed } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { identifiersInProject } from "../semantics/project-sources.js";
import type { Variable } from "../semantics/variables.js";
import { collectionFilledBy } from "../syntax/containers.js";
import { alternativesOf, atRuntime, isWritten, lastName, withWrappers } from "../syntax/expressions.js";
import { findInOwnCode } from "../syntax/tree.js";

/** The list, map or record that the expression takes an entry of. */
export function collectionBehind(node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && /^(get|at|find|shift|pop)$/.test(callee.name.text)
    ? callee.expression
    : undefined;
}

const mentionsWithin = cachedPer<ts.Program, Map<string, ts.Node[]>>(() => new Map());

/** Where the project mentions this name, as a variable or as a member. */
export function mentionsOf(name: string, file: FileFacts): ts.Node[] {
  const known = mentionsWithin(file.program);
  const mentions = known.get(name) ?? [
    ...identifiersInProject(name, file.program),
    ...membersNamed(name, "mentions", file),
  ];
  known.set(name, mentions);
  return mentions;
}

/** The uses of a declaration that pass the test. It comes first, since resolving a name checks the code around it. */
function usesOf(
  declaration: ts.NamedDeclaration | undefined,
  test: (use: ts.Node) => boolean,
  file: FileFacts,
): ts.Node[] {
  if (!declaration?.name || declaration.getSourceFile().isDeclarationFile) return [];
  const variable = file.variables.of(declaration.name);
  if (variable && !variable.isPublic) return variable.references.filter(test);
  return mentionsOf(declaration.name.getText(), file).filter(
    (use) => test(use) && declarationOf(use, file) === declaration,
  );
}

/** What the project's calls give for a parameter. */
export function argumentsFor(parameter: ts.ParameterDeclaration, file: FileFacts): ts.Expression[] {
  const owner = parameter.parent;
  const holder = ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner) ? owner : owner.parent;
  const givenAt = (use: ts.Node): ts.Expression | undefined => {
    const { parent } = withWrappers(use);
    const isCalled = ts.isCallOrNewExpression(parent) && parent.expression === withWrappers(use);
    return isCalled ? parent.arguments?.[owner.parameters.indexOf(parameter)] : undefined;
  };
  return usesOf(holder as ts.NamedDeclaration, (use) => givenAt(use) !== undefined, file).flatMap(
    (use) => givenAt(use) ?? [],
  );
}

/** What a property is given where it is declared. For a parameter, that is what the project's calls give. */
export function firstValuesOf(property: ts.PropertyAccessExpression, file: FileFacts): ts.Expression[] {
  const node = declarationOf(property, file);
  if (!node) return [];
  if (ts.isParameter(node)) return argumentsFor(node, file);
  const value = ts.isBinaryExpression(node) ? node.right : (node as Partial<ts.PropertyDeclaration>).initializer;
  const source = value && file.variables.of(value)?.declaration;
  if (source && ts.isParameter(source)) return argumentsFor(source, file);
  return value ? [value] : [];
}

function valuesStoredAt({ parent }: ts.Node): readonly ts.Node[] {
  if (ts.isBinaryExpression(parent) && isWritten(parent.left)) return [parent.right];
  const call = parent.parent;
  return call && ts.isCallExpression(call) && collectionFilledBy(call) ? call.arguments : [];
}

/** What is written to a field, or put into the collection that a name holds. */
function valuesKeptIn(holder: ts.Expression, file: FileFacts): ts.Node[] {
  const declaration = declarationOf(atRuntime(holder), file);
  if (!declaration) return [];
  if (ts.isBinaryExpression(declaration) && !collectionMadeBy(declaration.right)) return [declaration.right];
  if (ts.isParameterPropertyDeclaration(declaration, declaration.parent)) return argumentsFor(declaration, file);
  const first = ts.isBinaryExpression(declaration)
    ? declaration.right
    : (declaration as Partial<ts.VariableDeclaration>).initializer;
  const uses = ts.isBinaryExpression(declaration)
    ? membersNamed(lastName(holder) ?? "", "mentions", file)
    : usesOf(declaration, (use) => valuesStoredAt(use).length > 0, file);
  const later = uses.flatMap(valuesStoredAt);
  const isEntry = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (ts.isIdentifier(node) && ts.isArrayLiteralExpression(node.parent));
  return [...(first && collectionMadeBy(first) ? findInOwnCode(first, isEntry) : []), ...later];
}

function collectionMadeBy(value: ts.Expression): boolean {
  return ts.isArrayLiteralExpression(atRuntime(value)) || ts.isNewExpression(atRuntime(value));
}

/** The collection that a loop's variable, the parameter of a `forEach`, or a constant takes its value from. */
function sourceOf(name: ts.Identifier, file: FileFacts): ts.Expression | undefined {
  const declaration = file.variables.of(name)?.declaration;
  const around = declaration?.parent.parent;
  if (!around) return undefined;
  if (ts.isForOfStatement(around)) return around.expression;
  if (
    ts.isCallExpression(around) &&
    ts.isPropertyAccessExpression(around.expression) &&
    /^(forEach|map)$/.test(around.expression.name.text)
  )
    return around.expression.expression;
  return declaration.initializer && collectionBehind(atRuntime(declaration.initializer));
}

/** What a variable or a parameter starts with, and what is assigned to it. */
export function valuesAssignedTo(declaration: Variable["declaration"], file: FileFacts): ts.Expression[] {
  const later = (file.variables.of(declaration.name)?.writes ?? []).flatMap(({ parent }) =>
    ts.isBinaryExpression(parent) ? parent.right : [],
  );
  return declaration.initializer ? [declaration.initializer, ...later] : later;
}

/**
 * The expression, and what was stored in the variables, fields and collections that it may take its value from.
 * What a parameter that it names is given counts only on request, as a helper is given something else by each call.
 */
export function valuesBehind(expression: ts.Expression, file: FileFacts, withArguments: boolean): ts.Expression[] {
  const found = new Set([expression]);
  for (const node of found) {
    const declaration = file.variables.of(node)?.declaration;
    const holder = ts.isIdentifier(node) ? sourceOf(node, file) : (collectionBehind(node) ?? node);
    const isGiven = declaration && ts.isParameter(declaration) && (withArguments || node !== expression);
    const values = [
      ...(holder && lastName(holder) ? valuesKeptIn(holder, file) : []),
      ...(declaration ? valuesAssignedTo(declaration, file) : []),
      ...(isGiven ? argumentsFor(declaration, file) : []),
    ];
    for (const value of values) for (const each of alternativesOf(value as ts.Expression)) found.add(each);
  }
  return [...found];
}
