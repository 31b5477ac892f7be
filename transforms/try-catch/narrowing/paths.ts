import { cachedPer } from "../../../src/0-base/cached-per.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersNamed } from "../../../src/3-analyse/semantics/callees.js";
import { declarationOf } from "../../../src/3-analyse/semantics/certainty.js";
import { mayBeReplaced } from "../../../src/3-analyse/semantics/changing-members.js";
import type { FileFacts } from "../../../src/3-analyse/semantics/file-facts.js";
import { projectSources } from "../../../src/3-analyse/semantics/project-sources.js";
import { isInitialisedAt, isWrittenElsewhere } from "../../../src/3-analyse/semantics/variables.js";
import {
  alternativesOf,
  atRuntime,
  calleeName,
  isPrimitiveLiteral,
  isUndefined,
} from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { contains, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { TrySite } from "../site.js";

export type Link = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** `root.a["b"][key]`: what the compiler can narrow. */
export interface Path {
  root: ts.Expression;
  /** From the root outwards. The last is the whole path. */
  links: Link[];
}

export function isLink(node: ts.Node): node is Link {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function pathOf(expression: ts.Expression): Path | undefined {
  const node = atRuntime(expression);
  if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword) return { root: node, links: [] };
  if (!isLink(node)) return undefined;
  const key = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  const holder = !key || ts.isIdentifier(key) || isPrimitiveLiteral(key) ? pathOf(node.expression) : undefined;
  return holder && { root: holder.root, links: [...holder.links, node] };
}

export function nameOf(link: Link): string | undefined {
  if (ts.isPropertyAccessExpression(link)) return link.name.text;
  return ts.isStringLiteralLike(link.argumentExpression) ? link.argumentExpression.text : undefined;
}

export function propertyOf(link: Link, { checker }: FileFacts): ts.Symbol | undefined {
  // The symbol of a computed key is that of its variable.
  if (nameOf(link) === undefined) return undefined;
  return checker.getSymbolAtLocation(ts.isPropertyAccessExpression(link) ? link.name : link.argumentExpression);
}

function declarationsOf(link: Link, file: FileFacts): ts.Declaration[] {
  return propertyOf(link, file)?.declarations ?? [];
}

/** The variables that the path is spelled with: its root, and its computed keys. */
export function namesOfPath({ root, links }: Path): ts.Identifier[] {
  const keys = links.flatMap((link) => (ts.isElementAccessExpression(link) ? link.argumentExpression : []));
  return [root, ...keys].filter(ts.isIdentifier);
}

/** Whether the name means the same value just above the try statement, all through it, and just below. */
export function isFixedName(name: ts.Identifier, { file, block, statement, owner }: TrySite): boolean {
  const variable = file.variables.of(name);
  if (!variable) {
    const value = declarationOf(name, file);
    if (!value || (value.getSourceFile() === file.source && contains(block, value))) return false;
    const isConstant = ts.isClassDeclaration(value) || (ts.getCombinedNodeFlags(value) & ts.NodeFlags.Const) !== 0;
    return isConstant || ts.isSourceFile(value) || value.getSourceFile().isDeclarationFile;
  }
  return (
    !variable.reactivity &&
    !contains(block, variable.declaration) &&
    isInitialisedAt(variable, statement) &&
    !isWrittenElsewhere(variable, owner) &&
    !variable.writes.some((write) => contains(block, write))
  );
}

function isField(node: ts.Node): boolean {
  const unusual = ts.ModifierFlags.Accessor | ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract;
  return (
    (ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent)) &&
    !node.getSourceFile().isDeclarationFile &&
    !(ts.getCombinedModifierFlags(node) & unusual) &&
    !ts.getDecorators(node)
  );
}

