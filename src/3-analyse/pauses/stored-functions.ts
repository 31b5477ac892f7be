import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, membersNamed } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { projectSources } from "../semantics/project-sources.js";
import { collectionFilledBy } from "../syntax/containers.js";
import { atRuntime, isWritten, lastName, withWrappers } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { findInOwnCode } from "../syntax/tree.js";

/** The list, map or record that the expression takes an entry of. */
export function collectionBehind(node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && ts.isPropertyAccessExpression(callee) && /^(get|at|find|shift|pop)$/.test(callee.name.text)
    ? callee.expression
    : undefined;
}

/** Where the project mentions this name, as a variable or as a member. */
export function mentionsOf(name: string, file: FileFacts): ts.Node[] {
  const sources = projectSources(file.program).filter(({ text }) => text.includes(name));
  return [...sources.flatMap((source) => identifiersNamed(name, source)), ...membersNamed(name, "mentions", file)];
}

const usesWith = cachedPer<ts.TypeChecker, Map<ts.Node, ts.Node[]>>(() => new Map());

function usesOf(declaration: ts.NamedDeclaration | undefined, file: FileFacts): ts.Node[] {
  if (!declaration?.name || declaration.getSourceFile().isDeclarationFile) return [];
  const variable = file.variables.of(declaration.name);
  if (variable && !variable.isPublic) return variable.references;
  const known = usesWith(file.checker);
  if (!known.has(declaration))
    known.set(
      declaration,
      mentionsOf(declaration.name.getText(), file).filter((each) => declarationOf(each, file) === declaration),
    );
  return known.get(declaration) ?? [];
}

/** What the project's calls give for a parameter. */
function argumentsFor(parameter: ts.ParameterDeclaration, file: FileFacts): ts.Expression[] {
  const owner = parameter.parent;
  const holder = ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner) ? owner : owner.parent;
  return usesOf(holder as ts.NamedDeclaration, file).flatMap((use) => {
    const { parent } = withWrappers(use);
    const isCalled = ts.isCallOrNewExpression(parent) && parent.expression === withWrappers(use);
    return (isCalled && parent.arguments?.[owner.parameters.indexOf(parameter)]) || [];
  });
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
    : usesOf(declaration, file);
  const later = uses.flatMap(({ parent }): readonly ts.Node[] => {
    if (ts.isBinaryExpression(parent) && isWritten(parent.left)) return [parent.right];
    const call = parent.parent;
    return call && ts.isCallExpression(call) && collectionFilledBy(call) ? call.arguments : [];
  });
  return [...(first && collectionMadeBy(first) ? findInOwnCode(first, ts.isFunctionLike) : []), ...later];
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

/** The project's functions that were stored in a field or a collection, for this callee to find there. */
export function storedFunctionsBehind(callee: ts.Expression, file: FileFacts): ts.Node[] {
  const holder = ts.isIdentifier(callee) ? sourceOf(callee, file) : (collectionBehind(callee) ?? callee);
  return (holder ? valuesKeptIn(holder, file) : []).flatMap((value) => {
    const declaration = file.variables.of(value)?.declaration;
    const values =
      declaration && ts.isParameter(declaration) ? argumentsFor(declaration, file) : [value as ts.Expression];
    return values.flatMap((each) => bodiesOf(each, file));
  });
}
