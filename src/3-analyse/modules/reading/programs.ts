import { ts } from "../../../2-load/compiler/ts.js";
import { isWritten } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { dottedName } from "./bindings.js";

/** `module.exports = …` or `exports.name = …`. */
export function isExportAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) && isWritten(node.left) && /^(module\.)?exports(\.\w+)?$/.test(dottedName(node.left))
  );
}

function runsAtOnce(statement: ts.Statement): boolean {
  if (ts.isExpressionStatement(statement)) return !isExportAssignment(statement.expression);
  return ts.isTryStatement(statement) || ts.isIterationStatement(statement, false) || ts.isBlock(statement);
}

function declarationsIn(statement: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return [statement];
  const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return variables.filter(({ initializer }) => initializer && ts.isFunctionLike(initializer));
}

/** Whether the file's top level comes to use one of the functions or classes that it exports. That explains them. */
export function runsItsExports({ statements }: ts.SourceFile, exported: readonly string[]): boolean {
  const own = new Map(statements.flatMap(declarationsIn).map((each) => [each.name?.getText(), each]));
  const reached = new Set<ts.Node>(exported.length > 0 ? statements.filter(runsAtOnce) : []);
  for (const node of reached)
    for (const { text } of findAll(node, ts.isIdentifier)) {
      const declaration = own.get(text);
      if (declaration && exported.includes(text)) return true;
      if (declaration) reached.add(declaration);
    }
  return false;
}
