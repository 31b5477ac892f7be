import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { walk } from "./tree.js";

/** Where a file mentions properties, by name. */
export interface MemberIndex {
  /** `a.name`, `{ name } = a`, and any string that spells the name. */
  mentions: Map<string, ts.Node[]>;
  /** Members of classes, interfaces, type literals and object literals. */
  declarations: Map<string, ts.NamedDeclaration[]>;
}

function add<T>(map: Map<string, T[]>, name: string, item: T): void {
  const known = map.get(name);
  if (known) known.push(item);
  else map.set(name, [item]);
}

export const membersIn = cachedPer((source: ts.SourceFile): MemberIndex => {
  const index: MemberIndex = { mentions: new Map(), declarations: new Map() };
  walk(source, (node) => {
    const { name } = node as ts.NamedDeclaration;
    if (
      ts.isClassElement(node) ||
      ts.isTypeElement(node) ||
      ts.isObjectLiteralElement(node) ||
      ts.isParameterPropertyDeclaration(node, node.parent)
    ) {
      if (name && (ts.isMemberName(name) || ts.isStringLiteral(name))) add(index.declarations, name.text, node);
      // In a declaration file nothing below a member matters, and there is a great deal of it.
      return !source.isDeclarationFile || ts.isPropertySignature(node);
    }
    if (ts.isPropertyAccessExpression(node)) add(index.mentions, node.name.text, node);
    else if (ts.isStringLiteralLike(node)) add(index.mentions, node.text, node);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      add(index.mentions, (node.propertyName ?? node.name).getText(), node);
    return true;
  });
  return index;
});
