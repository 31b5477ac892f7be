import { ts } from "../../../src/2-load/compiler/ts.js";
import { constructsError } from "../../../src/3-analyse/semantics/error-values.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import { isSameNode } from "../../../src/3-analyse/syntax/tree.js";
import { joined, type Code } from "../../../src/4-plan/edits/code.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import type { Decisions } from "../decisions.js";
import { hasRelatives, type Candidate, type Group, type Signature, type Unwrapping } from "../model.js";

/** One member of an error union, in a form that any file of any program can spell. */
export interface ErrorType {
  name: string;
  /** Absent for a type that needs no name in scope, such as `string`. */
  declaration?: ts.Declaration;
  /** How the file that throws it writes it, which may be `errors.NotFound`. */
  written?: { text: string; root: ts.Declaration };
  /** The file that throws it. If a library declares it, the imports there say which. */
  seenIn?: FileContext;
  /** What to say where it cannot be named. */
  base?: ErrorType;
}

const unknownError: ErrorType = { name: "unknown" };

function describe(type: ts.Type, checker: ts.TypeChecker): ErrorType {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const declaration = symbol?.declarations?.find(
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  if (!symbol || !declaration) {
    if (type.isIntersection() && type.types[0]) return describe(type.types[0], checker);
    const constraint = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
    if (constraint && constraint !== type && !constraint.isUnion()) return describe(constraint, checker);
    const text = checker.typeToString(checker.getWidenedType(checker.getBaseTypeOfLiteralType(type)));
    return text.length <= 50 && !/\bany\b|\b[A-Z]|\.\.\./.test(text) ? { name: text } : unknownError;
  }
  const [parent] =
    symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? (checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [])
      : [];
  const base = parent ? describe(parent, checker) : unknownError;
  const needsArguments = declaration.typeParameters?.some((parameter) => !parameter.default);
  return needsArguments || !declaration.name ? base : { name: declaration.name.text, declaration, base };
}

function declarationNamed(
  name: string,
  at: ts.Node,
  checker: ts.TypeChecker,
  meaning: ts.SymbolFlags,
): ts.Declaration[] {
  const symbol = checker.resolveName(name, at, meaning, false);
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}

const typeOrNamespace = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;

function thrownBy(throws: readonly ts.ThrowStatement[], file: FileContext): ErrorType[] {
  const { checker, spell } = file;
  // The type of a conditional would merge a subclass into its base.
  const arms = (value: ts.Expression): ts.Expression[] =>
    ts.isConditionalExpression(value) ? [value.whenTrue, value.whenFalse].flatMap(arms) : [value];
  const isCarried = ({ expression }: ts.ThrowStatement): boolean =>
    spell.target.errorsOnly === true && !constructsError(expression, checker);
  if (throws.some(isCarried)) return [unknownError];
  const values = throws.flatMap(({ expression }) => arms(expression));
  return values.flatMap((value) =>
    membersOf(checker.getTypeAtLocation(value)).map((type) => {
      const described = { ...describe(type, checker), seenIn: file };
      const text = ts.isNewExpression(value) ? value.expression.getText() : "";
      const isItself =
        /^[\w$.]+$/.test(text) &&
        described.declaration &&
        type.getSymbol()?.declarations?.includes(described.declaration);
      const [root] = isItself ? declarationNamed(text.split(".")[0] ?? "", value, checker, typeOrNamespace) : [];
      const isType = root && (!text.includes(".") || ts.isSourceFile(root) || ts.isModuleDeclaration(root));
      return isType ? { ...described, written: { text, root } } : described;
    }),
  );
}

function carriedBy({ operand, file }: Unwrapping): ErrorType[] {
  const { checker } = file;
  const errors = membersOf(checker.getTypeAtLocation(operand)).flatMap((member) => member.getProperty("error") ?? []);
  const types = errors.flatMap((error) => membersOf(checker.getTypeOfSymbol(error)));
  return types.length > 0 ? types.map((type) => ({ ...describe(type, checker), seenIn: file })) : [unknownError];
}

/** Stands among the error types for a failure that a guard has caught, and that may hold anything. */
export const caught: ErrorType = { name: "Caught" };

/** What each group can fail with: what its members throw, and what the callees that they pass on do. */
export function errorTypesOf({ groups, passedOn, rethrows }: Decisions): Map<Group, ErrorType[]> {
  const ownOf = (member: Candidate): ErrorType[] => {
    if (member.hasPlainSignature && (member.declaration.type || hasRelatives(member.group))) return [unknownError];
    return [
      ...thrownBy(
        member.throws.filter((exit) => !rethrows.has(exit)),
        member.file,
      ),
      ...member.throws.flatMap((exit) => (rethrows.get(exit)?.mayBeCaught ? [caught] : [])),
      ...(passedOn.get(member) ?? []).flatMap((call) => ("operand" in call ? carriedBy(call) : [])),
    ];
  };
  const feedersOf = (member: Candidate): Group[] => [
    ...(passedOn.get(member) ?? []).flatMap((call) => ("callee" in call ? call.callee.group : [])),
    ...member.throws.flatMap((exit) => rethrows.get(exit)?.source ?? []),
  ];
  const own = new Map(groups.map((group) => [group, group.members.flatMap(ownOf)]));
  return new Map(
    groups.map((group) => {
      const sources = new Set([group]);
      for (const source of sources) for (const feeder of source.members.flatMap(feedersOf)) sources.add(feeder);
      return [group, [...sources].flatMap((source) => own.get(source) ?? [])];
    }),
  );
}

/** The package that exports the type under its own name, among those that the file imports. */
function libraryExporting(
  name: string,
  declaration: ts.Declaration,
  { source, checker }: FileContext,
): string | undefined {
  const exportsIt = (specifier: ts.StringLiteral): boolean => {
    const module = checker.getSymbolAtLocation(specifier);
    const exported = module && checker.tryGetMemberInModuleExports(name, module);
    const symbol = exported && exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isLibrary = module?.declarations?.every((node) => node.getSourceFile().isDeclarationFile);
    return isLibrary === true && (symbol?.declarations?.some((node) => isSameNode(node, declaration)) ?? false);
  };
  return source.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleSpecifier)
    .filter(ts.isStringLiteral)
    .find((specifier) => !specifier.text.startsWith(".") && exportsIt(specifier))?.text;
}

