import { ts } from "../../2-load/compiler/ts.js";
import { isAsync } from "../syntax/expressions.js";
import { findAll, ownerOf } from "../syntax/tree.js";
import { fits, tagOf, type Case, type Cases } from "./cases.js";
import { errorWords, genericUnionsIn, resultsDeclaredIn, type DeclaredResult } from "./declared-results.js";
import { isFaithfulGuard, isFaithfulUnwrap, onlyDeclares } from "./faithful.js";
import { casesGuardedBy, isResultClass, isResultGuard, isResultOpener } from "./helpers.js";
import { caseMadeBy, functionsOf, isExported, type PlainFunction } from "./module-functions.js";

/** A Result that a project has written for itself. */
export interface OwnResult {
  path: string;
  /** That of its type, or else of the function that makes it. */
  name: string;
  /** Undefined for one class that stands for both. */
  cases: Cases | undefined;
  declared: DeclaredResult | undefined;
  isTypeExported: boolean;
  /** The exported functions that are proved to behave, by how one calls them. */
  functions: Partial<Record<"ok" | "err" | "tryCatch" | "tryCatchAsync" | "unwrap", string>>;
  /** What its code leaves open, as the end of a sentence that starts "It was not written for, because". */
  doubt: string | undefined;
}

const classHint = /\bclass\s+\w+\s*<[^]*?\bis(Ok|Success|Right)\b/;
const hints = [
  /\btype\s+\w+\s*<[^]{0,200}?>\s*=[^]{0,400}?\|/,
  classHint,
  /(?:=>\s*\(|\)\s*\{\s*return\s*)\{\s*\w+:\s*false,\s*\w+(?::\s*\w+)?,?\s*\}/,
  /\btry\s*\{\s*(?:return|const)\b[^]{0,200}?\bcatch\s*\([^]{0,200}?\breturn\s*(?:[[{]|[\w.]+\()/,
];

/** Whether the text is worth parsing. */
export function hintsAtOwnResult(text: string): boolean {
  return hints.some((hint) => hint.test(text));
}

/** Two constructors that differ by a flag. With another kind of tag they could as well make actions or events. */
function constructorPairIn(source: ts.SourceFile): [name: string, cases: Cases] | undefined {
  const makers = [...functionsOf(source)].flatMap(([name, each]) => {
    const made = !each.parameters[0]?.type || each.typeParameters ? caseMadeBy(each) : undefined;
    return made ? [{ name, made }] : [];
  });
  const [good, bad] = [false, true].map((isError) => makers.find(({ made }) => errorWords.test(made.key) === isError));
  if (!good || !bad) return undefined;
  const cases = { success: good.made, failure: bad.made };
  return /^(true|false)$/.test(good.made.constants.get(tagOf(cases) ?? "") ?? "") ? [good.name, cases] : undefined;
}

/** Whether the module is worth a type checker. */
export function mayDeclareResult(source: ts.SourceFile): boolean {
  return (
    genericUnionsIn(source).length > 0 ||
    classHint.test(source.text) ||
    constructorPairIn(source) !== undefined ||
    findAll(source, ts.isTryStatement).some(casesGuardedBy)
  );
}

function provedFunctions(source: ts.SourceFile, cases: Cases): OwnResult["functions"] {
  const exported = [...functionsOf(source)].filter(([path]) => isExported(path.replace(/\..*/, ""), source));
  const named = (test: (each: PlainFunction) => boolean): string | undefined =>
    exported.find(([, each]) => test(each))?.[0];
  const makes = (wanted: Case) => (each: PlainFunction) => {
    const made = caseMadeBy(each);
    // One that takes a single type is for one purpose, like `notFound(id: string)`.
    return made !== undefined && fits(made, wanted) && (!each.parameters[0]?.type || each.typeParameters !== undefined);
  };
  return {
    ok: named(makes(cases.success)),
    err: named(makes(cases.failure)),
    tryCatch: named((each) => !isAsync(each) && isFaithfulGuard(each, cases)),
    tryCatchAsync: named((each) => isAsync(each) && isFaithfulGuard(each, cases)),
    unwrap: named((each) => isFaithfulUnwrap(each, cases)),
  };
}

function doubtAbout(source: ts.SourceFile, checker: ts.TypeChecker): string | undefined {
  if (!onlyDeclares(source)) return "its module imports or runs other code";
  const opens = (statement: ts.Node): boolean => {
    const owner = ownerOf(statement);
    return ts.isFunctionLike(owner) && isResultOpener(owner as ts.FunctionLikeDeclaration, checker);
  };
  const isHelpers =
    findAll(source, ts.isTryStatement).every((each) => isResultGuard(each, checker)) &&
    findAll(source, ts.isThrowStatement).every(opens);
  return isHelpers ? undefined : "its module holds other code to migrate";
}

/** A type with a fixed error and no helper describes data: a response, say. */
function isGeneral(result: DeclaredResult, source: ts.SourceFile): boolean {
  const guards = findAll(source, ts.isTryStatement).map(casesGuardedBy);
  return (
    result.failure.parameter !== undefined ||
    provedFunctions(source, result).ok !== undefined ||
    guards.some((cases) => cases && fits(cases.failure, result.failure))
  );
}

export function ownResultsIn(source: ts.SourceFile, checker: ts.TypeChecker): OwnResult[] {
  const describe = (name: string, cases?: Cases, declared?: DeclaredResult): OwnResult => ({
    path: source.fileName,
    name,
    cases,
    declared,
    isTypeExported: declared !== undefined && isExported(name, source),
    functions: cases ? provedFunctions(source, cases) : {},
    doubt: doubtAbout(source, checker),
  });
  const declared = resultsDeclaredIn(source, checker).filter((each) => isGeneral(each, source));
  if (declared.length > 0) return declared.map((each) => describe(each.declaration.name.text, each, each));
  for (const [name, { body }] of functionsOf(source)) {
    const cases = body && findAll(body, ts.isTryStatement).map(casesGuardedBy).find(Boolean);
    if (cases) return [describe(name, cases)];
  }
  const pair = constructorPairIn(source);
  if (pair) return [describe(...pair)];
  const single = source.statements.find((node) => isResultClass(node, checker) && node.typeParameters);
  const name = (single as ts.ClassDeclaration | undefined)?.name?.text;
  return name ? [describe(name)] : [];
}
