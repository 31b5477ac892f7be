import { ts } from "../../../src/2-load/compiler/ts.js";
import { constructsError } from "../../../src/3-analyse/semantics/error-values.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import { isSameNode } from "../../../src/3-analyse/syntax/tree.js";
import { joined, type Code } from "../../../src/4-plan/edits/code.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Decisions } from "../decisions.js";
import type { Candidate, Unwrapping } from "../model.js";

/** One member of an error union, in a form that any file of any program can spell. */
export interface ErrorType {
  name: string;
  /** Absent for a type that needs no name in scope, such as `string`. */
  declaration?: ts.Declaration;
  /** How the file that throws it writes it, which may be `errors.NotFound`. */
  written?: { text: string; root: ts.Declaration };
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

function thrownBy({ throws, file: { checker, spell } }: Candidate): ErrorType[] {
  // The type of a conditional would merge a subclass into its base.
  const arms = (value: ts.Expression): ts.Expression[] =>
    ts.isConditionalExpression(value) ? [value.whenTrue, value.whenFalse].flatMap(arms) : [value];
  const isCarried = ({ expression }: ts.ThrowStatement): boolean =>
    spell.target.errorsOnly === true && !constructsError(expression, checker);
  if (throws.some(isCarried)) return [unknownError];
  const values = throws.flatMap(({ expression }) => arms(expression));
  return values.flatMap((value) =>
    membersOf(checker.getTypeAtLocation(value)).map((type) => {
      const described = describe(type, checker);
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

function carriedBy({ operand, file: { checker } }: Unwrapping): ErrorType[] {
  const errors = membersOf(checker.getTypeAtLocation(operand)).flatMap((member) => member.getProperty("error") ?? []);
  const types = errors.flatMap((error) => membersOf(checker.getTypeOfSymbol(error)));
  return types.length > 0 ? types.map((type) => describe(type, checker)) : [unknownError];
}

/** What each converted function can fail with: what it throws, and what the callees that it passes on do. */
export function errorTypesOf({ converted, passedOn }: Decisions): Map<Candidate, ErrorType[]> {
  const own = new Map(
    [...converted.values()].map((candidate) => [
      candidate,
      candidate.hasPlainSignature && candidate.declaration.type
        ? [unknownError]
        : [
            ...thrownBy(candidate),
            ...(passedOn.get(candidate) ?? []).flatMap((call) => ("operand" in call ? carriedBy(call) : [])),
          ],
    ]),
  );
  return new Map(
    [...converted.values()].map((candidate) => {
      const sources = new Set([candidate]);
      for (const source of sources)
        for (const call of passedOn.get(source) ?? []) if ("callee" in call) sources.add(call.callee);
      return [candidate, [...sources].flatMap((source) => own.get(source) ?? [])];
    }),
  );
}

function spell(type: ErrorType, candidate: Candidate, project: ProjectView): { key: string; code: Code } {
  const { name, declaration, written, base = unknownError } = type;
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
export function spellErrors(types: readonly ErrorType[], candidate: Candidate, project: ProjectView): Code {
  const members = new Map(types.map((type) => spell(type, candidate, project)).map(({ key, code }) => [key, code]));
  return members.has("unknown") || members.size === 0
    ? candidate.file.spell.target.errorsOnly
      ? "Error"
      : "unknown"
    : joined([...members.values()], " | ");
}
