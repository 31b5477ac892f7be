import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, isAsync, isGenerator } from "../syntax/expressions.js";
import { isLocal } from "../syntax/name-scopes.js";
import { hasModifier } from "../syntax/tree.js";
import { caseOfLiteral, type Built, type Case } from "./cases.js";

export type PlainFunction = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration;

function membersOf(owner: string, literal: ts.ObjectLiteralExpression): [string, ts.Node][] {
  // A spread or a computed key could replace any of the others.
  if (!literal.properties.every(({ name }) => name && ts.isIdentifier(name))) return [];
  return literal.properties.map((each) => [
    `${owner}.${each.name?.getText()}`,
    ts.isPropertyAssignment(each)
      ? atRuntime(each.initializer)
      : ts.isShorthandPropertyAssignment(each)
        ? each.name
        : each,
  ]);
}

function declaredBy(statement: ts.Statement): [string, ts.Node][] {
  if (ts.isFunctionDeclaration(statement)) return statement.name ? [[statement.name.text, statement]] : [];
  if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.Const)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }): [string, ts.Node][] => {
    const value = initializer && atRuntime(initializer);
    if (!value || !ts.isIdentifier(name)) return [];
    return ts.isObjectLiteralExpression(value) ? membersOf(name.text, value) : [[name.text, value]];
  });
}

function isPlainFunction(node: ts.Node): node is PlainFunction {
  return ts.isFunctionLike(node) && !ts.isAccessor(node) && (node as PlainFunction).body !== undefined;
}

/** The functions at the top of a module, by how one calls them: `ok`, or `Result.ok`. */
export const functionsOf = cachedPer((source: ts.SourceFile): ReadonlyMap<string, PlainFunction> => {
  const declared = new Map(source.statements.flatMap(declaredBy));
  return new Map(
    [...declared].flatMap(([path, node]) => {
      const value = ts.isIdentifier(node) ? declared.get(node.text) : node;
      return value && isPlainFunction(value) ? [[path, value]] : [];
    }),
  );
});

/** Whether the module exports what it declares as `name` under that same name. */
export function isExported(name: string, source: ts.SourceFile): boolean {
  const isName = (node: ts.Node): boolean => (node as ts.NamedDeclaration).name?.getText() === name;
  return source.statements.some((statement) => {
    if (ts.isExportDeclaration(statement)) {
      const list = statement.moduleSpecifier ? undefined : statement.exportClause;
      return list && ts.isNamedExports(list) && list.elements.some((each) => isName(each) && !each.propertyName);
    }
    const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (assignment && ts.isBinaryExpression(assignment) && assignment.left.getText() === "module.exports") {
      const { right } = assignment;
      return ts.isObjectLiteralExpression(right) && right.properties.some((each) => each.getText() === name);
    }
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword))
      return false;
    return ts.isVariableStatement(statement) ? statement.declarationList.declarations.some(isName) : isName(statement);
  });
}

/** Its name, if the function takes one argument just as it is given. */
export function onlyParameterOf({ parameters }: PlainFunction): string | undefined {
  const [first, second] = parameters;
  return first && !second && !first.initializer && !first.dotDotDotToken && ts.isIdentifier(first.name)
    ? first.name.text
    : undefined;
}

export function onlyStatementOf(node: ts.Node | undefined): ts.Node | undefined {
  if (!node || !ts.isBlock(node)) return node;
  return node.statements.length === 1 ? node.statements[0] : undefined;
}

/** The expression, where the body or the statement does nothing but give it. */
export function onlyReturnedBy(node: ts.Node | undefined): ts.Expression | undefined {
  const only = onlyStatementOf(node);
  return only && (ts.isReturnStatement(only) ? only.expression : ts.isExpression(only) ? only : undefined);
}

export function isNamed(expression: ts.Expression | undefined, name: string | undefined): boolean {
  const node = expression && atRuntime(expression);
  return node !== undefined && ts.isIdentifier(node) && node.text === name;
}

/** The case that the function gives, if all that it does is put its argument into a literal. */
export function caseMadeBy(maker: PlainFunction): Case | undefined {
  const returned = isAsync(maker) || isGenerator(maker) ? undefined : onlyReturnedBy(maker.body);
  const built = returned && caseOfLiteral(returned);
  return built && isNamed(built.held, onlyParameterOf(maker)) ? built : undefined;
}

/** The case that a literal is, or a call of such a function of the same module. */
export function caseBuiltBy(expression: ts.Expression | undefined): Built | undefined {
  const node = expression && atRuntime(expression);
  if (!node) return undefined;
  const literal = caseOfLiteral(node);
  if (literal || !ts.isCallExpression(node)) return literal;
  const callee = node.expression;
  const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  const maker = ts.isIdentifier(root) && !isLocal(root) && functionsOf(node.getSourceFile()).get(callee.getText());
  const made = maker ? caseMadeBy(maker) : undefined;
  const [held, second] = node.arguments;
  return made && held && !second && !ts.isSpreadElement(held) ? { ...made, held } : undefined;
}
