import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime } from "../syntax/expressions.js";
import { membersOf } from "./thenables.js";

function extendsError(type: ts.Type, checker: ts.TypeChecker): boolean {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return false;
  if (symbol.name === "Error" && symbol.valueDeclaration?.getSourceFile().isDeclarationFile) return true;
  return (
    checker
      .getDeclaredTypeOfSymbol(symbol)
      .getBaseTypes()
      ?.some((base) => extendsError(base, checker)) ?? false
  );
}

/** Whether the expression makes an instance of Error. A mere `Error` type can also be a look-alike. */
export function constructsError(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const node = atRuntime(expression);
  return ts.isNewExpression(node) && extendsError(checker.getTypeAtLocation(node), checker);
}

/** Whether a value of this type, or what it resolves to, visibly can have all of these properties. */
export function mayHaveProperties(type: ts.Type, names: readonly string[], checker: ts.TypeChecker): boolean {
  return membersOf(checker.getAwaitedType(type) ?? type).some((member) =>
    names.every((name) => checker.getApparentType(member).getProperty(name)),
  );
}
