import type { Range } from "../../src/0-base/range.js";
import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { isAsyncFunction, isPromise, mayBeMissing } from "../../src/3-analyse/semantics/certainty.js";
import { canTakeStatementsBefore, isInert } from "../../src/3-analyse/semantics/hoisting.js";
import { TypedCannotThrow } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { leadUpTo } from "../../src/3-analyse/syntax/evaluation-order.js";
import {
  atRuntime,
  awaits,
  isPrimitiveLiteral,
  withoutParentheses,
  withParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { startsLine } from "../../src/3-analyse/syntax/trivia.js";
import type { FileContext } from "../../src/4-plan/transform.js";

/** `promise.catch(onError)` or `promise.then(onValue, onError)`. */
export type ChainCall = ts.CallExpression & { expression: ts.PropertyAccessExpression };

/** Where the awaited value goes. */
export type Destination =
  | { kind: "nowhere" | "return" | "expression" }
  | { kind: "assign"; target: ts.Identifier }
  | { kind: "declare"; declaration: ts.VariableDeclaration };

export interface Chain {
  call: ChainCall;
  promise: ts.Expression;
  onValue: ts.Expression | undefined;
  onError: ts.Expression;
  /** The await, with any parentheses around it. */
  awaited: ts.Expression;
  statement: ts.Statement;
  extent: Range;
  destination: Destination;
  file: FileContext;
}

export function isChainCall(node: ts.Node): node is ChainCall {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const last = node.arguments.at(-1);
  const isData =
    !last || isPrimitiveLiteral(last) || ts.isObjectLiteralExpression(last) || ts.isArrayLiteralExpression(last);
  const { text } = node.expression.name;
  return !isData && node.arguments.length === (text === "catch" ? 1 : text === "then" ? 2 : -1);
}

function destinationOf(awaited: ts.Node, statement: ts.Statement, file: FileContext): Destination {
  const { parent } = awaited;
  if (parent === statement && ts.isExpressionStatement(parent)) return { kind: "nowhere" };
  if (ts.isReturnStatement(parent)) return { kind: "return" };
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && /^(const|let) /.test(statement.getText())) {
    return ts.isVariableDeclarationList(parent.parent) && parent.parent.declarations.length === 1
      ? { kind: "declare", declaration: parent }
      : { kind: "expression" };
  }
  const isStore =
    ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isExpressionStatement(parent.parent);
  return isStore && ts.isIdentifier(parent.left) && file.variables.of(parent.left)
    ? { kind: "assign", target: parent.left }
    : { kind: "expression" };
}

/** The statement that the await can move in front of: nothing that runs before it there can fail, act or change. */
function statementOf(awaited: ts.Node, file: FileContext): ts.Statement | undefined {
  const leadUp = leadUpTo(awaited);
  if (!leadUp || !ts.isStatement(leadUp.statement) || ts.isForOfStatement(leadUp.statement)) return undefined;
  const canMove =
    canTakeStatementsBefore(leadUp.statement, awaited, awaited.end) && isInert(leadUp, ownerOf(awaited), file);
  return canMove ? leadUp.statement : undefined;
}

export function describeChain(call: ChainCall, file: FileContext): Chain | Refusal {
  const promise = call.expression.expression;
  if (ts.isOptionalChain(call) || !isPromise(atRuntime(promise), file)) return { reason: "not-a-promise" };
  const { parent } = withParentheses(call);
  if (!ts.isAwaitExpression(parent)) return { reason: "not-awaited" };
  // Calling `catch` on nothing throws, where awaiting nothing does not.
  if (mayBeMissing(promise, file))
    return { reason: "not-a-promise", message: "It may be undefined, which its type would not show" };
  const awaited = withParentheses(parent) as ts.Expression;
  const statement = statementOf(awaited, file);
  if (!statement) return { reason: "mid-expression" };
  const [first, second] = call.arguments.map(withoutParentheses) as [ts.Expression, ts.Expression?];
  return {
    call,
    promise,
    onValue: second && first,
    onError: second ?? first,
    awaited,
    statement,
    extent: extentOf(statement),
    destination: destinationOf(awaited, statement, file),
    file,
  };
}

/** Whether making the promise cannot throw. What it throws before there is a promise, `.catch` never saw. */
export function onlyRejects(promise: ts.Expression, file: FileContext): boolean {
  const safe = new TypedCannotThrow(file, () => false);
  const node = withoutParentheses(promise);
  if (!ts.isCallExpression(node)) return ts.isIdentifier(node) && safe.expression(node);
  if (awaits(node) || !node.arguments.every((argument) => safe.expression(argument))) return false;
  const callee = node.expression;
  // A method can be overridden by one that is not async.
  if (!ts.isPropertyAccessExpression(callee)) return safe.expression(callee) && isAsyncFunction(callee, file);
  return (
    /^(then|catch|finally)$/.test(callee.name.text) &&
    isPromise(atRuntime(callee.expression), file) &&
    !mayBeMissing(callee.expression, file) &&
    onlyRejects(callee.expression, file)
  );
}

/** The text that is rewritten. A doc comment goes with its variable; a semicolon that opens the next line stays. */
export function extentOf(statement: ts.Statement): Range {
  const source = statement.getSourceFile();
  // At the top of a file, a doc comment may be the licence.
  const takesDoc = ts.isVariableStatement(statement) && statement !== source.statements[0];
  const last = statement.getLastToken();
  const guardsNextLine = last?.kind === ts.SyntaxKind.SemicolonToken && startsLine(source.text, last.getStart());
  const doc = takesDoc ? ts.getLeadingCommentRanges(source.text, statement.pos)?.at(-1) : undefined;
  const isDoc = doc && /^\/\*\*[^]*\*\/[ \t]*(\r?\n[ \t]*)?$/.test(source.text.slice(doc.pos, statement.getStart()));
  return { start: isDoc ? doc.pos : statement.getStart(), end: guardsNextLine ? last.pos : statement.end };
}
