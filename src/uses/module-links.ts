import { ancestorsOf, cachedPer, findAll } from "../analysis/tree.js";
import { identifiersNamed } from "../analysis/identifiers.js";
import { ts } from "../compiler/ts.js";

/** The file's strings by their text. Those that name a module are among them. */
export const stringsOf = cachedPer((source: ts.SourceFile) => {
  const byText = new Map<string, ts.StringLiteralLike[]>();
  for (const literal of findAll(source, ts.isStringLiteralLike)) {
    const known = byText.get(literal.text);
    if (known) known.push(literal);
    else byText.set(literal.text, [literal]);
  }
  return byText;
});

/** Whether a string that names a module is handed to a test tool that replaces it or its imports. */
export function isMockTarget(literal: ts.Node): boolean {
  return ancestorsOf(literal)
    .slice(0, 3)
    .some(
      (node) =>
        ts.isCallExpression(node) &&
        /mock|proxyquire|rewire|stub|(import|require)Actual/i.test(node.expression.getText()),
    );
}

/** `module.exports` or `exports`. */
export function isExportsObject(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === "exports";
  return ts.isPropertyAccessExpression(node) && node.name.text === "exports" && node.expression.getText() === "module";
}

export function exportsObjectsIn(source: ts.SourceFile): ts.Node[] {
  return [
    ...identifiersNamed("module", source).map(({ parent }) => parent),
    ...identifiersNamed("exports", source),
  ].filter(isExportsObject);
}

export function isCommonJs(source: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(source) || source.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals)
  );
}

/** The names that code outside any class reads from `this`; `*` stands for a computed one, or for `this` as a whole. */
export const namesReadFromThis = cachedPer((source: ts.SourceFile) => {
  const uses = findAll(source, (node): node is ts.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword);
  const isFree = (node: ts.Node): boolean => {
    const holder = ancestorsOf(node).find(
      (above) => (ts.isFunctionLike(above) && !ts.isArrowFunction(above)) || ts.isClassElement(above),
    );
    return !holder || !ts.isClassLike(holder.parent);
  };
  const nameRead = ({ parent }: ts.Node): string => {
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
    return ts.isElementAccessExpression(parent) || ts.isVariableDeclaration(parent) ? "*" : "";
  };
  return new Set(uses.filter(isFree).map(nameRead));
});
