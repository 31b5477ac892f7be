import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeMissing } from "../../../src/3-analyse/semantics/certainty.js";
import { constructsError } from "../../../src/3-analyse/semantics/error-values.js";
import { isPromiseLike, mayBeThenable, membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import { cleanupAround, isInTryStatement } from "../../../src/3-analyse/semantics/unwinding.js";
import {
  isAnonymousDefinition,
  isCommaSequence,
  withoutParentheses,
} from "../../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import {
  commentsIn,
  indentationAt,
  semicolonIfRunningOn,
  startsLine,
  trimmed,
} from "../../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../../src/4-plan/transform.js";
import { armsOf } from "../choices.js";
import { endingOf, returnsIn } from "../endings.js";
import { givesBarePromise, type Candidate } from "../model.js";
import { asConditional, isShortCircuit } from "../short-circuits.js";
import { givesUnwantedValue } from "../unwanted-values.js";
import { isMultiLineCall, onOwnLines, thenAfter } from "./wrapping.js";

type Exit = ts.ReturnStatement | ts.ThrowStatement;

/** The value with the comments before it, one of which may be a JSDoc cast. */
function operandOf(value: ts.Expression, isArgument = true): Code {
  const source = value.getSourceFile();
  const start = commentsIn(source, { start: value.pos, end: value.getStart() })[0]?.start;
  const whole = keepRange({ start: start ?? value.getStart(), end: value.end });
  if (isCommaSequence(value)) return ["(", whole, ")"];
  // As a property's value, a bare function would be named after the property.
  if (!isArgument) return isAnonymousDefinition(value) ? ["[", whole, "][0]"] : whole;
  if (start !== undefined) return whole;
  // The parentheses that kept a value on the line of its `return` can be the call's own.
  const isOnlyForLayout =
    ts.isParenthesizedExpression(value) && !isCommaSequence(value.expression) && !/\/[/*]/.test(value.getText());
  return isOnlyForLayout ? keepRange({ start: value.getStart() + 1, end: value.end - 1 }) : keep(value);
}

/** `return wrap(value)`, with the value on a line of its own if the wrapper pushes it past the width. */
function returning(
  exit: Exit,
  value: ts.Expression,
  operand: Code,
  wrap: (operand: Code) => Code,
  { file }: Candidate,
): Edit {
  const { source, style } = file;
  const start = exit.getStart();
  const printer = new Printer(source, style, indentationAt(source.text, start));
  const oneLine = ["return ", wrap(operand)];
  const outgrowsLine = printer.fits(keep(exit)) && !printer.fits(printer.statement(oneLine));
  const hugs = ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
  const breaks =
    file.spell.isCall(ts.isThrowStatement(exit) ? "err" : "ok") &&
    startsLine(source.text, start) &&
    !hugs &&
    (outgrowsLine || isMultiLineCall(value));
  const code = breaks ? ["return ", wrap(onOwnLines(operand, printer))] : oneLine;
  return { start, end: value.end, code: [code, semicolonIfRunningOn(exit)] };
}

function isTight(value: ts.Expression): boolean {
  return ts.isLeftHandSideExpression(value) && !(ts.isNewExpression(value) && !value.arguments);
}

function tightly(value: ts.Expression): Code {
  return isTight(value) ? keep(value) : ["(", keep(value), ")"];
}

export function chainedOk(promise: ts.Expression, file: FileContext): Code {
  const settled =
    ts.isCallExpression(promise) && promise.expression.getText() === "Promise.resolve" && !promise.typeArguments
      ? promise.arguments
      : undefined;
  const [value] = settled ?? [];
  const commentCount = (node: ts.Node | undefined): number =>
    node ? commentsIn(file.source, rangeOf(node)).length : 0;
  if (settled && commentCount(promise) === commentCount(value) && (!value || !mayBeThenable(value, file)))
    return ["Promise.resolve(", file.spell.ok(value ? keep(value) : "undefined"), ")"];
  return [tightly(promise), thenAfter(promise, "ok", file)];
}

function conciseEdit(body: ts.Expression, candidate: Candidate): Edit {
  const { file, isAsync } = candidate;
  if (givesBarePromise(candidate)) return { ...rangeOf(body), code: chainedOk(body, file) };
  const inner = file.spell.isCall("ok") ? operandOf(body) : keep(body);
  const value =
    isAsync && mayBeThenable(body, file)
      ? ["await ", tightly(body)]
      : givesUnwantedValue(body, candidate)
        ? ["void ", tightly(body)]
        : /\/[/*]/.test(body.getFullText())
          ? keep(body)
          : inner;
  return { ...rangeOf(body), code: file.spell.isCall("ok") ? file.spell.ok(value) : ["(", file.spell.ok(value), ")"] };
}

function succeeding(exit: ts.ReturnStatement, value: ts.Expression, candidate: Candidate): Edit {
  const { file, isAsync } = candidate;
  const { spell, checker } = file;
  if (givesBarePromise(candidate)) return replace(value, chainedOk(value, file));
  if (!isAsync || !mayBeThenable(value, file))
    return returning(exit, value, operandOf(value, spell.isCall("ok")), (operand) => spell.ok(operand), candidate);
  const whole = keepRange({
    start: trimmed(file.source.text, { start: value.pos, end: value.end }).start,
    end: value.end,
  });
  const tight = isTight(value) ? whole : ["(", whole, ")"];
  if (!isInTryStatement(exit) && !cleanupAround(exit, file))
    return returning(exit, value, ["await ", tight], (operand) => spell.ok(operand), candidate);
  // An `await` here would bring the rejection into the catch, and hold up the finally.
  const type = checker.getTypeAtLocation(value);
  const isPromise =
    file.isTypeScript &&
    !mayBeMissing(value, file) &&
    isPromiseLike(type) &&
    membersOf(type).every((member) => member.getSymbol()?.name === "Promise");
  const promise = isPromise ? tight : ["Promise.resolve(", operandOf(value), ")"];
  return {
    start: exit.getStart(),
    end: value.end,
    code: ["return ", promise, thenAfter(isPromise ? value : exit, "ok", file)],
  };
}

/** In a returned conditional, some arms give Results already. The others become successes. */
function armEdits(choice: ts.Expression, forwarded: ReadonlySet<ts.Node>, candidate: Candidate): Edit[] {
  const { file, isAsync } = candidate;
  const success = (arm: ts.Expression): Code =>
    givesBarePromise(candidate)
      ? chainedOk(arm, file)
      : file.spell.ok(isAsync && mayBeThenable(arm, file) ? ["await ", tightly(arm)] : keep(arm));
  const whole = withoutParentheses(choice);
  if (isShortCircuit(whole))
    return [replace(whole, asConditional(whole, whole.left.getText(), success(whole.left), file))];
  return armsOf(choice).flatMap((arm) => (forwarded.has(arm) ? [] : replace(arm, success(arm))));
}

function finalReturn({ declaration: { body }, file }: Candidate): Edit {
  const { source, style, spell } = file;
  const last = (body as ts.Block).statements.at(-1) ?? body;
  const { end } = trimmed(source.text, { start: body.getStart(), end: body.end - 1 });
  const statement = ["return ", spell.ok("undefined"), style.semicolon];
  const margin = startsLine(source.text, last.getStart())
    ? indentationAt(source.text, last.getStart())
    : indentationAt(source.text, body.end - 1) + style.indent;
  const isOneLine = !source.text.slice(body.getStart(), body.end).includes("\n");
  const isEnded = source.text[last.end - 1] === ";";
  return { start: end, end, code: isOneLine ? [isEnded ? " " : "; ", statement] : [`\n${margin}`, statement] };
}

function bareReturn(exit: ts.ReturnStatement, { file }: Candidate): Edit {
  const start = exit.getStart();
  return {
    start,
    end: start + "return".length,
    code: ["return ", file.spell.ok("undefined"), semicolonIfRunningOn(exit)],
  };
}

/** Turns each way out of the function into a Result. `forwarded` holds the calls that are one already, and `failures` the throws that have one at hand. */
export function bodyEdits(
  candidate: Candidate,
  forwarded: ReadonlySet<ts.Node>,
  failures: ReadonlyMap<ts.Node, Code>,
): Edit[] {
  const { declaration, file, throws } = candidate;
  const { body } = declaration;
  const isForwarded = (value: ts.Expression): boolean => {
    const whole = withoutParentheses(value);
    return armsOf(isShortCircuit(whole) ? whole.right : whole).some((arm) => forwarded.has(arm));
  };
  if (!ts.isBlock(body))
    return isForwarded(body) ? armEdits(body, forwarded, candidate) : [conciseEdit(body, candidate)];
  const last = body.statements.at(-1);
  const isFinished = last !== undefined && ts.isExpressionStatement(last) && isForwarded(last.expression);
  return [
    ...throws.map((exit) =>
      failures.has(exit)
        ? {
            start: exit.getStart(),
            end: exit.expression.end,
            code: ["return ", failures.get(exit) ?? "", semicolonIfRunningOn(exit)],
          }
        : returning(
            exit,
            exit.expression,
            operandOf(exit.expression, file.spell.isCall("err")),
            (operand) =>
              file.spell.err(operand, !file.spell.target.errorsOnly || constructsError(exit.expression, file.checker)),
            candidate,
          ),
    ),
    ...returnsIn(declaration).flatMap((exit) => {
      if (!exit.expression) return bareReturn(exit, candidate);
      return isForwarded(exit.expression)
        ? armEdits(exit.expression, forwarded, candidate)
        : succeeding(exit, exit.expression, candidate);
    }),
    ...(!isFinished && endingOf(declaration, file) === "reached" ? [finalReturn(candidate)] : []),
  ];
}
