import { ts } from "../2-load/compiler/ts.js";
import { spliced, type Splice } from "./source-text.js";

function isOnlyAType(node: ts.Node): boolean {
  if (ts.isImportDeclaration(node)) return node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  return ts.isTypeAliasDeclaration(node) || (ts.isExportDeclaration(node) && node.isTypeOnly);
}

function withoutAngleBrackets(list: ts.NodeArray<ts.Node> | undefined, { text }: ts.SourceFile): Splice[] {
  return list ? [{ start: list.pos - 1, end: text.indexOf(">", list.end) + 1 }] : [];
}

function typeSyntaxOf(node: ts.Node): Splice[] {
  const source = node.getSourceFile();
  const start = node.getStart();
  if (isOnlyAType(node)) return [{ start: node.pos, end: node.end }];
  // The comment on the first overload stays, and so comes to stand on the implementation.
  if (ts.isFunctionDeclaration(node) && !node.body) return [{ start, end: node.end + 1 }];
  if (ts.isAsExpression(node)) return [{ start: node.expression.end, end: node.end }];
  if (ts.isParenthesizedExpression(node) && ts.isAsExpression(node.expression)) {
    return [start, node.end - 1].map((position) => ({ start: position, end: position + 1 }));
  }
  if (node.kind === ts.SyntaxKind.OverrideKeyword || node.kind === ts.SyntaxKind.ReadonlyKeyword) {
    return [{ start, end: node.end + 1 }];
  }
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return withoutAngleBrackets(node.typeArguments, source);
  if (ts.isParameter(node) && node.name.getText() === "this") return [{ start, end: node.end + ", ".length }];
  if (ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return node.type ? [{ start: node.name.end, end: node.type.end }] : [];
  }
  if (!ts.isFunctionLike(node)) return [];
  const returnType = node.type ? [{ start: node.type.pos - 1, end: node.type.end }] : [];
  return [...withoutAngleBrackets(node.typeParameters, source), ...returnType];
}

/** The toolkit's TypeScript as JavaScript. The compiler's own output would lose the layout and many comments. */
export function stripTypes(text: string): string {
  return spliced(text, typeSyntaxOf).trimStart();
}
