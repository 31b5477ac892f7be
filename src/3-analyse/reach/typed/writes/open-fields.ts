import { ts } from "../../../../2-load/compiler/ts.js";
import { isWritten } from "../../../syntax/expressions.js";
import { findAll } from "../../../syntax/tree.js";

function isSetAtBirth(field: ts.PropertyDeclaration): boolean {
  const written = `this.${field.name.getText()}`;
  return (
    field.initializer !== undefined ||
    field.parent.members
      .filter(ts.isConstructorDeclaration)
      .flatMap((constructor) => findAll(constructor, ts.isPropertyAccessExpression))
      .some((access) => isWritten(access) && access.getText() === written)
  );
}

/**
 * Whether a decorator or a base class may put a value into the field: its class does not set it, or lets others
 * replace it. A decorator on the field itself says who fills it.
 */
export function isOpenToFilling(field: ts.Node | undefined): boolean {
  if (!field || !ts.isPropertyDeclaration(field)) return field !== undefined && ts.isPropertySignature(field);
  const isGuarded = ts.getCombinedModifierFlags(field) & (ts.ModifierFlags.Private | ts.ModifierFlags.Readonly);
  return !ts.getDecorators(field) && !(isGuarded && isSetAtBirth(field));
}
