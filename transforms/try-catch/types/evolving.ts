import { hasStrictFlag } from "../../../src/2-load/compiler/options.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isUndefined, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { contains, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import type { Edit } from "../../../src/4-plan/edits/code.js";
import { staysNarrowed } from "../narrowing/narrowing.js";
import { union } from "../return-type.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { namesIn } from "../tail.js";
import { printedType, withImports } from "./printed-types.js";

const { TypeFlags } = ts;

function isEmptyList(node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

/** `let x;` and `const list = []` take their types from the code below them, which a closure cannot see. */
function evolves({ declaration, kind }: Variable): boolean {
  if (!ts.isVariableDeclaration(declaration) || declaration.type || ts.getJSDocType(declaration)) return false;
  if (!ts.isVariableStatement(declaration.parent.parent)) return false;
  const { initializer } = declaration;
  const isBlank = !initializer || isUndefined(initializer) || initializer.kind === ts.SyntaxKind.NullKeyword;
  return isEmptyList(initializer) || (kind !== "const" && isBlank);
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

function evolvedType(variable: Variable, site: TrySite): string | undefined {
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

function annotate({ declaration }: Variable, type: string, { file }: TrySite): Edit[] {
  const { end } = declaration.name;
  if (file.isTypeScript) return [{ start: end, end, code: [": ", withImports(type)] }];
  const { text } = file.source;
  const statement = declaration.parent.parent;
  const isAlone = (declaration.parent as ts.VariableDeclarationList).declarations.length === 1;
  const start = (isAlone ? statement : declaration).getStart();
  const gap = isAlone && startsLine(text, start) ? `\n${indentationAt(text, start)}` : " ";
  return type.includes("*/") ? [] : [{ start, end: start, code: `/** @type {${type}} */${gap}` }];
}

/** Writes down the types of the evolving variables that the thunk uses. */
export function annotateEvolving(split: Split, captured: ReadonlySet<ts.Node>, site: TrySite): Edit[] {
  const { file, block } = site;
  if (!file.isChecked || !hasStrictFlag(file.options, "noImplicitAny")) return [];
  const used = namesIn(split.guarded).filter((name) => name !== split.liftedTarget && !captured.has(name));
  return [...new Set(used.flatMap((name) => file.variables.of(name) ?? []))].flatMap((variable) => {
    if (variable.owner !== site.owner || contains(block, variable.declaration) || !evolves(variable)) return [];
    const isSeen = !isEmptyList(variable.declaration.initializer) && staysNarrowed(variable, site);
    const type = isSeen || split.redeclared?.includes(variable) ? undefined : evolvedType(variable, site);
    return type === undefined ? [] : annotate(variable, type, site);
  });
}
