import { ts } from "../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../src/3-analyse/semantics/thenables.js";
import type { Variable } from "../../src/3-analyse/semantics/variables.js";
import { assignmentIn, isWritten } from "../../src/3-analyse/syntax/expressions.js";
import { canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { contains } from "../../src/3-analyse/syntax/tree.js";
import { keep, keepRange, replace, type Code, type Edit } from "../../src/4-plan/edits/code.js";
import {
  canAssignLater,
  canBeDeferred,
  isUnsetBefore,
  openingAssignment,
  patternTargets,
  referencesIn,
} from "./assigned.js";
import { canRemoveDeclaration, isWrittenAfter, removeDeclarations, writtenTypeOf } from "./declarations.js";
import type { Choices, TrySite } from "./site.js";
import type { Split } from "./split.js";
import { canStandInline, disposes, namesIn, printTail, tailDelivery, type Cut } from "./tail.js";
import { asOnlyEffect, blockOf } from "./thunk.js";

/** An outer variable that the thunk declares anew, and hands back. */
export interface Deferred {
  variable: Variable;
  /** The assignment that becomes its declaration. Without one, it is declared at the top. */
  opening: ts.Statement | undefined;
  /** Its outer declaration goes away. */
  merges: boolean;
}

function defer(variable: Variable, cut: Cut, site: TrySite, choices: Choices): Deferred | undefined {
  const { head } = cut;
  const opening = openingAssignment(variable, head);
  const assignment = assignmentIn(opening);
  // Nothing can fail after the last statement, so nobody can see that it came late.
  const isLast = opening === head.at(-1) && assignment !== undefined && canAssignLater(assignment, site);
  if (!isLast && !(canBeDeferred(variable, site) && (opening ?? isUnsetBefore(variable, site)))) return undefined;
  const merges =
    choices.merge &&
    !canComplete(site.handler) &&
    canRemoveDeclaration(variable, site) &&
    !isWrittenAfter(variable, site) &&
    !referencesIn(cut.tail, variable).some(isWritten) &&
    referencesIn([site.statement.catchClause], variable).length === 0 &&
    canStandInline(cut, site);
  const isTidy = merges && (site.file.isChecked || opening !== undefined);
  // The compiler cannot see a closure assign, and would find the variable unset.
  const isLikelyNeeded =
    site.file.isChecked &&
    isUnsetBefore(variable, site) &&
    !/\b(undefined|any|unknown)\b/.test(writtenTypeOf(variable)?.getText() ?? "");
  const repeatsAny = !merges && /\bany\b/.test(writtenTypeOf(variable)?.getText() ?? "");
  return (isTidy || isLikelyNeeded || choices.lift === "all") && !repeatsAny
    ? { variable, opening, merges }
    : undefined;
}

export function deferredVariables(cut: Cut, site: TrySite, choices: Choices): Deferred[] {
  if (choices.lift === "none" || disposes(site)) return [];
  const assigned = new Set(
    namesIn(cut.head).flatMap((name) => (isWritten(name) ? (site.file.variables.of(name) ?? []) : [])),
  );
  const deferred = [...assigned]
    .filter(({ declaration }) => !contains(site.block, declaration))
    .flatMap((variable) => defer(variable, cut, site, choices) ?? []);
  // A pattern can become a declaration only as a whole, and has no place for the types of its parts.
  return deferred.flatMap((entry) => {
    const left = assignmentIn(entry.opening)?.left;
    if (!left || ts.isIdentifier(left)) return [entry];
    const parts = deferred.filter(({ opening }) => opening === entry.opening);
    const isWhole =
      parts.length === patternTargets(left)?.length && !parts.some(({ variable }) => writtenTypeOf(variable));
    return isWhole ? [entry] : site.file.isChecked ? [{ ...entry, opening: undefined }] : [];
  });
}

function annotationOf(variable: Variable): Code {
  const written = writtenTypeOf(variable);
  return written ? [": ", keep(written)] : "";
}

function declareAt(opening: ts.Statement, variables: readonly Variable[], cut: Cut, { printer }: TrySite): Edit {
  const { left, right } = assignmentIn(opening) as ts.BinaryExpression;
  const isReassigned = variables.some((variable) => referencesIn(cut.head, variable).filter(isWritten).length > 1);
  const annotation = ts.isIdentifier(left) && variables[0] ? annotationOf(variables[0]) : "";
  const rest = keepRange({ start: left.end, end: right.end });
  return replace(opening, printer.statement(isReassigned ? "let " : "const ", keep(left), annotation, rest));
}

function mayHoldThenable(variable: Variable, cut: Cut, { file }: TrySite): boolean {
  const use = referencesIn(cut.head, variable)[0] ?? variable.references[0];
  return !use || mayBeThenable(use, file);
}

/** The thunk returns the variables that later code needs: one as it is, several as an object. */
export function splitWithVariables(deferred: readonly Deferred[], cut: Cut, site: TrySite): Split {
  const { printer } = site;
  const isNeededLater = ({ references }: Variable): boolean =>
    references.some((use) => !cut.head.some((node) => contains(node, use)));
  const merged = deferred.filter(({ merges }) => merges).map(({ variable }) => variable);
  const declared = [...merged.filter(isNeededLater), ...cut.carried].map(({ name }) => name);
  const assigned = deferred.filter(({ merges }) => !merges).map(({ variable }) => variable.name);
  const returned = [...deferred.map(({ variable }) => variable), ...cut.carried].filter(({ name }) =>
    [...declared, ...assigned].includes(name),
  );
  const [first] = returned;
  const isBare = first !== undefined && returned.length === 1 && !(site.isAsync && mayHoldThenable(first, cut, site));
  // An async thunk would take an object with a `then` for a promise.
  const keyOf = (name: string): string => (site.isAsync && /^_*then$/.test(name) ? `_${name}` : name);
  const asObject = (names: readonly string[]): Code =>
    printer.braces(names.map((name) => (keyOf(name) === name ? name : `${keyOf(name)}: ${name}`)));

  const openings = [...new Set(deferred.flatMap(({ opening }) => opening ?? []))];
  const variablesOf = (opening: ts.Statement | undefined): Variable[] =>
    deferred.filter((entry) => entry.opening === opening).map(({ variable }) => variable);
  const before = variablesOf(undefined).map((variable) =>
    printer.statement("let ", variable.name, annotationOf(variable)),
  );
  const after = first
    ? [printer.statement("return ", isBare ? first.name : asObject(returned.map(({ name }) => name)))]
    : [];
  return {
    thunk: {
      block: blockOf(site, cut.head.length, before, after),
      only: deferred.length === 0 && !first ? asOnlyEffect(cut.head) : undefined,
    },
    guarded: cut.head,
    edits: [
      ...openings.map((opening) => declareAt(opening, variablesOf(opening), cut, site)),
      ...removeDeclarations(merged),
    ],
    subject: returned.length === 1 ? first?.name : undefined,
    handsBack: deferred.map(({ variable }) => variable),
    success(result) {
      const pattern = isBare ? first.name : asObject(declared);
      const statements = [
        ...(declared.length > 0 ? [printer.statement("const ", pattern, " = ", result)] : []),
        ...assigned.map((name) => printer.statement(name, " = ", result, isBare ? "" : `.${keyOf(name)}`)),
        ...printTail(cut, site),
      ];
      return {
        jumps: [],
        statements,
        exits: !cut.tail.every(canComplete),
        needsBlock: !canStandInline(cut, site),
        delivery: first ? undefined : tailDelivery(cut, site),
      };
    },
  };
}
