import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { isCallee, withWrappers } from "../syntax/expressions.js";
import { ancestorsOf, findAll, hasModifier } from "../syntax/tree.js";

function isThis(node: ts.Node): node is ts.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** The function or class member that decides what `this` is at `node`. */
function binderOf(node: ts.Node): ts.Node | undefined {
  return ancestorsOf(node).find(
    (above) => (ts.isFunctionLike(above) && !ts.isArrowFunction(above)) || ts.isClassElement(above),
  );
}

const thisExpressionsOf = cachedPer((binder: ts.Node) =>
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
  const signatures = checker.getTypeAtLocation(method).getCallSignatures();
  return signatures.some(({ declaration }) => declaration !== undefined && mayReach(declaration, key, checker, seen));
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
