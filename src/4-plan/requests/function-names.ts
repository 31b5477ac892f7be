import { ts } from "../../2-load/compiler/ts.js";
import { withWrappers } from "../../3-analyse/syntax/expressions.js";
import { ancestorsOf } from "../../3-analyse/syntax/tree.js";

function assignedName(expression: ts.Expression): string | undefined {
  const { parent } = withWrappers(expression);
  return ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) ? parent.name.getText() : undefined;
}

/** The name of the class, interface, object or namespace that the function is a member of. */
function ownerNameOf(declaration: ts.Node): string | undefined {
  const owner = ancestorsOf(declaration).find(
    (node) =>
      ts.isClassLike(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isModuleDeclaration(node) ||
      ts.isBinaryExpression(node) ||
      ts.isFunctionLike(node),
  );
  if (!owner || ts.isFunctionLike(owner)) return undefined;
  if (ts.isBinaryExpression(owner)) return /([^.\s]+?)(?:\.prototype)?\.[^.]+$/.exec(owner.left.getText())?.[1];
  if (ts.isObjectLiteralExpression(owner)) return assignedName(owner);
  return (ts.isClassExpression(owner) ? assignedName(owner) : undefined) ?? owner.name?.text;
}

/** What a user may call the function: `name`, and `Owner.name`. A nameless default export answers to `default`. */
export function requestNamesOf(declaration: ts.Node, name: string): string[] {
  const owner = ownerNameOf(declaration);
  const isDefault = ts.isExportAssignment(declaration.parent) || ts.isFunctionDeclaration(declaration);
  const own = name.replace(/^["']|["']$/g, "") || (isDefault ? "default" : "");
  return owner === undefined ? [own] : [own, `${owner}.${own}`];
}
