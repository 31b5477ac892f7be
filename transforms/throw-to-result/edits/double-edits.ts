import { ts } from "../../../src/2-load/compiler/ts.js";
import { dottedName } from "../../../src/3-analyse/modules/reading/bindings.js";
import { isPromise, mayBeMissing } from "../../../src/3-analyse/semantics/certainty.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { endWithComments, indentationAt } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../../src/4-plan/transform.js";
import { adapterName, declaresAdapter } from "../eligibility/module-mocks.js";
import { returnsIn } from "../endings.js";
import type { Candidate, Double } from "../model.js";
import { bodyEdits, chainedOk } from "./body-edits.js";
import { writtenTypeEdit } from "./signature.js";

function defaultOf({ spell }: FileContext, isAsync: boolean): Code {
  return [isAsync ? ".mockResolvedValue(" : ".mockReturnValue(", spell.ok("undefined"), ")"];
}

/** What a mock of an async function returns need not be a promise, but now has to be one of a Result. */
function promiseEdits(value: ts.Expression, file: FileContext): Edit[] {
  if (ts.isCallExpression(value) && dottedName(value.expression) === "Promise.reject") return [];
  if (isPromise(value, file) && !mayBeMissing(value, file)) return [replace(value, chainedOk(value, file))];
  const { spell } = file;
  return [
    replace(
      value,
      mayBeThenable(value, file)
        ? ["Promise.resolve(", keep(value), ").then(", spell.asFunction("ok"), ")"]
        : ["Promise.resolve(", spell.ok(keep(value)), ")"],
    ),
  ];
}

function implementationEdits(body: Candidate): Edit[] {
  const { declaration, file, becomesAsync } = body;
  const onlyThrows =
    ts.isBlock(declaration.body) && !canComplete(declaration.body) && returnsIn(declaration).length === 0;
  if (onlyThrows) return [];
  const start = declaration.getStart();

  return [
    ...(becomesAsync ? [{ start, end: declaration.end, code: ["async ", keep(declaration)] }] : []),
    ...(declaration.type
      ? [writtenTypeEdit(declaration.type, body.group, (value) => file.spell.resultType(value, "never"))]
      : []),
    ...bodyEdits(body, new Set(), new Map()),
  ];
}

/** One edit for each reset, whichever families' mocks it undoes. */
export function resetEdit(doubles: readonly (Double & { kind: "reset"; isAsync: boolean })[]): Edit {
  const { node, file } = doubles[0] as Double;
  const { parent } = node;
  const printer = new Printer(file.source, file.style, indentationAt(file.source.text, parent.getStart()));
  const defaults = doubles.map(({ path, isAsync }) => printer.statement(path, defaultOf(file, isAsync)));
  if (ts.isArrowFunction(parent)) return replace(node, printer.block([printer.statement(keep(node)), ...defaults]));
  // Without semicolons, the one that guards the next line belongs to this statement.
  const guardsNextLine = /\n\s*;$/.test(parent.getText());
  const end = endWithComments(guardsNextLine ? node : parent);
  const sharesLine = /^[ \t]*[^\s}]/.test(file.source.text.slice(end, end + 80));
  return {
    start: end,
    end,
    code: [printer.newline, printer.lines(defaults), sharesLine && !file.style.semicolon ? ";" : ""],
  };
}

/** Declares the function that wraps a module's stand-ins. It is hoisted, as the factory that uses it is. */
export function adapterEdits(standIn: ts.Node, isAsync: boolean, { source, style, isTypeScript }: FileContext): Edit[] {
  if (declaresAdapter(isAsync, source)) return [];
  const printer = new Printer(source, style, "");
  const [generics, fn, values] = isTypeScript
    ? ["<A extends unknown[], T>", "standIn: (...args: A) => T", "...args: A"]
    : ["", "standIn", "...args"];
  const success = printer.braces(["ok: true", `value: ${isAsync ? "await " : ""}standIn(...args)`]);
  const body = printer.block([printer.statement("return ", isAsync ? "async " : "", `(${values}) => (`, success, ")")]);
  const statement = ts.findAncestor(standIn, ({ parent }) => parent === source) as ts.Node;
  // Without semicolons, the one that guards the next line belongs to this statement.
  const end = /\n\s*;$/.test(statement.getText()) ? statement.end : endWithComments(statement);
  return [{ start: end, end, code: [`\n\nfunction ${adapterName(isAsync)}${generics}(${fn}) `, body] }];
}

/** Makes a test's mock function give successes. A rejection or a throw stays one, which every guard still catches. */
export function doubleEdits(double: Double, isAsync: boolean): Edit[] {
  const { node, file } = double;
  if (double.kind === "implementation") return implementationEdits(double.body);
  if (double.kind === "export") {
    const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : "";
    return [replace(node, [key, adapterName(isAsync), "(", keep(node), ")"])];
  }
  if (double.kind === "promise") return promiseEdits(node, file);
  if (double.kind === "value") return [replace(node, file.spell.ok(keep(node)))];
  return double.kind === "default" ? [replace(node, [keep(node), defaultOf(file, isAsync)])] : [];
}
