import { existsSync } from "node:fs";
import type { ReasonCode, Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { stringsOf } from "../../../src/3-analyse/reach/module-links.js";
import { referencesTo } from "../../../src/3-analyse/reach/references.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import { CannotThrow } from "../../../src/3-analyse/semantics/cannot-throw.js";
import { constantValueOf } from "../../../src/3-analyse/semantics/certainty.js";
import { isInComponent } from "../../../src/3-analyse/syntax/component-syntax.js";
import { directivesOf } from "../../../src/3-analyse/syntax/directives.js";
import { isUndefined, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed, isScopedName } from "../../../src/3-analyse/syntax/identifiers.js";
import { contains, findAll, hasModifier } from "../../../src/3-analyse/syntax/tree.js";
import { camelCase } from "../../../src/4-plan/edits/names.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import { printedValueType } from "../edits/signature.js";
import { returnsIn } from "../endings.js";
import type { Call, Candidate } from "../model.js";
import { takesOnlyParameters } from "./by-name.js";
import { frameworkCalling } from "./exposure.js";
import { refusalAtCall } from "./own-reasons.js";

/** The names that each file may have to declare or import for twins. */
export type TwinNames = Map<ts.SourceFile, string[]>;

/** Each says only that someone else may call the function, which goes on throwing for them. */
const otherCallers: ReadonlySet<ReasonCode> = new Set([
  "passed-as-value",
  "named-in-type",
  "mocked",
  "reached-indirectly",
  "loaded-dynamically",
  "caller-out-of-reach",
  "optional-call",
  "use-server",
  "framework-convention",
  "public-api",
] as const);

/** The statement that declares the function under a name which nothing can give another value. */
export function declaringStatement({
  declaration,
  file,
}: Candidate): { statement: ts.Statement; name: ts.Identifier } | undefined {
  const holder = holderOf(declaration);
  const { name } = holder;
  if (!name || !ts.isIdentifier(name) || identifiersNamed(name.text, file.source).some(isWritten)) return undefined;
  if (ts.isFunctionDeclaration(holder)) {
    const isOnce =
      identifiersNamed(name.text, holder.parent).filter(
        ({ parent }) => ts.isFunctionDeclaration(parent) || ts.isVariableDeclaration(parent),
      ).length === 1;
    const isOutermost = ts.isSourceFile(holder.parent) || ts.isFunctionLike(holder.parent.parent);
    return isOnce && isOutermost ? { statement: holder, name } : undefined;
  }
  if (constantValueOf(holder) !== declaration || declaration.name) return undefined;
  const statement = holder.parent.parent;
  const isAlone = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return isAlone && !ts.isModuleBlock(statement.parent) ? { statement, name } : undefined;
}

/** The old function must be able to take the same arguments, and hand them on with no effect of its own. */
export function canBeWrapped(candidate: Candidate): boolean {
  const { declaration, file } = candidate;
  const isPlain = (value: ts.Expression): boolean =>
    findAll(value, ts.isIdentifier).every((name) => isUndefined(name) || !isScopedName(name)) &&
    new CannotThrow(file.variables).expression(value);
  const suits = ({ name, type, initializer, dotDotDotToken }: ts.ParameterDeclaration): boolean =>
    (!initializer || isPlain(initializer)) &&
    (ts.isIdentifier(name)
      ? !file.isTypeScript || !!(type ?? initializer)
      : !dotDotDotToken && (!file.isTypeScript || !!type));
  const keepsItsType =
    !file.isChecked ||
    declaration.type !== undefined ||
    returnsIn(declaration).length <= 1 ||
    printedValueType(candidate) !== undefined;
  return (
    takesOnlyParameters(declaration, ts.isMethodDeclaration(declaration)) &&
    declaration.parameters.every(suits) &&
    directivesOf(declaration).length === 0 &&
    keepsItsType
  );
}

/**
 * Whether one more export of the file stays unnoticed: nothing lists its exports, replaces it or publishes it.
 * `seen` gains the files that may export it again.
 */
function toleratesNewExport(path: string, project: ProjectView, seen: Set<string>): boolean {
  const { imports } = project;
  const file = project.open(path);
  if (seen.has(path)) return true;
  seen.add(path);
  if (!file || project.entryPointsOf(path).has(path) || directivesOf(file.source).length > 0) return false;
  if (imports.loaderOf(path) ?? imports.rivalOf(path) ?? frameworkCalling({ file: path, name: "default" }, project))
    return false;
  return [...imports.importersOf(path)].every((importer) => {
    const links = imports.linksTo(path, importer);
    if (links.every(({ names, isMock }) => names && !isMock)) return true;
    const source = imports.isOutsider(importer) ? undefined : project.open(importer)?.source;
    const literals = source ? links.flatMap(({ specifier }) => stringsOf(source).get(specifier) ?? []) : [];
    const isByName = ({ parent }: ts.Node): boolean =>
      ts.isExportDeclaration(parent)
        ? !parent.exportClause || ts.isNamedExports(parent.exportClause)
        : ts.isImportDeclaration(parent) && !ts.isNamespaceImport(parent.importClause?.namedBindings ?? parent);
    return source !== undefined && literals.every(isByName) && toleratesNewExport(importer, project, seen);
  });
}

/** Where the call names the function. */
export function calleeOf({ node, callback }: Call): ts.Expression {
  return callback ?? node.expression;
}

export function twinNamesFor({ name }: Candidate): string[] {
  return [camelCase("try", name), camelCase("try", "to", name)];
}

/** The `{ name }` of an import straight from the function's own file, if that is what the call uses. */
export function importBehind(call: Call): ts.ImportSpecifier | undefined {
  const callee = calleeOf(call);
  const declaration = ts.isIdentifier(callee) ? call.file.variables.symbolOf(callee)?.declarations?.[0] : undefined;
  return declaration && ts.isImportSpecifier(declaration) ? declaration : undefined;
}

/** A twin takes the body, and serves the calls that are certain to reach it. The old name serves everyone else. */
export function twinOf(
  candidate: Candidate,
  allCalls: readonly Call[],
  refusals: readonly Refusal[],
  project: ProjectView,
  twinNames: TwinNames,
): { name: string; calls: Call[] } | undefined {
  const { file, declaration } = candidate;
  const path = file.source.fileName;
  const declared = declaringStatement(candidate);
  if (
    !declared ||
    // A component's compiler moves its exports, or makes members of them.
    isInComponent(declaration) ||
    !refusals.every(({ reason }) => otherCallers.has(reason)) ||
    project.imports.rewirerOf(path) ||
    !canBeWrapped(candidate)
  )
    return undefined;
  const isDeclaredByHand = !file.isTypeScript && existsSync(path.replace(/\.([cm]?)jsx?$/, ".d.$1ts"));
  const exporters = new Set<string>();
  const isShared =
    hasModifier(declared.statement, ts.SyntaxKind.ExportKeyword) &&
    !isDeclaredByHand &&
    toleratesNewExport(path, project, exporters);
  const own = new Set<ts.Node>(referencesTo(declared.name, file));
  const reachesIt = (call: Call): boolean => {
    const caller = call.file;
    if (refusalAtCall(call.node, candidate, project)) return false;
    if (caller === file) return own.has(calleeOf(call));
    const specifier = isShared ? importBehind(call)?.parent.parent.parent.moduleSpecifier : undefined;
    return (
      specifier !== undefined &&
      ts.isStringLiteral(specifier) &&
      project.imports.specifiersOf(path, caller.source.fileName).includes(specifier.text)
    );
  };
  const calls = allCalls.filter(reachesIt);
  const barrels = [...exporters].flatMap((each) => project.open(each) ?? []);
  const sources = [file.source, ...calls.map((call) => call.file.source), ...barrels.map(({ source }) => source)];
  // Of two names that meet in `export *`, neither is exported.
  const exported = barrels.flatMap(({ source, checker }) => {
    const module = checker.getSymbolAtLocation(source);
    return module ? checker.getExportsOfModule(module).map((each) => each.name) : [];
  });
  const name = twinNamesFor(candidate).find(
    (each) =>
      !/^try(Catch|Result)(Async)?$/.test(each) &&
      !exported.includes(each) &&
      sources.every((source) => !source.text.includes(each) && !twinNames.get(source)?.includes(each)),
  );
  const isCalled = calls.some((call) => call.file.source !== file.source || !contains(declaration, call.node));
  if (!name || !isCalled) return undefined;
  for (const source of new Set(sources)) twinNames.set(source, [...(twinNames.get(source) ?? []), name]);
  return { name, calls };
}
