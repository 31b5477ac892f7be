import type { Range } from "../../src/0-base/range.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { isAsyncFunction } from "../../src/3-analyse/semantics/certainty.js";
import { isUnresolved } from "../../src/3-analyse/semantics/unresolved.js";
import {
  awaits,
  isAssignmentOperator,
  isCommaSequence,
  withoutParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { isNextLineDirective } from "../../src/3-analyse/syntax/tool-comments.js";
import { commentsIn, endWithComments } from "../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import type { TrySite } from "./site.js";
import type { Thunk } from "./split.js";
import { withImports } from "./types/printed-types.js";

export function insideBraces(block: ts.Block): Range {
  return { start: block.getStart() + 1, end: block.end - 1 };
}

/** The first `count` statements of the try block as a block, with new statements before and after them. */
export function blockOf({ block, printer }: TrySite, count: number, before: Code[] = [], after: Code[] = []): Code {
  const last = block.statements[count - 1];
  if (count === block.statements.length && before.length + after.length === 0) return keep(block);
  const { start, end } = insideBraces(block);
  const kept = printer.moved({ start, end: last && count < block.statements.length ? endWithComments(last) : end });
  return printer.block([...before, ...(kept ? [kept] : []), ...after]);
}

/** The statement as the only one of a thunk, if it is an expression statement. */
export function asOnlyEffect(statements: readonly ts.Statement[]): Thunk["only"] {
  const [statement] = statements;
  if (statements.length !== 1 || !statement || !ts.isExpressionStatement(statement)) return undefined;
  const expression = withoutParentheses(statement.expression);
  const assigns = ts.isBinaryExpression(expression) && isAssignmentOperator(expression.operatorToken.kind);
  return assigns ? undefined : { statement, expression, isValue: false };
}

interface ShortBody {
  expression: ts.Expression;
  isAsync: boolean;
}

function shortBodyOf({ only, returnType }: Thunk, { block, file, isAsync }: TrySite): ShortBody | undefined {
  const { callsThen = false, needsAsyncThunk = callsThen, failureProperties } = file.spell.target;
  // Where a success is the bare value, one that the statement only dropped could pass for a failure.
  if (!only || (failureProperties && !only.isValue)) return undefined;
  const around = commentsIn(file.source, { start: block.getStart(), end: endWithComments(only.statement) });
  if (around.some(({ start, end }) => isNextLineDirective(file.source.text.slice(start, end)))) return undefined;
  // In JavaScript, parentheses with a comment in front may be a cast.
  const hasComment =
    commentsIn(file.source, { start: only.statement.getStart(), end: only.expression.getStart() }).length > 0;
  if (hasComment) return undefined;
  const expression = withoutParentheses(only.expression);
  if (!ts.isAwaitExpression(expression)) {
    // An async thunk would wait for a promise that the statement only dropped.
    return isAsync && !only.isValue ? undefined : { expression, isAsync };
  }
  const promise = withoutParentheses(expression.expression);
  if (commentsIn(file.source, { start: expression.getStart(), end: promise.getStart() }).length > 0) return undefined;
  const type = returnType === undefined ? undefined : file.checker.getTypeAtLocation(promise);
  // A missing type may be a thenable that is no Promise, as the queries of database clients are.
  const isAny = type !== undefined && (type.flags & ts.TypeFlags.Any) !== 0 && !isUnresolved(promise, file.checker);
  const suitsReturnType = !type || isAny || type.getSymbol()?.name === "Promise";
  // A type's word is not enough for a wrapper that calls `then`: a mock or a look-up may give nothing.
  const givesPromise = (): boolean =>
    callsThen
      ? ts.isCallExpression(promise) && !ts.isOptionalChain(promise) && isAsyncFunction(promise.expression, file)
      : file.isTypeScript && file.checker.getTypeAtLocation(promise).getSymbol()?.name === "Promise";
  return { expression: promise, isAsync: awaits(promise) || !suitsReturnType || (needsAsyncThunk && !givesPromise()) };
}

export function arrow({ returnType }: Thunk, isAsync: boolean, site: TrySite): Code {
  const named = returnType === undefined ? undefined : withImports(returnType);
  const type = named === undefined ? "" : site.isAsync ? [": Promise<", named, ">"] : [": ", named];
  return [isAsync ? "async ()" : "()", type, " =>"];
}

/** Whether the line that opens the thunk stays within the width, if its Result has this name. */
export function opensWithinWidth(name: string, thunk: Thunk, site: TrySite): boolean {
  const head = arrow(thunk, shortBodyOf(thunk, site)?.isAsync ?? site.isAsync, site);
  return site.printer.firstLineFits(
    site.printer.text(["const ", name, " = ", site.file.spell.tryCatch([head, " "], site.isAsync)]),
  );
}

/** The statement that runs the thunk. `complete` puts the call into it. */
export function guardedStatement(
  thunk: Thunk,
  site: TrySite,
  edits: readonly Edit[],
  complete: (call: Code) => Code,
): Code {
  const { printer, file } = site;
  const statement = (...callback: Code[]): Code =>
    printer.statement(complete(file.spell.tryCatch(callback, site.isAsync)));
  const short = shortBodyOf(thunk, site);
  const asBlock = (): Code => statement(arrow(thunk, site.isAsync, site), " ", thunk.block);
  if (!short || !thunk.only) return asBlock();

  const { expression } = short;
  const head = arrow(thunk, short.isAsync, site);
  const moved = printer.moved(rangeOf(expression)) ?? "";
  const body = isCommaSequence(expression) || expression.getText().startsWith("{") ? ["(", moved, ")"] : moved;
  const inner = edits.filter(({ start, end }) => start >= expression.getStart() && end <= expression.end);
  const hugs =
    ts.isObjectLiteralExpression(expression) ||
    ts.isArrayLiteralExpression(expression) ||
    ts.isTemplateLiteral(expression);
  const comment = keepRange({ start: thunk.only.statement.end, end: endWithComments(thunk.only.statement) });
  const trailing = site.isFollowedClosely ? "" : comment;
  const oneLine = statement(head, " ", body);
  if (printer.fits(oneLine, inner)) return [oneLine, trailing];
  if (hugs && expression.getText().includes("\n")) return [oneLine, trailing];
  // A literal alone on the line below its arrow is a shape that no formatter leaves.
  if (hugs && !ts.isTemplateLiteral(expression) && short.isAsync === site.isAsync) return asBlock();
  if (!file.spell.endsWithThunk(site.isAsync)) return asBlock();
  const comma = printer.style.trailingComma ? "," : "";
  return statement(head, printer.indented([body, comma, comment]), printer.newline);
}
