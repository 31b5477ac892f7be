import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { constantValueOf } from "../semantics/certainty.js";
import { atRuntime, isCallee, isWritten, withWrappers } from "../syntax/expressions.js";
import { ancestorsOf, findAll, hasModifier } from "../syntax/tree.js";

function isThis(node: ts.Node): node is ts.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** The function or class member that decides what `this` is at `node`. */
export function binderOf(node: ts.Node): ts.Node | undefined {
  return ancestorsOf(node).find(
    (above) => (ts.isFunctionLike(above) && !ts.isArrowFunction(above)) || ts.isClassElement(above),
  );
}

export const thisExpressionsOf = cachedPer((binder: ts.Node) =>
  findAll(binder, isThis).filter((node) => binderOf(node) === binder),
);

/** The names that the file reads from a `this` that is no class's instance. `*` stands for any name. */
export const namesReadFromThis = cachedPer((source: ts.SourceFile) => {
  const isFree = (node: ts.Node): boolean => {
    const binder = binderOf(node);
    return !binder || !ts.isClassLike(binder.parent) || hasModifier(binder, ts.SyntaxKind.StaticKeyword);
  };
  const nameRead = (node: ts.Node): string => {
    const { parent } = withWrappers(node);
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
    return ts.isElementAccessExpression(parent) || ts.isVariableDeclaration(parent) ? "*" : "";
  };
  return new Set(findAll(source, isThis).filter(isFree).map(nameRead));
});

/** Whether the function that `object.method` names reads `key` from its `this`, or lets that `this` go elsewhere. */
export function methodMayReach(
  method: ts.Node,
  key: string,
  checker: ts.TypeChecker,
  seen = new Set<ts.Node>(),
): boolean {
  const behind = functionBehind(method, checker);
  if (!behind?.getSourceFile().isDeclarationFile) return behind === undefined || mayReach(behind, key, checker, seen);
  // These hand back their `this`, or run it.
  return ts.isPropertyAccessExpression(method) && /^(valueOf|call|apply|bind)$/.test(method.name.text);
}

/** Whether what is assigned to `object.member` may be a function that reaches `key` through its `this`. */
export function replacementMayReach(member: ts.Node, key: string, checker: ts.TypeChecker): boolean {
  const { parent } = member;
  if (!ts.isBinaryExpression(parent) || ts.isCallExpression(parent.right)) return false;
  const behind = functionBehind(atRuntime(parent.right), checker);
  return behind ? mayReach(behind, key, checker) : checker.getTypeAtLocation(member).getCallSignatures().length > 0;
}

/** The very function that the name holds, where the code shows it. A wrapper's type says nothing of what it does. */
function functionBehind(node: ts.Node | undefined, checker: ts.TypeChecker, depth = 0): ts.Node | undefined {
  if (!node || depth > 8) return undefined;
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return node;
  const next = (inner: ts.Node | undefined): ts.Node | undefined => functionBehind(inner, checker, depth + 1);
  const declared = (symbol: ts.Symbol | undefined): ts.Node | undefined =>
    next((symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration);
  if (ts.isShorthandPropertyAssignment(node)) return declared(checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isPropertyAssignment(node)) return next(atRuntime(node.initializer));
  if (ts.isVariableDeclaration(node)) return next(constantValueOf(node));
  if (ts.isExportAssignment(node)) return next(node.expression);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? next(node.right) : undefined;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  return isWritten(node) ? next(node.parent) : declared(checker.getSymbolAtLocation(node));
}

/** The same, for a function's own declaration. */
export function mayReach(
  declaration: ts.Node,
  key: string,
  checker: ts.TypeChecker,
  seen = new Set<ts.Node>(),
): boolean {
  if (seen.has(declaration)) return false;
  seen.add(declaration);
  return thisExpressionsOf(declaration).some((node) => {
    const { parent } = withWrappers(node);
    if (!ts.isPropertyAccessExpression(parent)) return true;
    return parent.name.text === key || (isCallee(parent) && methodMayReach(parent, key, checker, seen));
  });
}
