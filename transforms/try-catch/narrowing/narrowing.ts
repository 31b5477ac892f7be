import { hasStrictFlag } from "../../../src/2-load/compiler/options.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isNarrowedUnseen } from "../../../src/3-analyse/semantics/unresolved.js";
import { isInitialisedAt, isWrittenElsewhere, type Variable } from "../../../src/3-analyse/semantics/variables.js";
import { startsWatchedAssignment } from "../../../src/3-analyse/syntax/component-syntax.js";
import { isWritten, lastName } from "../../../src/3-analyse/syntax/expressions.js";
import { isScopedName } from "../../../src/3-analyse/syntax/identifiers.js";
import { referenceKey } from "../../../src/3-analyse/syntax/narrowings.js";
import { ancestorsOf, contains, findAll, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import { camelCase, isReserved } from "../../../src/4-plan/edits/names.js";
import { earlyReads } from "./early-reads.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { declaredTypeOf, readConstant, receiverOf, steadyPathReads } from "./path-reads.js";
import { isLink, nameOf, namesOfPath, pathOf, type Link, type Path } from "./paths.js";

type Reference = ts.Identifier | Link;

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

function isReference(node: ts.Node): node is Reference {
  return ts.isIdentifier(node) ? isScopedName(node) : isLink(node) && pathOf(node) !== undefined;
}

/** A tag whose name starts in lower case is an HTML element, whatever variable has that name. */
function isJsxTag(node: ts.Node): boolean {
  return (node.parent as Partial<ts.JsxOpeningElement>).tagName === node;
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function isNarrowedRead(read: Reference, site: TrySite): boolean {
  const { checker, variables } = site.file;
  if (ts.isIdentifier(read)) {
    const symbol = variables.symbolOf(read);
    return symbol !== undefined && isNarrowed(read, symbol, site);
  }
  const [here, declared] = [checker.getTypeAtLocation(read), declaredTypeOf(read, site)];
  if (!declared || here === declared) return false;
  return (declared.flags & ts.TypeFlags.Any) !== 0 || !checker.isTypeAssignableTo(declared, here);
}

/** Whether the read would do as well with the type that it was declared with. */
function acceptsDeclaredType(read: Reference, site: TrySite): boolean {
  const { checker, variables } = site.file;
  const symbol = ts.isIdentifier(read) ? variables.symbolOf(read) : undefined;
  const declared = ts.isIdentifier(read) ? symbol && checker.getTypeOfSymbol(symbol) : declaredTypeOf(read, site);
  if (!declared || declared.flags & ts.TypeFlags.Any) return false;
  const { parent } = read;
  const isLogged = ts.isCallExpression(parent) && parent.expression.getText().startsWith("console.");
  return isLogged || (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent));
}

function groupedReads(split: Pick<Split, "guarded" | "liftedTarget" | "renamed">, site: TrySite): Reference[][] {
  const groups = new Map<unknown, Reference[]>();
  for (const node of split.guarded.flatMap((statement) => findAll(statement, isReference))) {
    const isTaken = split.liftedTarget !== undefined && contains(split.liftedTarget, node);
    if (isTaken || split.renamed?.has(node) || ownerOf(node) !== site.owner || ts.isPartOfTypeNode(node.parent))
      continue;
    const spelling = namesOfPath(pathOf(node) as Path).map((name) => site.file.variables.of(name)?.declaration.pos);
    const key = ts.isIdentifier(node) ? site.file.variables.of(node) : `${spelling.join()} ${referenceKey(node)}`;
    if (key) groups.set(key, [...(groups.get(key) ?? []), node]);
  }
  return [...groups.values()];
}

function namesFor(read: Reference): string[] {
  if (ts.isIdentifier(read)) return [camelCase("current", read.text)];
  const [own, holder] = [nameOf(read)?.replace(/[^\w$#]+/g, "_"), lastName(read.expression)];
  const word = camelCase(own ?? "") || "entry";
  return [
    ...(isReserved(word) ? [] : [word]),
    ...(holder ? [camelCase(holder, word)] : []),
    camelCase("current", word),
  ];
}

/** The reads of one reference that a constant can serve. Undefined if they rely on no narrowing from above. */
function capturable(reads: readonly Reference[], site: TrySite): Reference[] | undefined {
  const { file } = site;
  const first = reads[0] as Reference;
  if (isWritten(first)) return undefined;
  if (!isNarrowedUnseen(first, site.statement, file.checker)) {
    if (!isNarrowedRead(first, site) || reads.every((read) => acceptsDeclaredType(read, site))) return undefined;
  }
  const stable = ts.isIdentifier(first)
    ? stableVariableReads(reads, file.variables.of(first) as Variable, site)
    : steadyPathReads(reads as Link[], site);
  return stable.filter((read) => !isWritten(read) && !startsWatchedAssignment(read));
}

/** A read whose narrowing a closure loses, and that no constant can serve. */
export function uncapturableRead(site: TrySite): Reference | undefined {
  const { block, file } = site;
  const isLost = (read: Reference): boolean => {
    const { root } = pathOf(read) as Path;
    const variable = file.variables.of(root);
    if (variable && contains(block, variable.declaration)) return false;
    return !isWritten(read) && !(variable && root === read && staysNarrowed(variable, site));
  };
  return groupedReads({ guarded: block.statements }, site).flatMap((reads) => {
    const served = capturable(reads, site);
    return served ? reads.filter((read) => !served.includes(read) && isLost(read)) : [];
  })[0];
}

/** A closure loses the narrowing of a `let` or a property, so those are read into constants before it. */
export function captureNarrowed(split: Split, site: TrySite, avoid: readonly string[]): Captures {
  const { file, printer } = site;
  const groups = groupedReads(split, site).map((reads) => capturable(reads, site) ?? []);
  const all = groups.flat();
  // A longer path takes its start with it, unless that is still needed as the `this` of a call.
  const isAbsorbed = (read: Reference): boolean =>
    all.some((outer) => outer !== read && contains(outer, read) && !contains(receiverOf(outer) ?? site.handler, read));
  const captures: Captures = { declarations: [], edits: [], reads: new Set(all.filter(isAbsorbed)) };
  const taken = [...avoid];
  for (const group of groups) {
    const stable = group.filter((read) => !isAbsorbed(read));
    const [first] = stable;
    if (!first) continue;
    const isTag = stable.some(isJsxTag);
    const candidates = namesFor(first);
    const name = file.names.fresh(isTag ? candidates.map(capitalised) : candidates, site.scope, site.statement, taken);
    if (isTag && name !== capitalised(name)) continue;
    taken.push(name);
    captures.declarations.push(printer.statement("const ", name, " = ", first.getText()));
    for (const read of stable) captures.reads.add(read);
    for (const read of stable) captures.edits.push(readConstant(read, name));
  }
  return captures;
}
