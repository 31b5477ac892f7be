import { hasStrictFlag } from "../../src/2-load/compiler/options.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { canTakeStatementsBefore, isInert } from "../../src/3-analyse/semantics/hoisting.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import { cleanupAround, isCaughtLocally, isInFinally } from "../../src/3-analyse/semantics/unwinding.js";
import { leadUpTo } from "../../src/3-analyse/syntax/evaluation-order.js";
import { isCallee, withParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { contains, findAll, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { returnsIn } from "./endings.js";
import { givesBarePromise, type Arrival, type Candidate, type Treatment } from "./model.js";

export function isAsyncCall(call: Arrival): boolean {
  return "callee" in call && call.callee.isAsync;
}

/** The expression that will evaluate to the Result: the call, or the `await` of it. Undefined for a bare promise. */
export function resultExpression(call: Arrival): ts.Expression | undefined {
  const { node } = call;
  const { parent } = withParentheses(node);
  return isAsyncCall(call) ? (ts.isAwaitExpression(parent) ? parent : undefined) : node;
}

function isForwarded(call: Arrival, owner: ts.Node, isOwnerAsync: boolean): boolean {
  const { node, file } = call;
  const { parent } = withParentheses(resultExpression(call) ?? node);
  if (!ts.isReturnStatement(parent) && !(parent === owner && ts.isArrowFunction(owner) && contains(owner.body, node)))
    return false;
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
  if (isForwarded(call, owner, caller.isAsync) && (!onlyForwards || isAsyncCall(call))) return { kind: "forward" };
  if (onlyForwards) return undefined;
  const expression = resultExpression(call);
  // `result.value()` would give the function the Result as its `this`.
  const leadUp =
    expression &&
    !isCallee(expression) &&
    leadUpTo(expression, ts.isArrowFunction(owner) && !ts.isBlock(owner.body) ? owner.body : undefined);
  if (!leadUp || !canTakeStatementsBefore(leadUp.statement, node, node.getStart())) return undefined;
  if (ts.isStatement(leadUp.statement) && isLastWord(leadUp.statement, call, owner))
    return { kind: "finish", statement: leadUp.statement };
  if (mayLoseParameterTypes(call)) return undefined;
  return isInert(leadUp, owner, file, hoisted) ? { kind: "hoist", statement: leadUp.statement } : undefined;
}
