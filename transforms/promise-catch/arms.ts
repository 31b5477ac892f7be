import { CannotThrow } from "../../src/analysis/cannot-throw.js";
import {
  isAnonymousDefinition,
  isAssignmentOperator,
  isCommaSequence,
  withoutParentheses,
} from "../../src/analysis/expressions.js";
import { namesBoundBy } from "../../src/analysis/identifiers.js";
import { canComplete } from "../../src/analysis/jumps.js";
import { mayBeThenable } from "../../src/analysis/thenables.js";
import { rangeOf } from "../../src/analysis/tree.js";
import { ts } from "../../src/compiler/ts.js";
import { edited, keep, readInPlace, replace, type Code, type Edit } from "../../src/edits/code.js";
import type { Printer } from "../../src/edits/printer.js";
import type { FileContext } from "../../src/engine/transform.js";
import { needsAny } from "../try-catch/catch-variable.js";
import { usesToInline, type Callback } from "./callbacks.js";

/** What happens after the promise has fulfilled, or after it has rejected. */
export interface Arm {
  statements: Code[];
  /** What the chain then resolves to. Undefined if the statements always leave. */
  value: Code | undefined;
  /** Whether the value has to be evaluated even if nobody takes it. */
  hasEffect: boolean;
  /** The statements hold returns, which have become those of the surrounding function. */
  returnsEarly: boolean;
}

export function plainArm(value: Code): Arm {
  return { statements: [], value, hasEffect: false, returnsEarly: false };
}

/** The chain waited for whatever its callback returned. */
function settled(value: ts.Expression, code: Code, file: FileContext): Code {
  const bindsLoosely =
    isCommaSequence(value) ||
    ts.isConditionalExpression(value) ||
    (ts.isBinaryExpression(value) && isAssignmentOperator(value.operatorToken.kind));
  // Assigned to a variable, a bare function would be named after it.
  if (isAnonymousDefinition(value)) return ["[", code, "][0]"];
  const isConsoleCall = ts.isCallExpression(value) && /^console\.\w+$/.test(value.expression.getText());
  if (isConsoleCall || !mayBeThenable(value, file)) return bindsLoosely ? ["(", code, ")"] : code;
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
  const type = parameter.type ? [": ", keep(parameter.type)] : isAny && file.isTypeScript ? ": any" : "";
  return [
    ...(isAny && !file.isTypeScript ? ["/** @type {any} */"] : []),
    printer.statement(keyword, keep(parameter.name), type, " = ", input),
  ];
}

/** The callback as code that runs in place, on `input`. */
export function armOf(callback: Callback, input: Code, isError: boolean, printer: Printer, file: FileContext): Arm {
  if (callback.kind === "named") {
    const call = [keep(callback.node), "(", callback.takesArgument ? input : "", ")"];
    return { ...plainArm(callback.node.getText().startsWith("console.") ? call : ["await ", call]), hasEffect: true };
  }
  const { node, parameter, returns } = callback;
  const isAny = isError && parameter !== undefined && needsAny(parameter.name, { file }, { keepAny: false });
  const uses = usesToInline(callback, file);
  const keepsType = parameter?.type !== undefined && !/^(unknown|any)$/.test(parameter.type.getText());
  const inlined = uses?.length === 0 || !(isAny || keepsType) ? uses : undefined;
  const binding = parameter && !inlined ? declaration(parameter, input, isAny, printer, file) : [];
  const reads = (inlined ?? []).map((use) => readInPlace(use, input));
  const ending = (value: ts.Expression | undefined, statements: Code[]): Arm => ({
    statements,
    value: value ? settled(value, edited(printer.moved(rangeOf(value)) ?? "", reads), file) : "undefined",
    hasEffect:
      value !== undefined && (!new CannotThrow(file.variables).expression(value) || mayBeThenable(value, file)),
    returnsEarly: false,
  });
  const { body } = node;
  if (!ts.isBlock(body)) return ending(withoutParentheses(body), binding);

  const last = body.statements.at(-1);
  const final = last && ts.isReturnStatement(last) && returns.length === 1 ? last : undefined;
  const awaited: Edit[] = (final ? [] : returns).flatMap(({ expression }) =>
    expression ? replace(expression, settled(expression, keep(expression), file)) : [],
  );
  const kept = printer.moved({ start: body.getStart() + 1, end: final?.getStart() ?? body.end - 1 });
  const arm = ending(final?.expression, [...binding, ...(kept ? [edited(kept, [...awaited, ...reads])] : [])]);
  return final ? arm : { ...arm, value: canComplete(body) ? arm.value : undefined, returnsEarly: returns.length > 0 };
}