/** `get x() { return this.#x ?? null; }` is as good as a field to read. */
function onlyHandsOutField({ body }: ts.GetAccessorDeclaration, file: FileFacts): boolean {
  const [statement] = body?.statements ?? [];
  const isOwnField = (node: ts.Expression): boolean =>
    isLink(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword && isClassField(node, file);
  if (!statement || !ts.isReturnStatement(statement) || !statement.expression) return false;
  const isChoice = (node: ts.Node): boolean => ts.isConditionalExpression(node) || !!ts.forEachChild(node, isChoice);
  return (
    !isChoice(statement) &&
    alternativesOf(statement.expression).every(
      (node) => isPrimitiveLiteral(node) || isUndefined(node) || isOwnField(node),
    )
  );
}

export function isClassField(link: Link, file: FileFacts): boolean {
  const declarations = declarationsOf(link, file);
  return declarations.length > 0 && declarations.every(isField);
}

const extendedNames = cachedPer(
  (program: ts.Program) =>
    new Set(
      projectSources(program).flatMap(({ text }) =>
        [...text.matchAll(/\bextends\b[^{;]*/g)].flatMap(([clause]) => clause.split(/\W+/)),
      ),
    ),
);

/** Whether the member is of a class whose instances cannot be of this type: they lack a property, and none extends it. */
function isOfOtherClass({ parent }: ts.Node, holder: ts.Type, { checker, program }: FileFacts): boolean {
  if (!ts.isClassDeclaration(parent) || !parent.name || holder.isUnion()) return false;
  const instance = checker.getTypeAtLocation(parent);
  const lacks = ({ name, flags }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !/^(#|__)/.test(name) && !instance.getProperty(name);
  return holder.getProperties().some(lacks) && !extendedNames(program).has(parent.name.text);
}

/** Whether no code of the project runs when the property is read, or written. */
export function isData(link: Link, access: "read" | "write", file: FileFacts): boolean {
  if (isClassField(link, file)) return true;
  if (identifiersNamed("Proxy", file.source).length > 0) return false;
  const name = nameOf(link);
  const holder = file.checker.getTypeAtLocation(link.expression).getNonNullableType();
  // A computed key may name any getter, unless the type is a plain list or record.
  if (name === undefined) return file.checker.isArrayLikeType(holder) || holder.getProperties().length === 0;
  const runsCode = (node: ts.Node): boolean => {
    if (ts.canHaveDecorators(node) && ts.getDecorators(node)) return true;
    if (access === "write") return ts.isAccessor(node);
    return ts.isGetAccessor(node) && !onlyHandsOutField(node, file);
  };
  const mayBeDefined = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && calleeName(parent) === "defineProperty";
  return (
    !declarationsOf(link, file).some(runsCode) &&
    !membersNamed(name, "declarations", file).some((node) => runsCode(node) && !isOfOtherClass(node, holder, file)) &&
    !membersNamed(name, "mentions", file).some(mayBeDefined)
  );
}

/** Whether a library describes the object. Its declarations do not tell a getter from data, nor who changes it. */
export function isForeign(link: Link, file: FileFacts): boolean {
  const own = declarationsOf(link, file);
  const holder = file.checker.getTypeAtLocation(link.expression).getNonNullableType();
  if (own.length === 0 && (holder.aliasSymbol?.name === "Record" || file.checker.isArrayLikeType(holder))) return false;
  const declarations = own.length > 0 ? own : (holder.getSymbol()?.declarations ?? []);
  return declarations.length === 0 || declarations.some((node) => node.getSourceFile().isDeclarationFile);
}

/** A writable property of a library's interface or object type, as its options and messages have. */
export function isForeignRecordField(link: Link, file: FileFacts): boolean {
  const declarations = declarationsOf(link, file);
  const isWritable = (node: ts.Declaration): boolean =>
    ts.isPropertySignature(node) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly) &&
    !file.program.isSourceFileDefaultLibrary(node.getSourceFile());
  return declarations.length > 0 && declarations.every(isWritable);
}

/** Whether the property keeps its value once its object is built, apart from the writes that do not count. */
export function isSettled(link: Link, site: TrySite, counts: (write: ts.Node) => boolean = () => true): boolean {
  const { file, owner } = site;
  const [name, declarations] = [nameOf(link), declarationsOf(link, file)];
  if (name === undefined || declarations.length === 0 || isForeign(link, file)) return false;
  const isBuilding = ts.isConstructorDeclaration(owner);
  const isReadonly = declarations.every((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  if (isReadonly && !isBuilding && isClassField(link, file)) return true;
  const setsUp = (write: ts.Node): boolean =>
    !isBuilding &&
    isLink(write) &&
    write.expression.kind === ts.SyntaxKind.ThisKeyword &&
    ts.isConstructorDeclaration(ownerOf(write));
  return !mayBeReplaced(name, file, (write) => !setsUp(write) && counts(write));
}
