import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersOf } from "../../../src/3-analyse/semantics/thenables.js";
import { isCallee, withWrappers } from "../../../src/3-analyse/syntax/expressions.js";
import { referenceKey } from "../../../src/3-analyse/syntax/narrowings.js";
import { statementsAround } from "../../../src/3-analyse/syntax/statements.js";
import { contains, findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import { keep, readInPlace, replace, type Edit } from "../../../src/4-plan/edits/code.js";
import type { TrySite } from "../site.js";
import { earlyReads, isJustAbove } from "./early-reads.js";
import {
  isData,
  isFixedName,
  isForeign,
  isForeignRecordField,
  isLink,
  isSettled,
  namesOfPath,
  pathOf,
  propertyOf,
  type Link,
  type Path,
} from "./paths.js";

const { TypeFlags } = ts;

function mayBeNullish(type: ts.Type): boolean {
  const loose = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Any | TypeFlags.Unknown;
  return membersOf(type).some(({ flags }) => flags & (loose | TypeFlags.Instantiable));
}

/** The type that the property has where nothing narrows it. */
export function declaredTypeOf(link: Link, { file }: TrySite): ts.Type | undefined {
  const { checker, options } = file;
  const property = propertyOf(link, file);
  if (
    property &&
    property.flags & (ts.SymbolFlags.PropertyOrAccessor | ts.SymbolFlags.Method | ts.SymbolFlags.Variable)
  )
    return checker.getTypeOfSymbol(property);
  const holder = checker.getTypeAtLocation(link.expression).getNonNullableType();
  const entry = holder.getStringIndexType() ?? holder.getNumberIndexType();
  return entry && options.noUncheckedIndexedAccess ? checker.getNullableType(entry, TypeFlags.Undefined) : entry;
}

/** The last place on the way to the try statement where its function spells the same path. */
function mentionAbove(read: Link, path: Path, { owner, statement, file }: TrySite): Link | undefined {
  const key = referenceKey(read);
  const isSame = (node: Link): boolean => {
    const other = node.end <= statement.pos && referenceKey(node) === key ? pathOf(node) : undefined;
    const holder = other && ts.findAncestor(node, ts.isStatement);
    if (!holder || file.variables.of(other.root) !== file.variables.of(path.root)) return false;
    const isBranch = !contains(holder, statement) && !statementsAround(holder);
    return !isBranch && contains(holder.parent, statement);
  };
  return findInOwnCode((owner as ts.FunctionLikeDeclaration).body ?? owner, isLink).findLast(isSame);
}

/** Whether an object on the way, which the test found, is still there when the try statement starts. */
function staysPresent(link: Link, site: TrySite): boolean {
  const mayEmpty = ({ parent }: ts.Node): boolean =>
    !ts.isBinaryExpression(parent) || mayBeNullish(site.file.checker.getTypeAtLocation(parent.right));
  const declared = propertyOf(link, site.file) && declaredTypeOf(link, site);
  return (declared !== undefined && !mayBeNullish(declared)) || isSettled(link, site, mayEmpty);
}

/** Whether the block gives an object on the path to a call before `read`. Code out of sight could change it there. */
function isHandedOnBefore(read: Link, { root, links }: Path, { block }: TrySite): boolean {
  const holders = [root, ...links.slice(0, -1)].map(referenceKey);
  const isHolder = (value: ts.Expression): boolean => holders.includes(referenceKey(value));
  return findInOwnCode(block, ts.isCallOrNewExpression).some(
    (call) => !contains(call, read) && call.pos < read.pos && (call.arguments ?? []).some(isHolder),
  );
}

/**
 * The reads of a narrowed property that a constant above the try statement can serve. Reading it there must not throw
 * or run code, and must give what each of them would have got.
 */
export function steadyPathReads(reads: readonly Link[], site: TrySite): Link[] {
  const { file, statement, owner } = site;
  const first = reads[0] as Link;
  const path = pathOf(first);
  const mention = path && mentionAbove(first, path, site);
  if (!path || !mention || !path.links.every((link) => isData(link, "read", file))) return [];
  const names = namesOfPath(path);
  if (names.some((name) => contains(site.block, file.variables.of(name)?.declaration ?? statement))) return [];
  const isFresh = isJustAbove(mention, site);
  const isFixed = names.every((name) => isFixedName(name, site));
  const isSafe =
    isFresh ||
    (isFixed &&
      path.links.every((link) => !isForeign(link, file) || isForeignRecordField(link, file)) &&
      path.links.slice(0, -1).every((link) => staysPresent(link, site)));
  if (!isSafe) return [];
  const early = earlyReads(reads, site);
  const isLasting = early.length < reads.length && isFixed && path.links.every((link) => isSettled(link, site));
  const isOwnFinal =
    path.root.kind === ts.SyntaxKind.ThisKeyword && path.links.length === 1 && ts.isClassElement(owner);
  return reads.filter(
    (read) =>
      (early.includes(read) || (isLasting && (isOwnFinal || !isHandedOnBefore(read, path, site)))) &&
      !ts.isDeleteExpression(withWrappers(read).parent) &&
      (!isCallee(read) || receiverOf(read) !== undefined),
  );
}

/** What `holder.method(…)` has as its `this`, if that can be written again as the first argument of `call`. */
export function receiverOf(read: ts.Node): ts.Expression | undefined {
  const { parent } = read;
  if (!isLink(read) || !ts.isCallExpression(parent) || parent.expression !== read) return undefined;
  return ts.isOptionalChain(parent) || parent.typeArguments ? undefined : read.expression;
}

/** Reads the constant in the place of `read`. A method that is called keeps its `this`. */
export function readConstant(read: ts.Expression, name: string): Edit {
  const { parent } = read;
  const receiver = receiverOf(read);
  const isNamesake =
    ts.isPropertyAssignment(parent) && name !== "__proto__" && parent.getText() === `${name}: ${read.getText()}`;
  if (isNamesake) return replace(parent, name);
  if (!receiver) return readInPlace(read, name);
  const { arguments: values } = parent as ts.CallExpression;
  const gap = /\s/.test(read.getSourceFile().text.charAt(values.pos)) ? "," : ", ";
  return {
    start: read.getStart(),
    end: values.pos,
    code: [name, ".call(", keep(receiver), values.length > 0 ? gap : ""],
  };
}
