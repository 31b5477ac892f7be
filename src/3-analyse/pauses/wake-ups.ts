import { ts } from "../../2-load/compiler/ts.js";
import { calleeOf, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { calleeName, lastName } from "../syntax/expressions.js";
import { subscriptionsTo } from "./indirect-runs.js";
import { valuesBehind } from "./stored-functions.js";

/** Whether the value may be the `resolve` or the `reject` of a promise. */
function isSettler(value: ts.Expression, file: FileFacts): boolean {
  return valuesBehind(value, file, true).some((node) => {
    const declaration = file.variables.of(node)?.declaration;
    const maker = declaration && ts.isParameter(declaration) ? declaration.parent.parent : undefined;
    if (maker && ts.isNewExpression(maker)) return calleeName(maker) === "Promise";
    // A deferred, as `Promise.withResolvers` makes it.
    const whole = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent.initializer : undefined;
    const holder = ts.isPropertyAccessExpression(node) ? node.expression : whole;
    const name = (declaration && ts.isBindingElement(declaration) && declaration.propertyName) || node;
    return (
      holder !== undefined &&
      /^(resolve|reject)$/.test(lastName(name as ts.Expression) ?? "") &&
      file.checker.getTypeAtLocation(holder).getProperty("promise") !== undefined
    );
  });
}

/** Whether the call lets another task go on at the very next pause. */
export function wakesTask(call: Call, file: FileFacts): boolean {
  const callee = calleeOf(call);
  if (ts.isNewExpression(call)) return false;
  if (lastName(callee) === "queueMicrotask" || isSettler(callee, file)) return true;
  return subscriptionsTo(call, file).some(
    // Node's `once(emitter, name)` gives a promise.
    ({ expression, arguments: [, listener] }) =>
      listener && (isSettler(listener, file) || (lastName(expression) === "once" && ts.isStringLiteralLike(listener))),
  );
}
