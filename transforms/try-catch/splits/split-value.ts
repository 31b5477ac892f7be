import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import { isUnresolved } from "../../../src/3-analyse/semantics/unresolved.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { assignmentIn, isAnonymousDefinition, isWritten, lastName } from "../../../src/3-analyse/syntax/expressions.js";
import { isVar } from "../../../src/3-analyse/syntax/identifiers.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { contains } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, indentationAt } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, replace, shift, type Code } from "../../../src/4-plan/edits/code.js";
import { canAssignLater, referencesIn } from "./assigned.js";
import { canStoreLater, writtenTypeOfField } from "./places.js";
import {
  canRemoveDeclaration,
  goesWithoutSaying,
  isWrittenAfter,
  removeDeclarations,
  writtenTypeOf,
} from "./declarations.js";
import { handlerChoice } from "../handler.js";
import { returnTypeFor } from "../return-type.js";
import type { Choices, TrySite } from "../site.js";
import type { Split } from "../split.js";
import { canStandInline, disposes, printTail, type Cut } from "../tail.js";
import { blockOf } from "../thunk.js";

/** The last guarded statement, when it computes the one value that has to leave the thunk. */
export interface FinalValue {
  statement: ts.Statement;
  target: ts.Expression;
  value: ts.Expression;
  variable: Variable | undefined;
  /** The statement declares the variable, for the tail to read. */
  declares: boolean;
}

function finalDeclaration(statement: ts.Statement, { carried, head }: Cut): FinalValue | undefined {
  const [variable] = carried;
  if (carried.length !== 1 || !variable || !ts.isVariableStatement(statement) || isVar(statement.declarationList))
    return undefined;
  const [declaration, second] = statement.declarationList.declarations;
  if (
    second ||
    declaration !== variable.declaration ||
    !declaration.initializer ||
    referencesIn(head, variable).length > 0
  )
    return undefined;
  return {
    statement,
    target: declaration.name as ts.Identifier,
    value: declaration.initializer,
    variable,
    declares: true,
  };
}

function finalAssignment(
  statement: ts.Statement,
  { carried }: Cut,
  site: TrySite,
  choices: Choices,
): FinalValue | undefined {
  const assignment = assignmentIn(statement);
  if (!assignment || carried.length > 0) return undefined;
  const { left: target, right: value } = assignment;
  const variable = site.file.variables.of(target);
  const isOuter = variable && !contains(site.block, variable.declaration);
  const cannotThrow = isOuter ? canAssignLater(assignment, site) : canStoreLater(assignment, site, choices);
  return cannotThrow ? { statement, target, value, variable, declares: false } : undefined;
}

export function finalValueOf(cut: Cut, site: TrySite, choices: Choices): FinalValue | undefined {
  const last = cut.head.at(-1);
  if (!last || disposes(site)) return undefined;
  const final =
    finalDeclaration(last, cut) ?? (choices.lift === "none" ? undefined : finalAssignment(last, cut, site, choices));
  if (!final || isAnonymousDefinition(final.value)) return undefined;
  // After `return`, a comment that ends its line would end the statement.
  if (commentsIn(site.file.source, { start: last.getStart(), end: final.value.getStart() }).length > 0)
    return undefined;
  return site.isAsync && mayBeThenable(final.value, site.file) ? undefined : final;
}

function canMerge({ variable, target }: FinalValue, cut: Cut, site: TrySite, choices: Choices): boolean {
  if (!variable || !choices.merge || !canRemoveDeclaration(variable, site)) return false;
  if (referencesIn(cut.head, variable).some((reference) => reference !== target)) return false;
  const inHandler = referencesIn([site.statement.catchClause], variable);
  if (inHandler.length === 0) return !canComplete(site.handler) && canStandInline(cut, site);
  return cut.tail.length === 0 && inHandler.length === 1 && handlerChoice(site, choices)?.target === inHandler[0];
}

function writtenTypeAt({ variable, target }: FinalValue, site: TrySite): ts.TypeNode | undefined {
  if (variable) return writtenTypeOf(variable);
  return writtenTypeOfField(target, site);
}

/** `x = compute()` becomes a thunk that returns `compute()`, and `x` is set once that has succeeded. */
export function splitAtFinalValue(final: FinalValue, cut: Cut, site: TrySite, choices: Choices): Split {
  const { statement, target, value, variable } = final;
  const { printer, file } = site;
  const merges = !final.declares && canMerge(final, cut, site, choices);
  const declares = merges || final.declares;
  const written = writtenTypeAt(final, site);
  const isChoice = merges && canComplete(site.handler);
  const isRewritten =
    merges &&
    variable !== undefined &&
    (isWrittenAfter(variable, site) || referencesIn(cut.tail, variable).some(isWritten));
  // The declaration keeps its type where that also serves the handler's value, or later assignments.
  const keepsType = isChoice || isRewritten;
  const returnType = returnTypeFor([value], written, site, choices, declares && !keepsType);
  const isAny =
    (file.checker.getTypeAtLocation(value).flags & ts.TypeFlags.Any) !== 0 && !isUnresolved(value, file.checker);
  const isSaidOnce = isAny && choices.returnType === "where-needed" && (keepsType || !declares);
  const isSaid = written && (keepsType || (returnType === undefined && !goesWithoutSaying(written, value, site)));
  const annotation = isSaid ? [": ", keep(written)] : "";
  const prefix: Code = declares
    ? [isRewritten ? "let " : "const ", target.getText(), annotation, " = "]
    : [target.getText(), " = "];

  const [from, to] = [value, statement].map((node) => indentationAt(file.source.text, node.getStart())) as [
    string,
    string,
  ];
  return {
    thunk: {
      block: blockOf(site, cut.head.length),
      only: cut.head.length === 1 ? { statement, expression: value, isValue: true } : undefined,
      returnType: isSaidOnce ? undefined : returnType,
    },
    guarded: cut.head,
    edits: [
      replace(statement, printer.statement("return ", shift(keep(value), from, to))),
      ...(merges && variable ? removeDeclarations([variable]) : []),
    ],
    subject: lastName(target),
    liftedTarget: target,
    success: (result) => ({
      jumps: [],
      statements: [printer.statement(prefix, result), ...printTail(cut, site)],
      exits: !cut.tail.every(canComplete),
      needsBlock: !canStandInline(cut, site),
      delivery: cut.tail.length === 0 ? { target, prefix, value: result } : undefined,
    }),
  };
}