function spell(type: ErrorType, candidate: Signature, project: ProjectView): { key: string; code: Code } {
  const { name, declaration, written, seenIn, base = unknownError } = type;
  if (!declaration) return { key: name, code: name };
  const { checker, source } = candidate.file;
  const key = `${declaration.getSourceFile().fileName}:${declaration.pos}`;
  const means = (text: string, target: ts.Node): boolean =>
    declarationNamed(text, candidate.declaration.parent, checker, typeOrNamespace).some((node) =>
      isSameNode(node, target),
    );
  if (written && means(written.text.split(".")[0] ?? "", written.root)) return { key, code: written.text };
  if (means(name, declaration)) return { key, code: name };
  const home = declaration.getSourceFile();
  // Another package need not depend on the same libraries.
  const library =
    home.isDeclarationFile && seenIn && project.packageOf(seenIn.source.fileName) === project.packageOf(source.fileName)
      ? libraryExporting(name, declaration, seenIn)
      : undefined;
  if (library) return { key, code: { kind: "imported", name, isType: true, from: library } };
  const isExported = checker
    .getSymbolAtLocation(candidate.file.program.getSourceFile(home.fileName) ?? home)
    ?.exports?.has(ts.escapeLeadingUnderscores(name));
  const isNear =
    home.fileName !== source.fileName &&
    !home.isDeclarationFile &&
    project.packageOf(home.fileName) === project.packageOf(source.fileName);
  if (!isExported || !isNear || declaration.parent !== home) return spell(base, candidate, project);
  return {
    key,
    code: { kind: "imported", name, isType: true, from: project.specifierOf(home.fileName, source.fileName) },
  };
}

/** The union as the function's file can write it. A type that it cannot import is named by its base class. */
export function spellErrors(types: readonly ErrorType[], candidate: Signature, project: ProjectView): Code {
  const members = new Map(
    types
      .filter((type) => type !== caught)
      .map((type) => spell(type, candidate, project))
      .map(({ key, code }) => [key, code]),
  );
  return members.has("unknown") || members.size === 0
    ? candidate.file.spell.target.errorsOnly
      ? "Error"
      : "unknown"
    : joined([...members.values()], " | ");
}

/** Spells the Result type around a value's type. */
export function resultTypeOf(
  types: readonly ErrorType[],
  signature: Signature,
  project: ProjectView,
): (value: Code) => Code {
  const { spell: speller } = signature.file;
  const errors = spellErrors(types, signature, project);
  const also = types.includes(caught) && errors !== "unknown" ? speller.caughtType() : undefined;
  return (value) => [speller.resultType(value, errors), also ? [" | ", also] : ""];
}
