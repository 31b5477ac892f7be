import { ts } from "../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../src/3-analyse/semantics/cannot-throw.js";
import { mayBeThenable, membersOf } from "../../src/3-analyse/semantics/thenables.js";
import { cleanupAround } from "../../src/3-analyse/semantics/unwinding.js";
import { atRuntime, calleeName, isAsync } from "../../src/3-analyse/syntax/expressions.js";
import { canComplete, jumpsOutOf } from "../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import type { FunctionWithBody } from "./model.js";

export function returnsIn({ body }: FunctionWithBody): ts.ReturnStatement[] {
  return ts.isBlock(body) ? findInOwnCode(body, ts.isReturnStatement) : [];
}

export function returnedBy(declaration: FunctionWithBody): (ts.Expression | undefined)[] {
  const { body } = declaration;
  return ts.isBlock(body) ? returnsIn(declaration).map(({ expression }) => expression) : [body];
}

/** The type of what a caller gets, after awaiting it if the function is async. */
export function valueTypeOf(declaration: FunctionWithBody, { checker }: FileContext): ts.Type {
  const type = checker.getSignatureFromDeclaration(declaration)?.getReturnType() ?? checker.getAnyType();
  return ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Async
    ? (checker.getAwaitedType(type) ?? type)
    : type;
}

function endsInSwitch(statement: ts.Statement | undefined): boolean {
  if (!statement || !canComplete(statement)) return false;
  if (ts.isBlock(statement)) return endsInSwitch(statement.statements.at(-1));
  if (ts.isIfStatement(statement))
    return endsInSwitch(statement.thenStatement) || endsInSwitch(statement.elseStatement);
  if (ts.isTryStatement(statement))
    return endsInSwitch(statement.tryBlock) || endsInSwitch(statement.catchClause?.block);
  return ts.isSwitchStatement(statement) && !statement.caseBlock.clauses.some(ts.isDefaultClause);
}

function endsInCall(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (!canComplete(statement)) return true;
  if (ts.isBlock(statement)) return endsInCall(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return endsInCall(statement.thenStatement) && endsInCall(statement.elseStatement);
  if (ts.isTryStatement(statement))
    return endsInCall(statement.tryBlock) && endsInCall(statement.catchClause?.block ?? statement.tryBlock);
  if (ts.isSwitchStatement(statement)) return endsInCall(statement.caseBlock.clauses.at(-1)?.statements.at(-1));
  return ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression);
}

/**
 * Whether control reaches the end of the function, where it must then return `ok(undefined)`. An open switch is
 * exhaustive only by its types: a value outside them would come back as a bare `undefined`, which is no Result.
 */
export function endingOf(declaration: FunctionWithBody, file: FileContext): "closed" | "reached" | "open-switch" {
  const { body } = declaration;
  if (!ts.isBlock(body) || !canComplete(body)) return "closed";
  if (!file.isChecked) return "reached";
  const type = valueTypeOf(declaration, file);
  const emptyFlags = ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  if (
    membersOf(type).some(({ flags }) => flags & emptyFlags) ||
    file.checker.isTypeAssignableTo(file.checker.getUndefinedType(), type)
  )
    return "reached";
  if (endsInSwitch(body)) return "open-switch";
  // The compiler found the end unreachable, so the last call is one that never returns, such as process.exit().
  return endsInCall(body) ? "closed" : "reached";
}

function makesOwnPromise(value: ts.Expression, { checker }: FileContext): boolean {
  const node = atRuntime(value);
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  const declaration = checker.getResolvedSignature(node)?.declaration;
  const isBuiltIn =
    declaration && /^Promise(Constructor)?$/.test((declaration.parent as ts.NamedDeclaration).name?.getText() ?? "");
  return declaration !== undefined && (isAsync(declaration) || (isBuiltIn === true && calleeName(node) !== "resolve"));
}

/**
 * Whether the function returns, through a cleanup that can still cancel the return, a promise that others may hold.
 * Wrapping its value takes a second promise, whose rejection nobody would then handle.
 */
export function returnsSharedPromisePastCleanup(declaration: FunctionWithBody, file: FileContext): boolean {
  const quiet = new CannotThrow(file.variables);
  const canCancel = (exit: ts.Node, above: ts.Node): boolean => {
    const cleanup = ts.isTryStatement(above) ? above.finallyBlock : undefined;
    return (
      cleanup !== undefined && exit.end <= cleanup.pos && (!quiet.statement(cleanup) || jumpsOutOf(cleanup).length > 0)
    );
  };
  return (
    isAsync(declaration) &&
    returnsIn(declaration).some(
      (exit) =>
        exit.expression &&
        (ancestorsOf(exit, declaration).some((above) => canCancel(exit, above)) || cleanupAround(exit, file)) &&
        mayBeThenable(exit.expression, file) &&
        !makesOwnPromise(exit.expression, file),
    )
  );
}
