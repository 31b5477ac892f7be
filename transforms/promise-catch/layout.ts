import { hasStrictFlag } from "../../src/2-load/compiler/options.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { runsOnlyAfter } from "../../src/3-analyse/semantics/variables.js";
import { isAssignmentOperator, isCallee, isInCalleeOfNew } from "../../src/3-analyse/syntax/expressions.js";
import { countNamed } from "../../src/3-analyse/syntax/identifiers.js";
import { rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { lineStart } from "../../src/3-analyse/syntax/trivia.js";
import { edited, keep, keepRange, replace, type Code } from "../../src/4-plan/edits/code.js";
import type { Printer } from "../../src/4-plan/edits/printer.js";
import type { Arm } from "./arms.js";
import type { Chain } from "./chain.js";
import { sharesLine } from "./place.js";

export interface Branches {
  result: string;
  isOk: Code;
  isErr: Code;
  success: Arm;
  failure: Arm;
}

/** The statement as it was, with another expression in the place of its await. */
function statementWith(value: Code, { extent, awaited }: Chain): Code {
  return edited(keepRange(extent), [replace(awaited, value)]);
}

/** In parentheses, unless the await stood where any expression can. */
function asOperand(value: Code, { destination, awaited }: Chain): Code {
  const { parent } = awaited;
  const isWhole =
    destination.kind !== "expression" ||
    ts.isStatement(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isBinaryExpression(parent) && isAssignmentOperator(parent.operatorToken.kind)) ||
    (ts.isCallExpression(parent) && parent.expression !== awaited);
  return isWhole ? value : ["(", value, ")"];
}

/** Read too early, a `let` that waits for its value gives undefined, where the declaration as written throws. */
function mayBeReadEarly(declaration: ts.VariableDeclaration, { file, statement }: Chain): boolean {
  const references = file.variables.of(declaration.name)?.references ?? [];
  return !references.every((reference) => runsOnlyAfter(declaration, reference, statement.parent));
}

function asStatement(value: Code, printer: Printer): Code {
  return printer.statement(
    /^([{([`+\-/<]|(async\s+)?function\b|class\b)/.test(printer.text(value)) ? ["void (", value, ")"] : value,
  );
}

/** The arm's statements, ending in one that takes its value. */
function ending({ statements, value, effect, remark = "" }: Arm, take: Code | undefined, printer: Printer): Code[] {
  if (value === undefined) return statements;
  if (take !== undefined) return [...statements, [printer.statement(take, value), remark]];
  return effect === undefined ? statements : [...statements, [asStatement(effect, printer), remark]];
}

export function isIdle({ statements, effect }: Arm): boolean {
  return statements.length === 0 && effect === undefined;
}

function ifElse({ isOk, isErr, success, failure }: Branches, take: Code | undefined, printer: Printer): Code[] {
  const [onSuccess, onFailure] = [ending(success, take, printer), ending(failure, take, printer)];
  if (onSuccess.length === 0) return [printer.when(isErr, onFailure)];
  if (onFailure.length === 0) return [printer.when(isOk, onSuccess)];
  const leaves = failure.value === undefined || take === "return ";
  if (leaves && success.statements.length === 0 && printer.text(success.remark ?? "") === "")
    return [printer.when(isErr, onFailure), ...onSuccess];
  return [["if (", isOk, ") ", printer.block(onSuccess), " else ", printer.block(onFailure)]];
}

/** Whether the line of the await stays within the width, with this code in its place. */
function fitsInPlace(code: Code, { awaited, extent, file }: Chain, printer: Printer): boolean {
  const { text } = file.source;
  const before = text.slice(lineStart(text, awaited.getStart()), awaited.getStart()).slice(printer.margin.length);
  const [after = ""] = text.slice(awaited.end, extent.end).split(/\r?\n/, 1);
  return printer.fits([before, code, after]);
}

function asConditional({ result, isOk, success, failure }: Branches, chain: Chain, printer: Printer): Code | undefined {
  if ([success, failure].some(({ statements, value }) => statements.length > 0 || value === undefined))
    return undefined;
  const around = (code: Code): Code => statementWith(asOperand(code, chain), chain);
  const [value, fallback] = [success.value ?? "", failure.value ?? ""];
  // Code that follows on the line must not end up behind the comment.
  const remark = (!sharesLine(chain) && failure.remark) || "";
  const outcome = printer.text([value, " ", fallback]);
  const test = /^(true false|false true)$/.test(outcome) && chain.file.spell.outcome(outcome === "true false");
  if (test) return [around(test(result)), remark];
  const oneLine = [isOk, " ? ", value, " : ", fallback];
  const broken = [isOk, printer.indented(["? ", value]), printer.indented([": ", fallback])];
  return [around(fitsInPlace(asOperand(oneLine, chain), chain, printer) ? oneLine : broken), remark];
}

/** What follows the guarded await. Undefined when the callbacks are too much for the place that the value goes to. */
export function layOut(branches: Branches, chain: Chain, printer: Printer): Code[] | undefined {
  const { destination, statement, call } = chain;
  const { success, failure, isErr } = branches;
  if ((success.returnsEarly || failure.returnsEarly) && destination.kind !== "return") return undefined;
  if (destination.kind === "nowhere") return ifElse(branches, undefined, printer);
  const conditional = asConditional(branches, chain, printer);
  if (conditional) return [conditional];
  if (destination.kind === "return") return ifElse(branches, "return ", printer);
  if (failure.value === undefined && success.value !== undefined && isIdle(success)) {
    // Called as a member of its Result, a function would get that as its `this`.
    if (isCallee(chain.awaited)) return undefined;
    const isMember = !chain.onValue && !isInCalleeOfNew(chain.awaited);
    const value = isMember ? success.value : asOperand(success.value, chain);
    return [printer.when(isErr, failure.statements), statementWith(value, chain)];
  }
  if (destination.kind !== "assign" && destination.kind !== "declare") return undefined;
  const name = destination.kind === "assign" ? destination.target : destination.declaration.name;
  // A callback could declare the name anew; and a const that becomes a let must not be one that something assigns.
  const isAssignedConst = statement.getText().startsWith("const") && chain.file.variables.of(name)?.writes.length;
  if (isAssignedConst || call.arguments.some((callback) => countNamed(name.getText(), callback) > 0)) return undefined;
  if (destination.kind === "declare" && mayBeReadEarly(destination.declaration, chain)) return undefined;
  const assignments = ifElse(branches, [keep(name), " = "], printer);
  if (destination.kind === "assign") return assignments;
  const { type } = destination.declaration;
  // Only under noImplicitAny does a bare `let` take the type of what is assigned to it.
  if (!type && chain.file.isChecked && !hasStrictFlag(chain.file.options, "noImplicitAny")) return undefined;
  const doc = keepRange({ start: chain.extent.start, end: statement.getStart() });
  return [
    printer.statement(doc, "let ", keep(name), type ? [": ", printer.moved(rangeOf(type)) ?? ""] : ""),
    ...assignments,
  ];
}
