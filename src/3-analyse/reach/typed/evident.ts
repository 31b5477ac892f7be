import { ts } from "../../../2-load/compiler/ts.js";
import { constantValueOf } from "../../semantics/certainty.js";
import { isWritten } from "../../syntax/expressions.js";
import { identifiersNamed } from "../../syntax/identifiers.js";
import { binderOf } from "../this-uses.js";

export function isRequireCall(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === "require" &&
    node.arguments.every(ts.isStringLiteralLike)
  );
}

function isNeverReplaced(name: ts.Node | undefined): boolean {
  return !name || !ts.isIdentifier(name) || !identifiersNamed(name.text, name.getSourceFile()).some(isWritten);
}

/** Where nothing checks it, a stated type hides what the value is. */
export function statesItsType(declaration: ts.Declaration): boolean {
  return ((declaration as ts.VariableDeclaration).type ?? ts.getJSDocType(declaration)) !== undefined;
}

/** Whether the code itself shows what the declared name holds, with no need to trust a type. */
export function holdsEvidentValue(declaration: ts.Declaration, checker: ts.TypeChecker, depth = 0): boolean {
  if (ts.isClassLike(declaration) || ts.isFunctionDeclaration(declaration)) return isNeverReplaced(declaration.name);
  if (ts.isSourceFile(declaration) || ts.isMethodDeclaration(declaration)) return true;
  if (ts.isExportAssignment(declaration)) return isEvident(declaration.expression, checker, depth);
  const value = constantValueOf(declaration);
  return value !== undefined && !statesItsType(declaration) && isEvident(value, checker, depth);
}

/** Whether the code itself shows which class, instance or function the value is. */
export function isEvident(node: ts.Expression, checker: ts.TypeChecker, depth = 0): boolean {
  if (depth > 8) return false;
  if (ts.isParenthesizedExpression(node)) return !ts.getJSDocType(node) && isEvident(node.expression, checker, depth);
  if (ts.isNewExpression(node)) return isEvident(node.expression, checker, depth + 1);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
    const binder = binderOf(node);
    return binder !== undefined && ts.isClassLike(binder.parent) && !ts.getJSDocThisTag(binder);
  }
  if (ts.isClassExpression(node) || ts.isFunctionLike(node) || isRequireCall(node)) return true;
  if (ts.isPropertyAccessExpression(node)) {
    const holder = checker.getTypeAtLocation(node.expression).getSymbol()?.valueDeclaration;
    if (!holder || !ts.isSourceFile(holder) || !isEvident(node.expression, checker, depth + 1)) return false;
  } else if (!ts.isIdentifier(node)) return false;
  const symbol = checker.getSymbolAtLocation(node);
  const isLocalVariable = symbol?.declarations?.some(
    (each) =>
      (ts.isVariableDeclaration(each) || ts.isBindingElement(each)) &&
      !(ts.getCombinedNodeFlags(each) & ts.NodeFlags.Const),
  );
  const declaration = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  return !isLocalVariable && declaration !== undefined && holdsEvidentValue(declaration, checker, depth + 1);
}
