import { ts } from "../compiler/ts.js";

class NotLiteral extends Error {}

function valueOf(node: ts.Expression, constants: ReadonlyMap<string, unknown>): unknown {
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
    return valueOf(node.expression, constants);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return node.kind === ts.SyntaxKind.TrueKeyword;
  if (ts.isIdentifier(node) && constants.has(node.text)) return constants.get(node.text);
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => valueOf(element, constants));
  if (!ts.isObjectLiteralExpression(node)) throw new NotLiteral();
  return Object.fromEntries(
    node.properties.map((property) => {
      if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name)) throw new NotLiteral();
      return [property.name.text, valueOf(property.initializer, constants)];
    }),
  );
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return assignment &&
    ts.isBinaryExpression(assignment) &&
    assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    assignment.left.getText() === "module.exports"
    ? assignment.right
    : undefined;
}

function doesNothing(statement: ts.Statement): boolean {
  if (ts.isExpressionStatement(statement)) return ts.isStringLiteral(statement.expression);
  // The package is imported for its `Config` type, and cannot change a literal.
  return ts.isImportDeclaration(statement) && /^["']prettier["']$/.test(statement.moduleSpecifier.getText());
}

/** What a config that is written as code exports, if it does nothing but state a value. It is not run. */
export function literalExportOf(file: string, text: string): unknown {
  const constants = new Map<string, unknown>([["Infinity", Infinity]]);
  let exported: unknown;
  try {
    for (const statement of ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements) {
      const value = exportedBy(statement);
      if (value) exported = valueOf(value, constants);
      else if (ts.isVariableStatement(statement)) {
        for (const { name, initializer } of statement.declarationList.declarations) {
          if (!ts.isIdentifier(name) || !initializer) return undefined;
          constants.set(name.text, valueOf(initializer, constants));
        }
      } else if (!doesNothing(statement)) return undefined;
    }
  } catch (error) {
    if (error instanceof NotLiteral) return undefined;
    throw error;
  }
  return exported;
}
