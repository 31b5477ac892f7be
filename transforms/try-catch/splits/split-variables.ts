import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { assignmentIn, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { contains } from "../../../src/3-analyse/syntax/tree.js";
import { keep, keepRange, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import {
  canAssignLater,
  canBeDeferred,
  isUnsetBefore,
  openingAssignment,
  patternTargets,
  referencesIn,
} from "./assigned.js";
import {
  canRemoveDeclaration,
  goesWithoutSaying,
  isWrittenAfter,
  removeDeclarations,
  writtenTypeOf,
} from "./declarations.js";
import type { Choices, TrySite } from "../site.js";
import type { Delivery, Split, Success } from "../split.js";
import { exitsBeside } from "./exits.js";
import { testing } from "./split-jumps.js";
import type { Store, Stores } from "./store.js";
import { canStandInline, disposes, namesIn, printTail, tailDelivery, type Cut } from "../tail.js";
import { asOnlyEffect, blockOf } from "../thunk.js";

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
  if (!isLast && !(canBeDeferred(variable, head, site) && (opening ?? isUnsetBefore(variable, site)))) return undefined;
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
  return (isTidy || isLikelyNeeded || choices.lift !== "where-tidy") && !repeatsAny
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

function declareAt(opening: ts.Statement, variables: readonly Variable[], cut: Cut, site: TrySite): Edit {
  const { left, right } = assignmentIn(opening) as ts.BinaryExpression;
  const isReassigned = variables.some((variable) => referencesIn(cut.head, variable).filter(isWritten).length > 1);
  const written = ts.isIdentifier(left) && variables[0] && writtenTypeOf(variables[0]);
  const annotation = written && !goesWithoutSaying(written, right, site) ? [": ", keep(written)] : "";
  const rest = keepRange({ start: left.end, end: right.end });
  return replace(opening, site.printer.statement(isReassigned ? "let " : "const ", keep(left), annotation, rest));
}

/** The thunk returns what later code needs: one value as it is, several as an object. */
export function splitWithVariables(
  deferred: readonly Deferred[],
  stores: Stores,
  cut: Cut,
  site: TrySite,
  choices: Choices,
): Split {
  const { printer, file } = site;
  const isNeededLater = ({ references }: Variable): boolean =>
    references.some((use) => !cut.head.some((node) => contains(node, use)));
  const merged = deferred.filter(({ merges }) => merges).map(({ variable }) => variable);
  const declared = [...merged.filter(isNeededLater), ...cut.carried];
  const unmerged = deferred.filter(({ merges }) => !merges).map(({ variable }) => variable);
  const asStore = (variable: Variable): Store => ({
    key: variable.name,
    value: variable.name,
    target: variable.name,
    use: referencesIn(cut.head, variable)[0] ?? variable.references[0],
  });
  const variables = [...deferred.map(({ variable }) => variable), ...cut.carried];
  const returned = [
    ...variables.filter((variable) => declared.includes(variable) || unmerged.includes(variable)).map(asStore),
    ...stores.stores,
  ];
  const [first] = returned;
  const exits = exitsBeside(cut, site, choices);
  const mayBeAdopted = ({ use }: Store): boolean => site.isAsync && (!use || mayBeThenable(use, file));
  const isBare = first !== undefined && returned.length === 1 && !exits && !mayBeAdopted(first);
  // An async thunk would take an object with a `then` for a promise.
  const keyOf = (name: string): string => (site.isAsync && /^_*then$/.test(name) ? `_${name}` : name);
  const asObject = (entries: readonly Store[]): Code =>
    printer.braces(entries.map(({ key, value }) => (keyOf(key) === value ? value : `${keyOf(key)}: ${value}`)));

  const openings = [...new Set(deferred.flatMap(({ opening }) => opening ?? []))];
  const variablesOf = (opening: ts.Statement | undefined): Variable[] =>
    deferred.filter((entry) => entry.opening === opening).map(({ variable }) => variable);
  const before = variablesOf(undefined).map((variable) =>
    printer.statement("let ", variable.name, annotationOf(variable)),
  );
  const handed = isBare ? first.value : asObject(returned);
  const after = first || exits ? [printer.statement("return ", exits?.wrap(handed) ?? handed)] : [];
  const storeDelivery = (value: Code): Delivery | undefined =>
    isBare && declared.length + cut.tail.length === 0 && first.use && choices.lift !== "restated-first"
      ? { target: first.use, prefix: [first.target, " = "], value }
      : undefined;
  const successOf = (read: Code): Success => {
    const result = exits?.unwrap(read) ?? read;
    const pattern = isBare ? first.key : asObject(declared.map(asStore));
    const jumps = exits?.tests(read) ?? [];
    return {
      jumps,
      statements: [
        ...(declared.length > 0 ? [printer.statement("const ", pattern, " = ", result)] : []),
        ...[...unmerged.map(asStore), ...stores.stores].map(({ key, target }) =>
          printer.statement(target, " = ", result, isBare ? "" : `.${keyOf(key)}`),
        ),
        ...printTail(cut, site),
      ],
      exits: !cut.tail.every(canComplete),
      needsBlock: !canStandInline(cut, site),
      delivery: exits ? undefined : first ? storeDelivery(result) : tailDelivery(cut, site),
      comesFirst: choices.lift === "restated-first" && stores.stores.length > 0 && declared.length === 0,
    };
  };
  return {
    thunk: {
      block: blockOf(site, cut.head.length, [...stores.declarations, ...before], after),
      only: deferred.length === 0 && after.length === 0 ? asOnlyEffect(cut.head) : undefined,
    },
    guarded: cut.head,
    edits: [
      ...openings.map((opening) => declareAt(opening, variablesOf(opening), cut, site)),
      ...removeDeclarations(merged),
      ...stores.edits,
      ...(exits?.edits ?? []),
    ],
    subject: returned.length === 1 ? first?.key : undefined,
    renamed: stores.renamed,
    redeclared: deferred.map(({ variable }) => variable),
    addsReturn: after.length > 0,
    handsBack: [...deferred.map(({ variable }) => variable), ...stores.variables],
    success: (read) => testing(read, exits !== undefined, site, successOf),
  };
}
