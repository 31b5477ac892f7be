import { ts } from "../../src/2-load/compiler/ts.js";
import { constantValueOf } from "../../src/3-analyse/semantics/certainty.js";
import { canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { statementsAround } from "../../src/3-analyse/syntax/statements.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { preview } from "../../src/4-plan/edits/render.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import { guardAround } from "./guards.js";
import type { Guard } from "./model.js";

/** A `throw` of just the error that a guard has caught. */
export interface Rethrow {
  /** The variable that holds the guard's Result. */
  result: string;
  guard: Guard;
}

function guardGiving(result: ts.Node, file: FileContext): Guard | undefined {
  const value = constantValueOf(file.variables.of(result)?.declaration);
  const call = value && ts.isAwaitExpression(value) ? value.expression : value;
  const guard =
    call &&
    findAll(call, ts.isArrowFunction)
      .slice(0, 2)
      .flatMap((thunk) => guardAround(thunk, file) ?? [])[0];
  return guard?.node === call ? guard : undefined;
}

/** The Result whose error the expression reads, as a handler is written to. */
function resultReadBy(expression: ts.Expression, file: FileContext): ts.Identifier | undefined {
  return findAll(expression, ts.isIdentifier).find(
    (name) => preview(file.source, file.spell.error(name.text)) === expression.getText(),
  );
}

export function rethrowAt({ expression }: ts.ThrowStatement, file: FileContext): Rethrow | undefined {
  const variable = file.variables.of(expression);
  // A constant that is only thrown would be left unused.
  const declaration = variable?.kind === "const" && variable.references.length > 1 ? variable.declaration : undefined;
  const isPicked =
    declaration &&
    ts.isBindingElement(declaration) &&
    (declaration.propertyName ?? declaration.name).getText() === file.spell.errorProperty &&
    !declaration.initializer &&
    !declaration.dotDotDotToken;
  const holder = isPicked
    ? constantValueOf(declaration.parent.parent)
    : resultReadBy(constantValueOf(declaration) ?? expression, file);
  if (!holder || !ts.isIdentifier(holder) || ownerOf(holder) !== ownerOf(expression)) return undefined;
  const guard = guardGiving(holder, file);
  // Only where the Result is known to have failed does it stand for its error.
  const failed = ancestorsOf(expression, ownerOf(expression)).some(
    (node) =>
      ts.isIfStatement(node) &&
      contains(node.thenStatement, expression) &&
      node.expression.getText() === preview(file.source, file.spell.isErr(holder.text)),
  );
  const isUnshadowed =
    file.checker.resolveName(holder.text, expression, ts.SymbolFlags.Value, false) === file.variables.symbolOf(holder);
  return guard && isUnshadowed && (failed || followsSuccess(expression, holder.text, file))
    ? { result: holder.text, guard }
    : undefined;
}

/** Whether the code stands in the `else` of `if (result.ok)`, or below one that always leaves. */
function followsSuccess(node: ts.Node, result: string, { source, spell }: FileContext): boolean {
  const isTest = (each: ts.Node): each is ts.IfStatement =>
    ts.isIfStatement(each) && each.expression.getText() === preview(source, spell.isOk(result));
  return ancestorsOf(node, ownerOf(node)).some(
    (above) =>
      (isTest(above) && above.elseStatement !== undefined && contains(above.elseStatement, node)) ||
      (statementsAround(above) ?? []).some(
        (before) => before.end <= above.pos && isTest(before) && !canComplete(before.thenStatement),
      ),
  );
}
