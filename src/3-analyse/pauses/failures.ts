import { cachedPer } from "../../0-base/cached-per.js";
import { ts } from "../../2-load/compiler/ts.js";
import { accessorsOf, bodiesOf, calleeOf, isCall, isLogging, type Call } from "../semantics/callees.js";
import { mayBeMissing } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { isPromiseLike } from "../semantics/thenables.js";
import { hasCheckedType, TypedCannotThrow } from "../semantics/typed-cannot-throw.js";
import { isCaughtLocally } from "../semantics/unwinding.js";
import { isAsync, isCallee, isGenerator, lastName, withWrappers } from "../syntax/expressions.js";
import { ancestorsOf, ownerOf, someInOwnCode } from "../syntax/tree.js";
import { isStep, takesApart } from "./flow-graph.js";
import { overrides } from "./indirect-runs.js";
import { argumentsOf } from "./object-uses.js";
import { isAccess, isOwnObject } from "./state.js";

const totalMethods =
  /^((Readonly)?Array|(Weak)?(Map|Set))\.(push|pop|shift|add|has|get|set|delete|clear|includes|slice)$|^String\.(trim|to(Lower|Upper)Case|(starts|ends)With|includes|slice|split)$|^Date\.get\w+$/;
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
  const bodies = bodiesOf((iterates && ts.isCallExpression(call) && call.arguments[0]) || callee, file);
  return [
    ...bodies,
    ...bodies
      .filter(ts.isMethodDeclaration)
      .flatMap((method) => overrides(method, file).filter(ts.isMethodDeclaration)),
  ];
}

/** The bodies that were entered, each with whether its call gave a promise, which makes fewer of its failures count. */
type Seen = Map<ts.Node, boolean>;

function callMayThrow(call: Call, isPromised: boolean, file: FileFacts, seen: Seen): boolean {
  const callee = calleeOf(call);
  if (isTotalBuiltIn(callee, file))
    return /^(Map|Set)$/.test(callee.getText()) && argumentsOf(call).some((value) => mayBeAnything(value, file));
  const bodies = bodiesRunBy(call, file);
  const isPromise = isPromised || givesPromise(call, file);
  if (bodies.length === 0)
    return !isPromise && !isLogging(callee) && !new TypedCannotThrow(file, () => false).expression(call);
  return bodies.some((body) => bodyMayThrow(body, isPromise, file, seen));
}

function bodyMayThrow(body: ts.FunctionLikeDeclaration, isPromise: boolean, file: FileFacts, seen: Seen): boolean {
  if (isAsync(body) || isGenerator(body) || seen.get(body) === false || seen.get(body) === isPromise) return false;
  seen.set(body, isPromise);
  const fails = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) ||
    (isCall(node)
      ? callMayThrow(node, isPromise && isReturned(node), file, seen)
      : accessorsOf(node, file).some((accessor) => bodyMayThrow(accessor, false, file, seen)) ||
        (!isPromise && meetsWrongValue(node, file)));
  // A call under a catch is not followed: its callee would count as seen at a later call that has none.
  return [...body.parameters, body.body ?? body].some((part) =>
    someInOwnCode(part, (node) => !isCaughtLocally(node) && fails(node)),
  );
}

function mayBeAnything(value: ts.Expression, file: FileFacts): boolean {
  if (value.kind === ts.SyntaxKind.ThisKeyword || isOwnObject(value, file)) return false;
  return ts.isNonNullExpression(value) || mayBeMissing(value, file) || !hasCheckedType(value, file);
}

/** Whether the step can fail on the value that it meets, for all that the types say. */
function meetsWrongValue(step: ts.Node, file: FileFacts): boolean {
  if (isAccess(step)) return !step.questionDotToken && !isCallee(step) && mayBeAnything(step.expression, file);
  if (ts.isSpreadElement(step)) return mayBeAnything(step.expression, file);
  if (ts.isBindingElement(step)) {
    const { initializer } = ts.walkUpBindingElementsAndPatterns(step);
    return initializer ? mayBeAnything(initializer, file) : !file.isChecked;
  }
  if (!ts.isBinaryExpression(step) || !isStep(step)) return false;
  if (step.operatorToken.kind === ts.SyntaxKind.InKeyword || takesApart(step)) return mayBeAnything(step.right, file);
  return [step.left, step.right].some((side) => file.checker.getTypeAtLocation(side).flags & ts.TypeFlags.BigIntLike);
}

function stepMayThrow(step: ts.Node, file: FileFacts): boolean {
  if (isCall(step)) return callMayThrow(step, false, file, new Map());
  if (ts.isThrowStatement(step) || ts.isBlock(step)) return true;
  if (accessorsOf(step, file).some((accessor) => bodyMayThrow(accessor, false, file, new Map()))) return true;
  return !ancestorsOf(step, ownerOf(step)).some(ts.isAwaitExpression) && meetsWrongValue(step, file);
}

const failuresKnownTo = cachedPer<ts.TypeChecker, Map<ts.Node, boolean>>(() => new Map());

/**
 * Whether the code shows that the step can throw at once. A call out of sight that gives a promise is taken to fail
 * by rejecting it. A wrong value on the way into an await looks like a rejection too.
 */
export function visiblyThrows(step: ts.Node, file: FileFacts): boolean {
  const known = failuresKnownTo(file.checker);
  const throws = known.get(step) ?? stepMayThrow(step, file);
  known.set(step, throws);
  return throws;
}
