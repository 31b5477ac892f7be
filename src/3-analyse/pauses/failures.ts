import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, calleeOf, isCall, isLogging, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { isPromiseLike } from "../semantics/thenables.js";
import { TypedCannotThrow } from "../semantics/typed-cannot-throw.js";
import { isCaughtLocally } from "../semantics/unwinding.js";
import { isAsync, isGenerator, lastName, withWrappers } from "../syntax/expressions.js";
import { findAll, findInOwnCode } from "../syntax/tree.js";

const totalMethods =
  /^((Readonly)?Array|(Weak)?(Map|Set))\.(push|pop|shift|add|has|get|set|delete|clear|includes|slice)$|^String\.(trim|to(Lower|Upper)Case|(starts|ends)With|includes|slice|split)$/;
const iteratingMethods = /^(Readonly)?Array\.(map|flatMap|filter|forEach|find|some|every)$/;
const promiseMethods = /^(then|catch|finally)$/;
const totalBuiltIns =
  /^(Promise(\.\w+)?|Map|Set|Date|\w*Error|AbortController|Date\.now|performance\.now|Math\.\w+|Array\.isArray|(set|clear)(Timeout|Interval|Immediate))$/;

/** Whether the code treats what the call gives as a promise. */
function givesPromise(call: Call, { checker }: FileFacts): boolean {
  const { parent } = withWrappers(call);
  if (ts.isAwaitExpression(parent) || (ts.isForOfStatement(parent) && parent.awaitModifier)) return true;
  if (ts.isPropertyAccessExpression(parent) && promiseMethods.test(parent.name.text)) return true;
  return isPromiseLike(checker.getTypeAtLocation(call));
}

function isReturned(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}

function holderTypeOf(callee: ts.Expression, { checker }: FileFacts): string {
  if (!ts.isPropertyAccessExpression(callee)) return "";
  return checker.getApparentType(checker.getTypeAtLocation(callee.expression)).getSymbol()?.name ?? "";
}

function isTotalBuiltIn(callee: ts.Expression, file: FileFacts): boolean {
  const root = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  if (ts.isIdentifier(root) && totalBuiltIns.test(callee.getText())) return file.variables.isBuiltIn(root);
  return totalMethods.test(`${holderTypeOf(callee, file)}.${lastName(callee)}`);
}

/** The functions that a call runs at once: its own body, or the callback of a method such as `map`. */
function bodiesRunBy(call: Call, file: FileFacts): ts.FunctionLikeDeclaration[] {
  const callee = calleeOf(call);
  const iterates = iteratingMethods.test(`${holderTypeOf(callee, file)}.${lastName(callee)}`);
  return bodiesOf((iterates && ts.isCallExpression(call) && call.arguments[0]) || callee, file);
}

function callMayThrow(call: Call, isPromised: boolean, file: FileFacts, seen: Set<ts.Node>): boolean {
  const callee = calleeOf(call);
  if (isTotalBuiltIn(callee, file)) return false;
  const bodies = bodiesRunBy(call, file);
  const isPromise = isPromised || givesPromise(call, file);
  if (bodies.length === 0)
    return !isPromise && !isLogging(callee) && !new TypedCannotThrow(file, () => false).expression(call);
  return bodies.some((body) => {
    if (isAsync(body) || isGenerator(body) || seen.has(body)) return false;
    seen.add(body);
    const fails = (node: ts.Node): boolean =>
      ts.isThrowStatement(node) || (isCall(node) && callMayThrow(node, isPromise && isReturned(node), file, seen));
    return findInOwnCode(body.body ?? body, fails).some((node) => !isCaughtLocally(node));
  });
}

/**
 * Whether the code shows that the step can throw at once. A call out of sight that gives a promise is taken to fail
 * by rejecting it, and a property to be there.
 */
export function visiblyThrows(step: ts.Node, file: FileFacts): boolean {
  if (isCall(step)) return callMayThrow(step, false, file, new Set());
  if (ts.isThrowStatement(step) || ts.isBlock(step)) return true;
  return accessorsOf(step, file).some((accessor) => findAll(accessor, ts.isThrowStatement).length > 0);
}
