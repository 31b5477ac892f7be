import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime } from "../syntax/expressions.js";
import { countNamed } from "../syntax/identifiers.js";
import { ancestorsOf, findInOwnCode, ownerOf } from "../syntax/tree.js";
import { arePair, type Cases } from "./cases.js";
import { caseBuiltBy, isNamed } from "./module-functions.js";
import { isResultType } from "./result-types.js";

/** A helper serves values of every type. JavaScript does not say. */
function isGeneric(node: ts.SignatureDeclaration | ts.ClassLikeDeclaration): boolean {
  return node.typeParameters !== undefined || !isTypeScriptFile(node.getSourceFile().fileName);
}

function returnedIn(node: ts.Node): ts.Expression[] {
  return findInOwnCode(node, ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/** Whether the expression calls or awaits a parameter, and so gives whatever a caller wants guarded. */
function runsParameter(expression: ts.Expression): boolean {
  const node = atRuntime(expression);
  if (!ts.isAwaitExpression(node) && !ts.isCallExpression(node)) return false;
  const subject = atRuntime(node.expression);
  if (ts.isAwaitExpression(node) && ts.isCallExpression(subject)) return runsParameter(subject);
  const isForwarded = ts.isPropertyAccessExpression(subject) && /^(apply|call)$/.test(subject.name.text);
  const name = isForwarded ? subject.expression : subject;
  return ancestorsOf(node)
    .filter(ts.isFunctionLike)
    .some((owner) => isGeneric(owner) && owner.parameters.some((each) => isNamed(name, each.name.getText())));
}

/** The returns of the try block that hand such a value on, bare or in one wrapper. */
function guardedReturnsOf({ tryBlock }: ts.TryStatement): ts.Expression[] {
  const holders = findInOwnCode(tryBlock, ts.isVariableDeclaration)
    .filter(({ initializer }) => initializer && runsParameter(initializer))
    .map(({ name }) => name.getText());
  const isValue = (node: ts.Expression | undefined): boolean =>
    node !== undefined && (runsParameter(node) || holders.some((name) => isNamed(node, name)));
  return returnedIn(tryBlock).filter((expression) => {
    const node = atRuntime(expression);
    const wrapped = ts.isCallExpression(node) || ts.isNewExpression(node) ? node.arguments?.[0] : undefined;
    return [node, wrapped, caseBuiltBy(node)?.held].some(isValue);
  });
}

/** The two cases in which the statement gives back what a parameter gave or threw, where its code shows them. */
export function casesGuardedBy(statement: ts.TryStatement): Cases | undefined {
  const { variableDeclaration: caught, block } = statement.catchClause ?? {};
  const success = caught && guardedReturnsOf(statement).map(caseBuiltBy).find(Boolean);
  if (!success || !block) return undefined;
  const failure = returnedIn(block)
    .map(caseBuiltBy)
    .find((built) => built && countNamed(caught.name.getText(), block) > 0 && arePair({ success, failure: built }));
  return failure && { success, failure };
}

function givesResult(owner: ts.SignatureDeclaration, checker: ts.TypeChecker): boolean {
  const type = checker.getSignatureFromDeclaration(owner)?.getReturnType();
  return type !== undefined && isResultType(type, checker);
}

export function isResultClass(node: ts.Node, checker: ts.TypeChecker): node is ts.ClassDeclaration {
  return ts.isClassDeclaration(node) && isGeneric(node) && isResultType(checker.getTypeAtLocation(node), checker);
}

/** Whether the try statement is how a team makes its own Results, like the one in an `attempt(fn)`. */
export function isResultGuard(statement: ts.TryStatement, checker: ts.TypeChecker): boolean {
  const owner = ownerOf(statement);
  if (!ts.isFunctionLike(owner)) return false;
  if (isResultClass(owner.parent, checker)) return true;
  if (guardedReturnsOf(statement).length === 0) return false;
  return casesGuardedBy(statement) !== undefined || givesResult(owner, checker);
}

/** The same for `promise.then(…).catch(…)` on a parameter, whose callbacks make the two cases. */
export function isResultChain(call: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const owner = ownerOf(call);
  let subject: ts.Expression = call;
  while (ts.isCallExpression(subject) || ts.isPropertyAccessExpression(subject)) subject = subject.expression;
  if (!ts.isFunctionLike(owner) || !isGeneric(owner)) return false;
  return owner.parameters.some(({ name }) => isNamed(subject, name.getText())) && givesResult(owner, checker);
}

/** Whether the function is how a team leaves its own Results: it takes one, and gives its value or throws. */
export function isResultOpener(owner: ts.FunctionLikeDeclaration, checker: ts.TypeChecker): boolean {
  const { body, parameters } = owner;
  const thrown = body ? findInOwnCode(body, ts.isThrowStatement).map(({ expression }) => expression) : [];
  if (!body || thrown.length === 0) return false;
  if (isResultClass(owner.parent, checker)) return true;
  const returned = returnedIn(body);
  const opens = (parameter: ts.ParameterDeclaration): boolean => {
    const isPart = (expression: ts.Expression): boolean => {
      const node = atRuntime(expression);
      const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
      return isAccess && isNamed(node.expression, parameter.name.getText());
    };
    if (!returned.every(isPart)) return false;
    const type = checker.getTypeAtLocation(parameter);
    if (!(type.flags & ts.TypeFlags.Any)) return isResultType(type, checker);
    // Without a type, only a function that does nothing else counts.
    return thrown.every(isPart) && findInOwnCode(body, ts.isCallExpression).length === 0;
  };
  return returned.length > 0 && isGeneric(owner) && parameters.some(opens);
}
