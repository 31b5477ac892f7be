import { leadUpTo } from "../../src/analysis/evaluation-order.js";
import { isCallee, isWritten, withoutParentheses } from "../../src/analysis/expressions.js";
import { identifiersNamed, namesBoundBy } from "../../src/analysis/identifiers.js";
import { mayBeThenable } from "../../src/analysis/thenables.js";
import { contains, ownerOf } from "../../src/analysis/tree.js";
import { commentsIn, isNextLineDirective } from "../../src/analysis/trivia.js";
import { TypedCannotThrow } from "../../src/analysis/typed-cannot-throw.js";
import { cleanupAround, isCaughtLocally, isInFinally } from "../../src/analysis/unwinding.js";
import { isWrittenElsewhere } from "../../src/analysis/variables.js";
import { ts } from "../../src/compiler/ts.js";
import { membersIn } from "../../src/uses/members.js";
import { returnsIn } from "./endings.js";
import type { Arrival, Treatment } from "./model.js";

function withParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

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
  const { declaration } = call.callee;
  const hasNoValue = ts.isBlock(declaration.body) && returnsIn(declaration).every(({ expression }) => !expression);
  const isLast =
    ts.isBlock(statement.parent) &&
    statement.parent.parent === owner &&
    statement.parent.statements.at(-1) === statement;
  const isWhole = ts.isExpressionStatement(statement) && statement.expression === resultExpression(call);
  const isVoid =
    (ts.isFunctionLike(owner) ? owner.type?.getText() : undefined)?.replace(/^Promise<(.*)>$/, "$1") ?? "void";
  return hasNoValue && isLast && isWhole && isVoid === "void";
}

function canTakeStatementsBefore(statement: ts.Statement, call: ts.Node): boolean {
  const source = statement.getSourceFile();
  const comments = commentsIn(source, { start: statement.pos, end: call.getStart() });
  if (
    comments.some(
      ({ start, end }) =>
        isNextLineDirective(source.text.slice(start, end)) || source.text.startsWith("/** @type", start),
    )
  )
    return false;
  // The variable of a loop hides an outer one already in the loop's own head.
  const loopNames =
    ts.isForOfStatement(statement) && ts.isVariableDeclarationList(statement.initializer)
      ? statement.initializer.declarations
      : [];
  const isHidden = loopNames
    .flatMap(({ name }) => namesBoundBy(name))
    .some(({ text }) => identifiersNamed(text, call).length > 0);
  const isElseIf = ts.isIfStatement(statement) && ts.isIfStatement(statement.parent);
  return !isHidden && !isElseIf && !ts.isLabeledStatement(statement.parent);
}

/**
 * How a caller that returns a Result can pass this call's error on, if it can. `hoisted` holds the expressions
 * to its left that have moved above the statement already.
 */
export function passingOn(call: Arrival, isOwnerAsync: boolean, hoisted: ReadonlySet<ts.Node>): Treatment | undefined {
  const { node, file } = call;
  const owner = ownerOf(node);
  if (call.setbacks > 0 || isCaughtLocally(node) || isInFinally(node) || cleanupAround(node, file)) return undefined;
  if (isForwarded(call, owner, isOwnerAsync)) return { kind: "forward" };
  const expression = resultExpression(call);
  // `result.value()` would give the function the Result as its `this`.
  const leadUp = expression && !isCallee(expression) && leadUpTo(expression);
  if (!leadUp || !canTakeStatementsBefore(leadUp.statement, node)) return undefined;
  if (isLastWord(leadUp.statement, call, owner)) return { kind: "finish", statement: leadUp.statement };
  // What ran before the call will now run after it, so it must be nothing that fails, acts, or can be changed.
  const inert = new TypedCannotThrow(
    file,
    (earlier) => hoisted.has(earlier),
    (variable, access) =>
      access === "read" &&
      !isWrittenElsewhere(variable, owner) &&
      !variable.references.some((use) => contains(leadUp.statement, use) && isWritten(use)),
  );
  const isOwnMethod = (earlier: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(earlier) &&
    earlier.expression.kind === ts.SyntaxKind.ThisKeyword &&
    ts.isMethodDeclaration(file.checker.getSymbolAtLocation(earlier)?.valueDeclaration ?? earlier);
  const isReplaced = (earlier: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(earlier) &&
    (membersIn(file.source).mentions.get(earlier.name.text) ?? []).some(isWritten);
  const isInert = leadUp.earlier.every(({ node: earlier, converted }) =>
    converted
      ? inert.isPlainOperand(earlier)
      : !/\bDate\.now|Math\.random/.test(earlier.getText()) &&
        !isReplaced(withoutParentheses(earlier)) &&
        (isOwnMethod(withoutParentheses(earlier)) || inert.expression(earlier)),
  );
  return isInert ? { kind: "hoist", statement: leadUp.statement } : undefined;
}
