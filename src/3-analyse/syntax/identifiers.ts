import { firstIndexWhere } from "../../0-base/binary-search.js";
import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { walk } from "./tree.js";

/** False for property names, labels and other identifiers that no scope can capture. */
export function isScopedName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isMetaProperty(parent)) return parent.name !== node;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) return parent.propertyName !== node;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
  if (ts.isLabeledStatement(parent) || ts.isBreakOrContinueStatement(parent)) return false;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const isMember = ts.isObjectLiteralElement(parent) || ts.isClassElement(parent) || ts.isTypeElement(parent);
  return !(isMember && parent.name === node);
}

const indexOf = cachedPer((source: ts.SourceFile) => {
  const byName = new Map<string, ts.Identifier[]>();
  walk(source, (node) => {
    if (!ts.isIdentifier(node) || !isScopedName(node)) return;
    const known = byName.get(node.text);
    if (known) known.push(node);
    else byName.set(node.text, [node]);
  });
  return byName;
});

/** Every declaration and use of a name inside `node`, whichever variable it means, in source order. */
export function identifiersNamed(name: string, node: ts.Node): ts.Identifier[] {
  const all = indexOf(node.getSourceFile()).get(name) ?? [];
  return all.slice(
    firstIndexWhere(all, ({ end }) => end > node.pos),
    firstIndexWhere(all, ({ end }) => end > node.end),
  );
}

/** Every name that the file declares or uses. */
export function namesInFile(source: ts.SourceFile): Iterable<string> {
  return indexOf(source).keys();
}

export function countNamed(name: string, node: ts.Node): number {
  const all = indexOf(node.getSourceFile()).get(name) ?? [];
  return firstIndexWhere(all, ({ end }) => end > node.end) - firstIndexWhere(all, ({ end }) => end > node.pos);
}

export function namesBoundBy(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? namesBoundBy(element.name) : []));
}

export function isVar(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

/** The names that these statements declare for the block that they stand in. */
export function namesDeclaredBy(statements: readonly ts.Statement[]): ts.Identifier[] {
  return statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      const list = statement.declarationList;
      return isVar(list) ? [] : list.declarations.flatMap(({ name }) => namesBoundBy(name));
    }
    const { name } = statement as ts.DeclarationStatement;
    return name && ts.isIdentifier(name) ? [name] : [];
  });
}
