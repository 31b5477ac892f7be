import { isCallee } from "../../src/analysis/expressions.js";
import { countNamed } from "../../src/analysis/identifiers.js";
import { rangeOf } from "../../src/analysis/tree.js";
import { runsOnlyAfter } from "../../src/analysis/variables.js";
import { ts } from "../../src/compiler/ts.js";
import { edited, keep, replace, type Code } from "../../src/edits/code.js";
import type { Printer } from "../../src/edits/printer.js";
import type { Arm } from "./arms.js";
import type { Chain } from "./chain.js";

export interface Branches {
  isOk: Code;
  isErr: Code;
  success: Arm;
  failure: Arm;
}

/** The statement as it was, with another expression in the place of its await. */
function statementWith(value: Code, { statement, awaited }: Chain): Code {
  return edited(keep(statement), [replace(awaited, value)]);
}

/** In parentheses, unless the await stood where any expression can. */
function asOperand(value: Code, { destination, awaited }: Chain): Code {
  const { parent } = awaited;
  const isWhole =
    destination.kind !== "expression" ||
    ts.isVariableDeclaration(parent) ||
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
    /^([{([`+\-/<]|function\b|class\b)/.test(printer.text(value)) ? ["void (", value, ")"] : value,
  );
}

/** The arm's statements, ending in one that takes its value. */
function ending({ statements, value, hasEffect }: Arm, take: Code | undefined, printer: Printer): Code[] {
  if (value === undefined || (take === undefined && !hasEffect)) return statements;
  return [...statements, take === undefined ? asStatement(value, printer) : printer.statement(take, value)];
}

export function isIdle({ statements, hasEffect }: Arm): boolean {
  return statements.length === 0 && !hasEffect;
}

function ifElse({ isOk, isErr, success, failure }: Branches, take: Code | undefined, printer: Printer): Code[] {
  const [onSuccess, onFailure] = [ending(success, take, printer), ending(failure, take, printer)];
  if (onSuccess.length === 0) return [printer.when(isErr, onFailure)];
  if (onFailure.length === 0) return [printer.when(isOk, onSuccess)];
  const leaves = failure.value === undefined || take === "return ";
  if (leaves && success.statements.length === 0) return [printer.when(isErr, onFailure), ...onSuccess];
  return [["if (", isOk, ") ", printer.block(onSuccess), " else ", printer.block(onFailure)]];
}

function asConditional({ isOk, success, failure }: Branches, chain: Chain, printer: Printer): Code | undefined {
  if ([success, failure].some(({ statements, value }) => statements.length > 0 || value === undefined))
    return undefined;
  const around = (code: Code): Code => statementWith(asOperand(code, chain), chain);
  const [value, fallback] = [success.value ?? "", failure.value ?? ""];
  const oneLine = around([isOk, " ? ", value, " : ", fallback]);
  return printer.fits(oneLine)
    ? oneLine
    : around([isOk, printer.indented(["? ", value]), printer.indented([": ", fallback])]);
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
    const isMember = !chain.onValue && !ts.isNewExpression(chain.awaited.parent);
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
  return [
    printer.statement("let ", keep(name), type ? [": ", printer.moved(rangeOf(type)) ?? ""] : ""),
    ...assignments,
  ];
}
