import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import { isPassedUnchecked } from "../../../src/3-analyse/semantics/unresolved.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isUndefined, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { union } from "../return-type.js";
import type { TrySite } from "../site.js";
import { printedType } from "./printed-types.js";

const { TypeFlags } = ts;

function isEmptyList(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

/** `let x;` and `const list = []` take their types from the code below them, which a closure cannot see. */
export function evolves({ declaration, kind }: Variable): boolean {
  if (!ts.isVariableDeclaration(declaration) || declaration.type || ts.getJSDocType(declaration)) return false;
  if (!ts.isVariableStatement(declaration.parent.parent)) return false;
  const { initializer } = declaration;
  const isBlank = !initializer || isUndefined(initializer) || initializer.kind === ts.SyntaxKind.NullKeyword;
  return isEmptyList(initializer) || (kind !== "const" && isBlank);
}

export function isEvolvingList(variable: Variable): boolean {
  return evolves(variable) && isEmptyList(variable.declaration.initializer);
}

/** Every type that the variable is seen to hold, or for a list its entries. */
function typesHeldBy(variable: Variable, { file: { checker } }: TrySite): ts.Type[] {
  const { declaration, references, owner } = variable;
  const held = references
    .filter((use) => ownerOf(use) === owner)
    .flatMap((use): ts.Expression | [] => {
      const { parent } = use;
      if (!isWritten(use)) return use;
      return ts.isBinaryExpression(parent) && !isEmptyList(parent.right) ? parent.right : [];
    })
    .map((value) => checker.getTypeAtLocation(value));
  const { initializer } = declaration;
  const types = isEmptyList(initializer)
    ? held.flatMap((type) => type.getNumberIndexType() ?? [])
    : [...held, ...(initializer ? [checker.getTypeAtLocation(initializer)] : [])];
  const members = types.flatMap((type) => (type.aliasSymbol ? [type] : membersOf(type)));
  return [...new Set(members.map((type) => (type.aliasSymbol ? type : checker.getBaseTypeOfLiteralType(type))))].filter(
    (type) =>
      !(type.flags & (TypeFlags.Any | TypeFlags.Never)) && !/^(any|never)\[\]$/.test(checker.typeToString(type)),
  );
}

function joinedType(variable: Variable, site: TrySite): string | undefined {
  const { checker } = site.file;
  const widest = typesHeldBy(variable, site).reduce<ts.Type[]>(
    (kept, type) =>
      kept.some((other) => checker.isTypeAssignableTo(type, other))
        ? kept
        : [...kept.filter((other) => !checker.isTypeAssignableTo(other, type)), type],
    [],
  );
  const isNullish = ({ flags }: ts.Type): number => Number((flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0);
  const texts = widest.toSorted((a, b) => isNullish(a) - isNullish(b)).map((type) => printedType(type, site));
  if (widest.every(isNullish) || !texts.every((text) => text !== undefined)) return undefined;
  const text = union(...texts);
  if (!isEmptyList(variable.declaration.initializer)) return text;
  return texts.length > 1 || /^(\(|<|(new|keyof|typeof|readonly) )|^[^{]* [|&] |\} [|&] /.test(text)
    ? `(${text})[]`
    : `${text}[]`;
}

/** For a list of entries that have no type to write: what its readers expect, or else nothing about the entries. */
function expectedListType({ references }: Variable, site: TrySite): string | undefined {
  const { checker, isTypeScript } = site.file;
  if (!isTypeScript || references.some((use) => isPassedUnchecked(use, checker))) return undefined;
  const expected = references
    .flatMap((use) => checker.getContextualType(use) ?? [])
    .flatMap(membersOf)
    .find((type) => checker.isArrayType(type));
  return (expected && printedType(expected, site)) ?? "unknown[]";
}

/** The type to declare an evolving variable with. */
export function evolvedType(variable: Variable, site: TrySite): string | undefined {
  return joinedType(variable, site) ?? (isEvolvingList(variable) ? expectedListType(variable, site) : undefined);
}
