import { hasStrictFlag } from "../../../src/2-load/compiler/options.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isNarrowedUnseen } from "../../../src/3-analyse/semantics/unresolved.js";
import { isInitialisedAt, isWrittenElsewhere, type Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isCallee, isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { isScopedName } from "../../../src/3-analyse/syntax/identifiers.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import { camelCase } from "../../../src/4-plan/edits/names.js";
import { earlyReads } from "./early-reads.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { readConstant, testedReads } from "./tested-reads.js";

type Reference = ts.Identifier | ts.PropertyAccessExpression;

export interface Captures {
  declarations: Code[];
  edits: Edit[];
  /** The reads that now go to a constant. */
  reads: Set<ts.Node>;
}

/** From TypeScript 5.4 on, a closure sees the narrowing of a `let` that is never assigned again. */
export function staysNarrowed(variable: Variable, { statement, file }: TrySite, version = file.version): boolean {
  const isParameter = variable.kind === "parameter" && !ts.isCatchClause(variable.scope);
  if (variable.kind === "const" || (isParameter && variable.writes.length === 0)) return true;
  const isSettled = (write: ts.Node): boolean =>
    ownerOf(write) === variable.owner &&
    (ancestorsOf(write, variable.scope).findLast((node) => ts.isStatement(node) && !ts.isBlock(node)) ?? write).end <=
      statement.pos;
  return version >= 504 && variable.kind !== "var" && !variable.isPublic && variable.writes.every(isSettled);
}

export function isNarrowed(read: ts.Expression, symbol: ts.Symbol, { file: { checker, options } }: TrySite): boolean {
  const [here, declared] = [checker.getTypeAtLocation(read), checker.getTypeOfSymbol(symbol)];
  // The `any` of a bare `let x` is a type of its own, which only noImplicitAny holds against a closure.
  const staysAny = here.flags & declared.flags & ts.TypeFlags.Any && !hasStrictFlag(options, "noImplicitAny");
  return here !== declared && !staysAny;
}

/** An assignment further up in the same block would have thrown, were the variable not yet declared. */
function isAssignedAbove({ writes }: Variable, { statement }: TrySite): boolean {
  return writes.some(
    ({ parent, end }) =>
      end <= statement.pos &&
      ts.isExpressionStatement(parent.parent) &&
      ts.isBlock(statement.parent) &&
      parent.parent.parent === statement.parent,
  );
}

function stableVariableReads(reads: readonly Reference[], variable: Variable, site: TrySite): Reference[] {
  if (
    staysNarrowed(variable, site) ||
    contains(site.block, variable.declaration) ||
    !(isInitialisedAt(variable, site.statement) || isAssignedAbove(variable, site))
  )
    return [];
  return reads.some(isWritten) || isWrittenElsewhere(variable, site.owner) ? earlyReads(reads, site) : [...reads];
}

/** Whether the field was tested above the try, and the block has no doubts about its object. Else reading it may throw. */
function isKnownPresent({ references }: Variable, read: ts.PropertyAccessExpression, { block }: TrySite): boolean {
  const memberOf = ({ parent }: ts.Node): ts.PropertyAccessExpression | undefined =>
    ts.isPropertyAccessExpression(parent) ? parent : undefined;
  const isTestedAbove = references.some((use) => use.end <= block.pos && memberOf(use)?.name.text === read.name.text);
  const leadUp = references.filter((use) => use.pos >= block.pos && use.end <= read.pos);
  return isTestedAbove && leadUp.every((use) => memberOf(use) && !memberOf(use)?.questionDotToken);
}

/** Only a field of a class is known to be plain data: any other property may be a getter, and throw or change. */
function stableFieldReads(reads: readonly Reference[], read: ts.PropertyAccessExpression, site: TrySite): Reference[] {
  const { checker, variables } = site.file;
  const field = checker.getSymbolAtLocation(read)?.valueDeclaration;
  if (!field || field.getSourceFile().isDeclarationFile) return [];
  if (!ts.isPropertyDeclaration(field) && !ts.isParameterPropertyDeclaration(field, field.parent)) return [];
  const flags = ts.getCombinedModifierFlags(field);
  if (
    flags & (ts.ModifierFlags.Accessor | ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract) ||
    ts.getDecorators(field)
  )
    return [];
  const holder = variables.of(read.expression);
  const isFixed =
    holder &&
    holder.writes.length === 0 &&
    !contains(site.block, holder.declaration) &&
    isInitialisedAt(holder, site.statement) &&
    isKnownPresent(holder, read, site);
  if (read.questionDotToken || !(read.expression.kind === ts.SyntaxKind.ThisKeyword || isFixed)) return [];
  const isConstant = flags & ts.ModifierFlags.Readonly && !ts.isConstructorDeclaration(site.owner);
  return (isConstant ? reads : earlyReads(reads, site)).filter(
    (node) => !isCallee(node) && !ts.isDeleteExpression(node.parent),
  );
}

function isReference(node: ts.Node): node is Reference {
  return ts.isIdentifier(node) ? isScopedName(node) : ts.isPropertyAccessExpression(node);
}

/** A tag whose name starts in lower case is an HTML element, whatever variable has that name. */
function isJsxTag(node: ts.Node): boolean {
  return (node.parent as Partial<ts.JsxOpeningElement>).tagName === node;
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A closure loses the narrowing of a `let` or a property, so those are read into constants before it. */
export function captureNarrowed(split: Split, site: TrySite, avoid: readonly string[]): Captures {
  const { file, printer } = site;
  const groups = new Map<unknown, Reference[]>();
  for (const node of split.guarded.flatMap((statement) => findAll(statement, isReference))) {
    if (node === split.liftedTarget || ownerOf(node) !== site.owner || ts.isPartOfTypeNode(node.parent)) continue;
    const holder = ts.isIdentifier(node) ? undefined : file.variables.of(node.expression);
    const key = ts.isIdentifier(node) ? file.variables.of(node) : `${holder?.declaration.pos} ${node.getText()}`;
    if (key) groups.set(key, [...(groups.get(key) ?? []), node]);
  }
  const captures: Captures = { declarations: [], edits: [], reads: new Set() };
  const taken = [...avoid];
  for (const reads of groups.values()) {
    const first = reads[0] as Reference;
    const variable = file.variables.of(first);
    const symbol = ts.isIdentifier(first) ? file.variables.symbolOf(first) : file.checker.getSymbolAtLocation(first);
    if (!symbol || isWritten(first)) continue;
    if (!isNarrowed(first, symbol, site) && !isNarrowedUnseen(first, site.statement, file.checker)) continue;
    const found = ts.isIdentifier(first)
      ? stableVariableReads(reads, variable as Variable, site)
      : stableFieldReads(reads, first, site);
    const tested = found.length > 0 || ts.isIdentifier(first) ? [] : testedReads(reads, first, site);
    const stable = [...found, ...tested].filter((read) => !isWritten(read));
    if (stable.length === 0) continue;
    const word = camelCase(ts.isIdentifier(first) ? first.text : first.name.text);
    const isUsable = !ts.isIdentifier(first) && !ts.identifierToKeywordKind(ts.factory.createIdentifier(word));
    const candidates = [...(isUsable ? [word] : []), camelCase("current", word)];
    const isTag = stable.some(isJsxTag);
    const name = file.names.fresh(isTag ? candidates.map(capitalised) : candidates, site.scope, site.statement, taken);
    if (isTag && name !== capitalised(name)) continue;
    taken.push(name);
    captures.declarations.push(printer.statement("const ", name, " = ", first.getText()));
    for (const read of stable) captures.reads.add(read);
    for (const read of stable) captures.edits.push(readConstant(read, name));
  }
  return captures;
}
