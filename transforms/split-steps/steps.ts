import { ts } from "../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../src/3-analyse/semantics/cannot-throw.js";
import { isPromiseLike, mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import {
  assignmentIn,
  awaits,
  isAnonymousDefinition,
  isUsingDeclaration,
  withoutParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import { isVar, namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { jumpsOutOf } from "../../src/3-analyse/syntax/jumps.js";
import { findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import { isNextLineDirective } from "../../src/3-analyse/syntax/tool-comments.js";
import { commentsIn } from "../../src/3-analyse/syntax/trivia.js";
import type { TrySite } from "../try-catch/site.js";

/** One statement of the try block, by what has to be done about it. */
export type Step = { statement: ts.Statement } &
  /** It cannot throw, and stays as it is. */
  (
    | { kind: "safe" }
    /** It runs whole inside a thunk, which hands back the names that it declares. */
    | { kind: "whole"; names: ts.Identifier[] }
    | { kind: "declare"; value: ts.Expression; declaration: ts.VariableDeclaration }
    | { kind: "assign"; value: ts.Expression; target: ts.Expression }
    | { kind: "return"; value: ts.Expression }
  );

function isDeclaredFunction(statement: ts.Statement): boolean {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return (
    declarations.length > 0 &&
    declarations.every(({ name, initializer }) => ts.isIdentifier(name) && ts.isFunctionLike(initializer))
  );
}

function withValue(statement: ts.Statement, safe: CannotThrow): Step | undefined {
  if (ts.isReturnStatement(statement))
    return statement.expression && { kind: "return", statement, value: statement.expression };
  const assignment = assignmentIn(statement);
  if (assignment && safe.isAssignable(assignment.left))
    return { kind: "assign", statement, value: assignment.right, target: assignment.left };
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  if (!declaration?.initializer || second || !ts.isIdentifier(declaration.name)) return undefined;
  return { kind: "declare", statement, value: declaration.initializer, declaration };
}

/** Whether nothing is left to do once the awaited promise has settled. Only then does a pause after it go unnoticed. */
function endsWithAwait(step: Step): boolean {
  const { statement } = step;
  const expression =
    "value" in step ? step.value : ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const last = expression ?? (second ? undefined : declaration?.initializer);
  return last !== undefined && ts.isAwaitExpression(withoutParentheses(last));
}

function stepOf(statement: ts.Statement, isLast: boolean, { file }: TrySite): Step | string {
  const isUnscoped = (node: ts.Node): boolean =>
    ts.isVariableDeclarationList(node) && (isVar(node) || isUsingDeclaration(node));
  const declaresMore = namesDeclaredBy([statement]).length > 0 && !ts.isVariableStatement(statement);
  if (declaresMore || findInOwnCode(statement, isUnscoped).length > 0)
    return "It declares something other than a const or a let";
  const safe = new CannotThrow(file.variables);
  // Out of its block, a bare string could become a directive.
  if (
    ts.isThrowStatement(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression))
  )
    return "One of its statements is no step";
  if (safe.statement(statement) || isDeclaredFunction(statement)) return { kind: "safe", statement };

  const valued = withValue(statement, safe);
  const value = valued && "value" in valued ? valued.value : undefined;
  const isPlain =
    value &&
    !isAnonymousDefinition(value) &&
    commentsIn(file.source, { start: statement.getStart(), end: value.getStart() }).length === 0;
  const step: Step = valued && isPlain ? valued : { kind: "whole", statement, names: namesDeclaredBy([statement]) };
  if (step.kind === "whole" && jumpsOutOf(statement).length > 0)
    return "A statement that can throw also jumps out of the block";
  if (step.kind === "whole" && step.names.some(({ text }) => text === "then")) return "A step declares `then`";
  if (step.kind === "whole" && step.names.some((name) => file.variables.of(name)?.writes.length))
    return "A pattern declares a variable that changes later";
  // While the step runs, it fills variables of its thunk, which a closure from above would not see.
  const isReadAbove = (name: ts.Identifier): boolean =>
    file.variables.of(name)?.references.some(({ end }) => end <= statement.pos) ?? false;
  if (step.kind === "whole" && step.names.some(isReadAbove)) return "Code above a step reads what that step declares";
  if (!awaits(statement)) {
    const isForbidden =
      file.spell.target.forbidsPromiseThunk && isPlain && isPromiseLike(file.checker.getTypeAtLocation(value));
    return isForbidden ? "A step gives a promise, which the target's wrapper does not take" : step;
  }
  if (isPlain && mayBeThenable(value, file)) return "A step that awaits gives a promise that it does not wait for";
  return isLast || endsWithAwait(step) ? step : "A step goes on after its await";
}

/** The steps of the try block, or why it is not a line of steps. */
export function stepsOf(site: TrySite): Step[] | string {
  const { block, file } = site;
  const hasDirective = commentsIn(file.source, { start: block.pos, end: block.end }).some(({ start, end }) =>
    isNextLineDirective(file.source.text.slice(start, end)),
  );
  if (hasDirective) return "It holds a comment that speaks to a tool about the next line";
  const steps = block.statements.map((statement) => stepOf(statement, statement === block.statements.at(-1), site));
  const flaw = steps.find((step) => typeof step === "string");
  const found = steps.filter((step) => typeof step !== "string");
  return (
    flaw ??
    (found.filter(({ kind }) => kind !== "safe").length < 2 ? "It has fewer than two steps that can fail" : found)
  );
}
