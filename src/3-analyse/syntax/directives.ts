import { ts } from "../../2-load/compiler/ts.js";

/** The lone strings at the top of a file or of a function's body. */
export function directivesOf(node: ts.Node): ts.StringLiteral[] {
  const body = ts.isFunctionLike(node) ? (node as ts.FunctionLikeDeclaration).body : undefined;
  const statements = ts.isSourceFile(node) ? node.statements : body && ts.isBlock(body) ? body.statements : [];
  const directives: ts.StringLiteral[] = [];
  for (const statement of statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement.expression);
  }
  return directives;
}
