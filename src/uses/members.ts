import { cachedPer, walk } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";

/** Where a file mentions properties, by name. */
export interface MemberIndex {
  /** `a.name`, `{ name } = a`, and any string that spells the name. */
  mentions: Map<string, ts.Node[]>;
  /** Members of classes, interfaces, type literals and object literals. */
  declarations: Map<string, ts.NamedDeclaration[]>;
  /** `a[key]` with a key that is not written out. */
  computed: ts.ElementAccessExpression[];
}

function add<T>(map: Map<string, T[]>, name: string, item: T): void {
  const known = map.get(name);
  if (known) known.push(item);
  else map.set(name, [item]);
}

export const membersIn = cachedPer((source: ts.SourceFile): MemberIndex => {
  const index: MemberIndex = { mentions: new Map(), declarations: new Map(), computed: [] };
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
    else if (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression))
      index.computed.push(node);
    return true;
  });
  return index;
});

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
