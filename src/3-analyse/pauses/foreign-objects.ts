import { ts } from "../../2-load/compiler/ts.js";
import { isBuiltInMethodName, isLogging } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime, isCallee, lastName } from "../syntax/expressions.js";
import { ancestorsOf, contains, ownerOf } from "../syntax/tree.js";
import { isStateless } from "./lasting-objects.js";
import { isOwnObject, type Touch } from "./state.js";
import { collectionBehind } from "./stored-functions.js";

/** The variable or the field that a chain of properties starts from, unless the call has made that object itself. */
function rootNameOf(expression: ts.Expression, file: FileFacts): string | undefined {
  const node = atRuntime(expression);
  const collection = collectionBehind(node);
  if (collection) return rootNameOf(collection, file);
  if (ts.isPropertyAccessExpression(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return rootNameOf(node.expression, file);
  return isOwnObject(node, file) ? undefined : lastName(node);
}

function isInCondition(node: ts.Node): boolean {
  return ancestorsOf(node, ownerOf(node)).some(
    (above) =>
      ((ts.isIfStatement(above) || ts.isSwitchStatement(above)) && contains(above.expression, node)) ||
      (ts.isConditionalExpression(above) && contains(above.condition, node)),
  );
}

function isFlag(node: ts.Node, { checker }: FileFacts): boolean {
  return (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Boolean) !== 0;
}

/** Code out of sight can change a property that no code of the project does, as `end()` changes `writableEnded`. */
export function testTouches(step: ts.Node, file: FileFacts): Touch[] {
  if (ts.isBindingElement(step)) return flagsTakenBy(step, file);
  if (!ts.isPropertyAccessExpression(step) || isCallee(step)) return [];
  const isForeign = declarationOf(step, file)?.getSourceFile().isDeclarationFile ?? true;
  // A flag is read in order to be tested, if only later or by the caller.
  const name = isForeign && (isInCondition(step) || isFlag(step, file)) ? rootNameOf(step.expression, file) : undefined;
  return name === undefined ? [] : [{ name, kind: "test" }];
}

function flagsTakenBy(element: ts.BindingElement, file: FileFacts): Touch[] {
  const { initializer } = element.parent.parent;
  const name = initializer && rootNameOf(initializer, file);
  if (name === undefined) return [];
  const key = (element.propertyName ?? element.name).getText();
  const declaration = file.checker.getTypeAtLocation(element.parent).getProperty(key)?.valueDeclaration;
  return declaration?.getSourceFile().isDeclarationFile && isFlag(element, file) ? [{ name, kind: "test" }] : [];
}

/** What holds the state of a function out of sight: its object, or the variable or the field that it was given in. */
function holderNameOf(callee: ts.Expression, file: FileFacts): string | undefined {
  if (ts.isIdentifier(callee))
    return file.variables.of(callee) || /^(set(Timeout|Interval|Immediate)|fetch)$/.test(callee.text)
      ? callee.text
      : undefined;
  if (ts.isElementAccessExpression(callee)) return rootNameOf(callee.expression, file);
  if (!ts.isPropertyAccessExpression(callee) || isBuiltInMethodName(callee.name.text)) return undefined;
  return callee.expression.kind === ts.SyntaxKind.ThisKeyword ? callee.name.text : rootNameOf(callee.expression, file);
}

export function commandTouches(callee: ts.Expression, file: FileFacts): Touch[] {
  const name = isLogging(callee) || isStateless(callee, file) ? undefined : holderNameOf(callee, file);
  return name === undefined ? [] : [{ name, kind: "command", decides: isInCondition(callee) }];
}
