import { relativePath } from "../../0-base/paths.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { membersOf } from "../../3-analyse/semantics/thenables.js";
import { isCaughtLocally } from "../../3-analyse/semantics/unwinding.js";
import { calleeName } from "../../3-analyse/syntax/expressions.js";
import { findAll, findInOwnCode, walk } from "../../3-analyse/syntax/tree.js";
import type { Document } from "../edits/document.js";
import { headsOf, ignoreCommentsIn } from "./ignored-sites.js";

/** Whether the function throws, or would pass on the error of a project function that does. */
function mayFail(declaration: ts.Node, checker: ts.TypeChecker, seen = new Set<ts.Node>()): boolean {
  const { body } = declaration as ts.FunctionLikeDeclaration;
  if (!body || seen.has(declaration)) return false;
  seen.add(declaration);
  const fails = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) ||
    (ts.isIdentifier(node) && /^unwrap(Result)?_*$/.test(node.text)) ||
    (ts.isCallExpression(node) && calleeMayFail(node, checker, seen));
  return findInOwnCode(body, fails).some((node) => !isCaughtLocally(node));
}

function calleeMayFail(call: ts.CallExpression, checker: ts.TypeChecker, seen?: Set<ts.Node>): boolean {
  const callee = checker.getResolvedSignature(call)?.declaration;
  return callee !== undefined && mayFail(callee, checker, seen);
}

function dropsResult({ expression }: ts.ExpressionStatement, checker: ts.TypeChecker): boolean {
  const type = checker.getTypeAtLocation(expression);
  return membersOf(checker.getAwaitedType(type) ?? type).some(
    (member) => member.getProperty("ok") && member.getProperty("error"),
  );
}

/** Where a comment would stand to cover the node, and whether a transform or a rule of `check` cares about it. */
function concernOf(node: ts.Node, checker: ts.TypeChecker): { heads: ts.Node[]; matters(): boolean } | undefined {
  if (ts.isTryStatement(node)) return { heads: [node], matters: () => node.catchClause !== undefined };
  if (ts.isThrowStatement(node)) return { heads: [node], matters: () => true };
  if (ts.isFunctionLike(node)) return { heads: headsOf(node), matters: () => mayFail(node, checker) };
  if (ts.isExpressionStatement(node)) return { heads: [node], matters: () => dropsResult(node, checker) };
  if (!ts.isCallExpression(node)) return undefined;
  const name = calleeName(node) ?? "";
  const heads = ts.isPropertyAccessExpression(node.expression) ? [node, node.expression.name] : [node];
  const guardsPromise = (): boolean =>
    /^try(Catch|Result)$/.test(name) &&
    node.arguments.some((argument) =>
      checker
        .getTypeAtLocation(argument)
        .getCallSignatures()
        .some((signature) => signature.getReturnType().getProperty("then")),
    );
  return {
    heads,
    matters: () => name === "catch" || (name === "then" && node.arguments.length > 1) || guardsPromise(),
  };
}

/** The ignore comments that suppress nothing, whichever transforms and rules are selected. */
export function idleIgnoresIn(source: ts.SourceFile, checker: ts.TypeChecker): Range[] {
  const comments = ignoreCommentsIn(source);
  const idle = new Set(comments.all);
  walk(source, (node) => {
    const concern = concernOf(node, checker);
    const covering = [comments.file, ...(concern?.heads ?? []).map(comments.above)].filter(
      (each) => each !== undefined,
    );
    if (covering.some((comment) => idle.has(comment)) && concern?.matters()) {
      for (const comment of covering) idle.delete(comment);
    }
  });
  // An ignored file also keeps the functions that it calls as they are.
  const vetoes = (): boolean => findAll(source, ts.isCallExpression).some((call) => calleeMayFail(call, checker));
  if (comments.file && idle.has(comments.file) && vetoes()) idle.delete(comments.file);
  return [...idle];
}

export function idleIgnoreNotices(document: Document, program: ts.Program, cwd: string): string[] {
  const source = program.getSourceFile(document.path);
  if (!source) return [];
  return idleIgnoresIn(source, program.getTypeChecker()).map(({ start }) => {
    const { line } = document.locate(document.originalPosition(start));
    return `The ignore comment at ${relativePath(cwd, document.path)}:${line} suppresses nothing. Remove it, or move it directly above its site.`;
  });
}
