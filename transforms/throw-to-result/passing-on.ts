import { hasStrictFlag } from "../../src/2-load/compiler/options.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { canShareBlockWith } from "../../src/3-analyse/semantics/hoisting.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import {
  cleanupAround,
  isCaughtLocally,
  isInFinally,
  isInTryStatement,
} from "../../src/3-analyse/semantics/unwinding.js";
import { leadUpTo } from "../../src/3-analyse/syntax/evaluation-order.js";
import { isCallee, withParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { contains, findAll, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { choiceAround } from "./choices.js";
import { readsToKeep } from "./earlier.js";
import { returnedBy, returnsIn } from "./endings.js";
import { givesBarePromise, type Arrival, type Candidate, type Treatment } from "./model.js";
import { needsConstant, shortCircuitAround } from "./short-circuits.js";

export function isAsyncCall(call: Arrival): boolean {
  return "callee" in call && (call.callee.isAsync || call.callback !== undefined);
}

/** `.then` waits for a promise that its callback returns, but no longer once that is inside a Result. */
export function leavesValuePending(call: Arrival): boolean {
  if (!("callee" in call) || !call.callback || call.callee.isAsync) return false;
  const { declaration, file } = call.callee;
  return returnedBy(declaration).some((value) => value && mayBeThenable(value, file));
}

/** The expression that will evaluate to the Result: the call, or the `await` of it. Undefined for a bare promise. */
export function resultExpression(call: Arrival): ts.Expression | undefined {
  const { node } = call;
  const { parent } = withParentheses(node);
  return isAsyncCall(call) ? (ts.isAwaitExpression(parent) ? parent : undefined) : node;
}

function isReturned(value: ts.Expression, owner: ts.Node): boolean {
  const { parent } = withParentheses(value);
  return ts.isReturnStatement(parent) || (parent === owner && ts.isArrowFunction(owner) && contains(owner.body, value));
}

function canBeForwarded(call: Arrival, isOwnerAsync: boolean): boolean {
  const { node, file } = call;
  // An async caller also waits for a promise that a sync callee returns.
  return isAsyncCall(call) ? isOwnerAsync : !isOwnerAsync || !mayBeThenable(node, file);
}

function isLastWord(statement: ts.Statement, call: Arrival, owner: ts.Node): boolean {
  if (!("callee" in call)) return false;
  const hasNoValue = call.callee.group.members.every(
    ({ declaration }) => ts.isBlock(declaration.body) && returnsIn(declaration).every(({ expression }) => !expression),
  );
  const isLast =
    ts.isBlock(statement.parent) &&
    statement.parent.parent === owner &&
    statement.parent.statements.at(-1) === statement;
  const isWhole = ts.isExpressionStatement(statement) && statement.expression === resultExpression(call);
  const isVoid =
    (ts.isFunctionLike(owner) ? owner.type?.getText() : undefined)?.replace(/^Promise<(.*)>$/, "$1") ?? "void";
  return hasNoValue && isLast && isWhole && isVoid === "void";
}

/** A generic call can type a callback from where its value goes. Moved from there, the callback silently gets `any`. */
function mayLoseParameterTypes(call: Arrival): boolean {
  const { node, file } = call;
  if (!("callee" in call) || !call.callee.declaration.typeParameters || node.typeArguments) return false;
  const hasUntypedParameter = (inner: ts.Node): inner is ts.Node => ts.isParameter(inner) && !inner.type;
  return (
    file.isChecked && !hasStrictFlag(file.options, "noImplicitAny") && findAll(node, hasUntypedParameter).length > 0
  );
}

/**
 * How a caller that returns a Result can pass this call's error on, if it can. `hoisted` holds the expressions
 * to its left that have moved above the statement already.
 */
export function passingOn(call: Arrival, caller: Candidate, hoisted: ReadonlySet<ts.Node>): Treatment | undefined {
  const { node, file } = call;
  const owner = ownerOf(node);
  if (call.setbacks > 0 || isCaughtLocally(node) || isInFinally(node) || cleanupAround(node, file)) return undefined;
  // A function that gives a promise without being async has no other way to return a failure.
  const onlyForwards = givesBarePromise(caller);
  const expression = resultExpression(call);
  const isPending = leavesValuePending(call);
  const canForward = !isPending && canBeForwarded(call, caller.isAsync) && (!onlyForwards || isAsyncCall(call));
  if (isReturned(expression ?? node, owner) && canForward) return { kind: "forward" };
  const choice = choiceAround(expression ?? node, file);
  const circuit = shortCircuitAround(expression ?? node, file);
  // Another arm may need an `await`, which would hold up a `finally`.
  const forwardsArm = canForward && !(caller.isAsync && isInTryStatement(node));
  if (choice && isReturned(choice, owner)) return forwardsArm ? { kind: "forward" } : undefined;
  if (circuit && isReturned(circuit, owner) && forwardsArm && !needsConstant(circuit, file)) return { kind: "forward" };
  if (onlyForwards || (isPending && (choice ?? circuit))) return undefined;
  const moved = expression && (choice ?? circuit ?? expression);
  // `result.value()` would give the function the Result as its `this`.
  if (!moved || isCallee(moved)) return undefined;
  const leadUp = leadUpTo(moved, ts.isArrowFunction(owner) && !ts.isBlock(owner.body) ? owner.body : undefined);
  if (!leadUp || !canShareBlockWith(leadUp.statement, moved, node.getStart())) return undefined;
  const { statement } = leadUp;
  if (ts.isStatement(statement) && isLastWord(statement, call, owner)) return { kind: "finish", statement };
  const kept = mayLoseParameterTypes(call) ? undefined : readsToKeep(leadUp, owner, file, hoisted);
  return kept && { kind: "hoist", statement, moved, kept };
}
