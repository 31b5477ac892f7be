import { ts } from "../../src/2-load/compiler/ts.js";
import { awaits } from "../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn, endWithComments } from "../../src/3-analyse/syntax/trivia.js";
import { edited, keep, keepRange, readInPlace, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import { resultNames } from "../../src/4-plan/edits/result-names.js";
import type { Rewrite } from "../../src/4-plan/transform.js";
import { describeHandler } from "../try-catch/handler.js";
import { place } from "../try-catch/place.js";
import { allowingPromises, returnTypeFor, writtenReturnType } from "../try-catch/return-type.js";
import type { Choices, TrySite } from "../try-catch/site.js";
import type { Thunk } from "../try-catch/split.js";
import { asOnlyEffect, guardedStatement } from "../try-catch/thunk.js";
import type { Step } from "./steps.js";
import { usesToInline } from "./values.js";

type Fallible = Exclude<Step, { kind: "safe" }>;

function writtenTypeOf(step: Fallible, site: TrySite): ts.TypeNode | undefined {
  if (step.kind === "return") return writtenReturnType(site);
  const declaration =
    step.kind === "declare"
      ? step.declaration
      : step.kind === "assign"
        ? site.file.variables.of(step.target)?.declaration
        : undefined;
  return declaration && !ts.isBindingElement(declaration) ? declaration.type : undefined;
}

function thunkOf(step: Fallible, site: TrySite, choices: Choices): Thunk {
  const { printer } = site;
  const { statement } = step;
  if (step.kind === "whole") {
    const handedBack =
      step.names.length > 0 ? [printer.statement("return ", printer.braces(step.names.map(({ text }) => text)))] : [];
    const body = printer.moved({ start: statement.getStart(), end: endWithComments(statement) }) ?? "";
    return { block: printer.block([body, ...handedBack]), only: asOnlyEffect([statement]) };
  }
  const { value } = step;
  const type = returnTypeFor([value], writtenTypeOf(step, site), site, choices);
  return {
    block: printer.block([printer.statement("return ", printer.moved(rangeOf(value)) ?? "")]),
    only: { statement, expression: value, isValue: true },
    returnType: step.kind === "return" && !site.isAsync ? allowingPromises(type, [value], site) : type,
  };
}

/** What takes the step's value, once it has succeeded. */
function delivery(step: Fallible, value: Code, site: TrySite): Code[] {
  const { printer } = site;
  if (step.kind === "return") return [printer.statement("return ", value)];
  if (step.kind === "assign") return [printer.statement(keep(step.target), " = ", value)];
  if (step.kind === "whole") {
    return step.names.length > 0
      ? [printer.statement("const ", printer.braces(step.names.map(({ text }) => text)), " = ", value)]
      : [];
  }
  const head = keepRange({
    start: step.statement.getStart(),
    end: (step.declaration.type ?? step.declaration.name).end,
  });
  return usesToInline(step, site) ? [] : [printer.statement(head, " = ", value)];
}

function check(step: Fallible, result: string, site: TrySite, choices: Choices): Code[] {
  const { printer, file } = site;
  const value = file.spell.value(result);
  const { block, edits, choice } = describeHandler(result, site, choices);
  if (step.kind === "return" && choice && !choice.target) {
    const conditional = printer.statement(
      "return ",
      file.spell.isOk(result),
      " ? ",
      value,
      " : ",
      edited(keep(choice.value), edits),
    );
    if (printer.fits(conditional)) return [conditional];
  }
  const [only, second] = site.handler.statements;
  const isBare = only && !second && printer.text(block).replace(/^\{\s*|\s*\}$/g, "") === only.getText();
  const isErr = file.spell.isErr(result);
  const test = isBare
    ? printer.when(isErr, [edited(printer.moved(rangeOf(only)) ?? "", edits)])
    : ["if (", isErr, ") ", edited(block, edits)];
  return [test, ...delivery(step, value, site)];
}

/** The comments and the blank line between a statement and the one before it. */
function leadOf(
  statement: ts.Statement,
  { block, printer, file: { source } }: TrySite,
): { comments: Code[]; isSpaced: boolean } {
  const previous = block.statements[block.statements.indexOf(statement) - 1];
  const gap = { start: previous ? endWithComments(previous) : statement.pos, end: statement.getStart() };
  const comments = commentsIn(source, gap).map((comment) => printer.moved(comment) ?? "");
  return { comments, isSpaced: previous !== undefined && /\n\s*\n/.test(source.text.slice(gap.start, gap.end)) };
}

/** Gives each step a guard of its own, and a copy of the handler. */
export function rewrite(steps: readonly Step[], site: TrySite, choices: Choices): Rewrite {
  const { file, printer } = site;
  const taken: string[] = [];
  const reads: Edit[] = [];
  const paragraphs = steps.map((step, index): Code => {
    const { statement } = step;
    const { comments, isSpaced } = leadOf(statement, site);
    const written = (): Code[] => {
      if (step.kind === "safe")
        return [printer.moved({ start: statement.getStart(), end: endWithComments(statement) }) ?? ""];
      const subject =
        step.kind === "declare"
          ? step.declaration.name.getText()
          : step.kind === "assign"
            ? step.target.getText()
            : undefined;
      const result = file.names.fresh(resultNames(subject, [statement]), site.scope, site.statement, taken);
      taken.push(result);
      const own = { ...site, isAsync: awaits(statement) };
      const attempt = guardedStatement(thunkOf(step, own, choices), own, reads, (call) => [
        "const ",
        result,
        " = ",
        call,
      ]);
      reads.push(...(usesToInline(step, site) ?? []).map((use) => readInPlace(use, file.spell.value(result))));
      return [attempt, ...check(step, result, site, choices)];
    };
    return [index === 0 ? "" : `${isSpaced ? "\n" : ""}${printer.newline}`, printer.lines([...comments, ...written()])];
  });
  return { edits: place({ statements: [paragraphs], declares: true }, reads, site) };
}
