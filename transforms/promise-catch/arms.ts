import { ts } from "../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../src/3-analyse/semantics/cannot-throw.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import {
  isAnonymousDefinition,
  isAssignmentOperator,
  isCommaSequence,
  withoutParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import { namesBoundBy } from "../../src/3-analyse/syntax/identifiers.js";
import { canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { endWithComments } from "../../src/3-analyse/syntax/trivia.js";
import { edited, keep, keepRange, readInPlace, replace, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import type { Printer } from "../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import { needsAny } from "../try-catch/catch-variable.js";
import { usesToInline, type Callback } from "./callbacks.js";

/** What happens after the promise has fulfilled, or after it has rejected. */
export interface Arm {
  statements: Code[];
  /** What the chain then resolves to. Undefined if the statements always leave. */
  value: Code | undefined;
  /** The value as a statement of its own, if it has to be evaluated even when nobody takes it. */
  effect?: Code;
  /** The statements hold returns, which have become those of the surrounding function. */
  returnsEarly: boolean;
  /** The comment behind the final return, which belongs on the line of the value. */
  remark?: Code;
}

export function plainArm(value: Code): Arm {
  return { statements: [], value, returnsEarly: false };
}

function isConsoleCall(value: ts.Expression, { variables }: FileContext): boolean {
  const holder =
    ts.isCallExpression(value) && ts.isPropertyAccessExpression(value.expression) && value.expression.expression;
  return holder && ts.isIdentifier(holder) && holder.text === "console" && variables.isBuiltIn(holder);
}

function needsAwait(value: ts.Expression, file: FileContext): boolean {
  const node = withoutParentheses(value);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return needsAwait(node.right, file);
  return !isConsoleCall(node, file) && mayBeThenable(node, file);
}

/** The chain waited for whatever its callback returned. */
function settled(value: ts.Expression, code: Code, file: FileContext): Code {
  const bindsLoosely =
    isCommaSequence(value) ||
    ts.isConditionalExpression(value) ||
    (ts.isBinaryExpression(value) && isAssignmentOperator(value.operatorToken.kind));
  // Assigned to a variable, a bare function would be named after it.
  if (isAnonymousDefinition(value)) return ["[", code, "][0]"];
  if (!needsAwait(value, file)) return bindsLoosely ? ["(", code, ")"] : code;
  return ts.isLeftHandSideExpression(value) ? ["await ", code] : ["await (", code, ")"];
}

function declaration(
  parameter: ts.ParameterDeclaration,
  input: Code,
  isAny: boolean,
  printer: Printer,
  file: FileContext,
): Code[] {
  const keyword = namesBoundBy(parameter.name).some((part) => file.variables.of(part)?.writes.length)
    ? "let "
    : "const ";
  const implicit = isAny && file.isTypeScript ? [": ", file.spell.uncheckedType()] : "";
  const type = parameter.type ? [": ", keep(parameter.type)] : implicit;
  return [
    ...(isAny && !file.isTypeScript ? ["/** @type {any} */"] : []),
    printer.statement(keyword, keep(parameter.name), type, " = ", input),
  ];
}

/** The callback as code that runs in place, on `input`. */
export function armOf(callback: Callback, input: Code, isError: boolean, printer: Printer, file: FileContext): Arm {
  if (callback.kind === "named") {
    const call = [keep(callback.node), "(", callback.takesArgument ? input : "", ")"];
    const value = callback.node.getText().startsWith("console.") ? call : ["await ", call];
    return { ...plainArm(value), effect: value };
  }
  const { node, parameter, returns } = callback;
  const isAny = isError && parameter !== undefined && needsAny(parameter.name, { file }, { keepAny: false });
  const uses = usesToInline(callback, file);
  const keepsType = parameter?.type !== undefined && !(isError && /^(unknown|any)$/.test(parameter.type.getText()));
  const inlined = uses?.length === 0 || !(isAny || keepsType) ? uses : undefined;
  const binding = parameter && !inlined ? declaration(parameter, input, isAny, printer, file) : [];
  const reads = (inlined ?? []).map((use) => readInPlace(use, input));
  const onlyReads = new CannotThrow(file.variables, (_, access) => access === "read");
  const ending = (value: ts.Expression | undefined, statements: Code[]): Arm => {
    if (!value) return { ...plainArm("undefined"), statements };
    const code = edited(printer.moved(rangeOf(value)) ?? "", reads);
    const arm = { ...plainArm(settled(value, code, file)), statements };
    if (needsAwait(value, file)) return { ...arm, effect: arm.value };
    return onlyReads.expression(value) ? arm : { ...arm, effect: code };
  };
  const { body } = node;
  if (!ts.isBlock(body)) return ending(withoutParentheses(body), binding);

  const last = body.statements.at(-1);
  const final = last && ts.isReturnStatement(last) && returns.length === 1 ? last : undefined;
  const awaited: Edit[] = (final ? [] : returns).flatMap(({ expression }) =>
    expression ? replace(expression, settled(expression, keep(expression), file)) : [],
  );
  const kept = printer.moved({ start: body.getStart() + 1, end: final?.getStart() ?? body.end - 1 });
  // Parentheses stay where they may hold a comment.
  const returned =
    final?.expression && (/\/[/*]/.test(final.getText()) ? final.expression : withoutParentheses(final.expression));
  const arm = ending(returned, [...binding, ...(kept ? [edited(kept, [...awaited, ...reads])] : [])]);
  if (final) return { ...arm, remark: keepRange({ start: final.end, end: endWithComments(final) }) };
  return { ...arm, value: canComplete(body) ? arm.value : undefined, returnsEarly: returns.length > 0 };
}
