import { ts } from "../../2-load/compiler/ts.js";
import { constantValueOf } from "../semantics/certainty.js";
import { atRuntime } from "../syntax/expressions.js";
import { hasModifier } from "../syntax/tree.js";

/** Whether two programs' nodes are the same piece of source. */
export function isSameNode(a: ts.Node, b: ts.Node): boolean {
  return a.pos === b.pos && a.end === b.end && a.getSourceFile().fileName === b.getSourceFile().fileName;
}

/** Whether a value of `type` has every property that `shape` demands. Their types are left aside, to be safe. */
export function fitsShape(type: ts.Type, shape: ts.Type): boolean {
  return shape.getProperties().every((property) => {
    if (property.flags & ts.SymbolFlags.Optional) return true;
    const declaration = property.valueDeclaration;
    const isNominal =
      declaration &&
      (property.name.startsWith("#") ||
        ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    if (!isNominal) return property.name.startsWith("__@") || type.getProperty(property.name) !== undefined;
    return type
      .getProperties()
      .some(({ valueDeclaration }) => valueDeclaration !== undefined && isSameNode(valueDeclaration, declaration));
  });
}

export const untyped = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

export function holderType(member: ts.Node, checker: ts.TypeChecker): ts.Type {
  const holder = ts.isParameter(member) ? member.parent.parent : member.parent;
  const symbol = ts.isClassLike(holder) ? checker.getTypeAtLocation(holder).getSymbol() : undefined;
  if (!symbol) return checker.getTypeAtLocation(holder);
  return hasModifier(member, ts.SyntaxKind.StaticKeyword)
    ? checker.getTypeOfSymbol(symbol)
    : checker.getDeclaredTypeOfSymbol(symbol);
}

export function derivesFrom(type: ts.Type, holder: ts.Node, checker: ts.TypeChecker): boolean {
  const symbol = type.getSymbol();
  if (symbol?.declarations?.some((node) => isSameNode(node, holder))) return true;
  const bases =
    symbol && symbol.flags & ts.SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() : [];
  return (bases ?? []).some((base) =>
    (base.isIntersection() ? base.types : [base]).some((part) => derivesFrom(part, holder, checker)),
  );
}

/** Whether the class extends one that is not known here, as a mixin does. */
export function hasOpenBase(holder: ts.ClassLikeDeclaration, checker: ts.TypeChecker): boolean {
  const base = holder.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  if (!base) return false;
  return (checker.getTypeAtLocation(base.expression).flags & (untyped | ts.TypeFlags.TypeParameter)) !== 0;
}

/** A parameter or a `let` may hold another class than the one that its type was inferred from. */
function namesClass(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const node = atRuntime(expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return true;
  const symbol = checker.getSymbolAtLocation(node);
  const value = constantValueOf(symbol?.valueDeclaration);
  if (symbol && value && !(symbol.flags & ts.SymbolFlags.Alias))
    return ts.isClassExpression(value) || /^require\(/.test(value.getText());
  return ((symbol?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Alias)) !== 0;
}

/** The classes that the class extends, nearest first. */
export function baseClassesOf(type: ts.Type): ts.Declaration[] {
  const bases = (type.getBaseTypes() ?? []).flatMap((base) => (base.isIntersection() ? base.types : [base]));
  return bases.flatMap((base) => [
    ...(base.getSymbol()?.declarations ?? []),
    ...baseClassesOf((base as ts.TypeReference).target ?? base),
  ]);
}

/** Whether the code itself shows which class the value has, with no need to trust a type. */
export function hasEvidentClass(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const node = atRuntime(expression);
  if (ts.isNewExpression(node)) return namesClass(node.expression, checker);
  if (!ts.isIdentifier(node)) return [ts.SyntaxKind.ThisKeyword, ts.SyntaxKind.SuperKeyword].includes(node.kind);
  const value = constantValueOf(checker.getSymbolAtLocation(node)?.valueDeclaration);
  if (value && ts.isNewExpression(value)) return namesClass(value.expression, checker);
  return namesClass(node, checker) && checker.getTypeAtLocation(node).getSymbol()?.name === node.text;
}
