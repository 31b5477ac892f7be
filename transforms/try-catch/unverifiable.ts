import { cachedPer } from "../../src/0-base/cached-per.js";
import { groupBy } from "../../src/0-base/group-by.js";
import type { Refusal } from "../../src/0-model/reasons/index.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import {
  hasUnresolvedContext,
  isNarrowedUnseen,
  isPassedUnchecked,
  isUnresolved,
  isUnresolvedType,
  restsOnUnresolved,
} from "../../src/3-analyse/semantics/unresolved.js";
import { alternativesOf, isWritten } from "../../src/3-analyse/syntax/expressions.js";
import { isScopedName } from "../../src/3-analyse/syntax/identifiers.js";
import { bodyEndedBy, canComplete } from "../../src/3-analyse/syntax/jumps.js";
import { narrowingsIn, referenceKey } from "../../src/3-analyse/syntax/narrowings.js";
import { contains, findAll, findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import { isNarrowed, staysNarrowed } from "./narrowing/narrowing.js";
import { writtenReturnType } from "./return-type.js";
import type { TrySite } from "./site.js";
import type { Split } from "./split.js";

function isReference(node: ts.Node): node is ts.Expression {
  if (ts.isIdentifier(node)) return isScopedName(node) && !ts.isPartOfTypeNode(node.parent);
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

const readsIn = cachedPer((owner: ts.Node) => {
  const references = findInOwnCode((owner as ts.FunctionLikeDeclaration).body ?? owner, isReference);
  return groupBy(
    references.filter((node) => !isWritten(node)),
    referenceKey,
  );
});

function keepsNarrowing(reference: ts.Expression, site: TrySite): boolean {
  if (!ts.isIdentifier(reference)) return false;
  const variable = site.file.variables.of(reference);
  return !variable || contains(site.block, variable.declaration) || staysNarrowed(variable, site);
}

/** A narrowing that a compiler before 5.4 drops at a closure, while ours keeps it. */
function isDroppedByOlderCompiler(reference: ts.Expression, site: TrySite): boolean {
  const { checker, variables, version } = site.file;
  if (version >= 504 || !ts.isIdentifier(reference)) return false;
  const [variable, symbol] = [variables.of(reference), variables.symbolOf(reference)];
  if (!variable || !symbol || !staysNarrowed(variable, site, 504)) return false;
  // What the block narrows by itself, or asserts with `!`, stays so in a closure.
  const first = variable.references.find((use) => contains(site.block, use)) ?? reference;
  const isAsserted =
    ts.isNonNullExpression(reference.parent) &&
    checker.getTypeAtLocation(reference.parent) === checker.getTypeOfSymbol(symbol).getNonNullableType();
  return !isAsserted && isNarrowed(first, symbol, site) && isNarrowed(reference, symbol, site);
}

/** A read whose narrowing is plain to see, but whose use would not be missed by our compiler if it were lost. */
function isNarrowedForUnseenUse(read: ts.Expression, site: TrySite): boolean {
  const { checker, variables } = site.file;
  const symbol = ts.isIdentifier(read) ? variables.symbolOf(read) : checker.getSymbolAtLocation(read);
  const isLogged = ts.isCallExpression(read.parent) && read.parent.expression.getText().startsWith("console.");
  return !!symbol && !isLogged && isNarrowed(read, symbol, site) && isPassedUnchecked(read, checker);
}

function losesNarrowingUnseen(reference: ts.Expression, site: TrySite): boolean {
  const [first] = narrowingsIn(site.owner).get(referenceKey(reference) ?? "") ?? [];
  if (!first || first.reference.end > site.statement.pos) return false;
  return isNarrowedUnseen(reference, site.statement, site.file.checker) || isNarrowedForUnseenUse(reference, site);
}

/** A narrowing made inside the thunk that the code after the try statement may rely on. */
function narrowingLeftBehind(references: readonly ts.Expression[], split: Split, site: TrySite): ts.Node | undefined {
  const { block, handler, owner, statement, file } = site;
  const readsBelow = (key: string): ts.Expression[] =>
    (readsIn(owner).get(key) ?? []).filter(({ pos }) => pos >= (split.guarded.at(-1)?.end ?? 0));
  return references.find((reference) => {
    const key = referenceKey(reference) ?? "";
    const narrowing = narrowingsIn(owner)
      .get(key)
      ?.find((found) => found.reference === reference);
    if (!narrowing || reference === split.liftedTarget) return false;
    // Where the handler joins the rest again, a test in the block has proved nothing.
    if (narrowing.kind === "test" && (canComplete(handler) || bodyEndedBy(statement) === owner)) return false;
    const [root] = findAll(reference, ts.isIdentifier);
    const variable = file.variables.of(ts.isIdentifier(reference) ? reference : (root ?? reference));
    if (variable && (contains(block, variable.declaration) || split.handsBack?.includes(variable))) return false;
    const reads = readsBelow(key);
    if (reads.length === 0) return false;
    return restsOnUnresolved(narrowing, file.checker) || isNarrowedForUnseenUse(reads[0] as ts.Expression, site);
  });
}

/** Whether the value has parts that take their type from what is expected: `"a"` is else a string, `[1, 2]` a list. */
function hasLiteralParts(value: ts.Expression): boolean {
  return alternativesOf(value).some((node) => {
    if (!ts.isObjectLiteralExpression(node))
      return ts.isStringLiteralLike(node) || ts.isArrayLiteralExpression(node) || ts.isFunctionLike(node);
    const isFlag = ({ kind }: ts.Node): boolean =>
      kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
    return node.properties.some((property) =>
      ts.isPropertyAssignment(property)
        ? isFlag(property.initializer) || hasLiteralParts(property.initializer)
        : ts.isMethodDeclaration(property),
    );
  });
}

function losesUnresolvedContext({ guarded, thunk }: Split, site: TrySite): boolean {
  const { owner, jumps, file } = site;
  if (thunk.returnType !== undefined || !ts.isFunctionLike(owner)) return false;
  const written = writtenReturnType(site) ?? owner.type;
  const hasLiteral = jumps.some(
    (jump) =>
      ts.isReturnStatement(jump) &&
      jump.expression &&
      guarded.some((statement) => contains(statement, jump)) &&
      hasLiteralParts(jump.expression),
  );
  if (!hasLiteral) return false;
  return written
    ? isUnresolvedType(file.checker.getTypeFromTypeNode(written))
    : hasUnresolvedContext(owner, file.checker);
}

/** `try { …; process.exit() } catch { return 1 }` ends a function only if the compiler knows that call. */
function mayEndInNever(site: TrySite): boolean {
  const { block, handler, statement, owner, file } = site;
  const last = block.statements.at(-1);
  if (!last || !ts.isExpressionStatement(last) || !ts.isCallExpression(last.expression)) return false;
  const written = writtenReturnType(site)?.getText();
  const owesValue = written !== undefined && !/\b(void|undefined|any|unknown)\b/.test(written);
  return (
    owesValue &&
    !canComplete(handler) &&
    bodyEndedBy(statement) === owner &&
    isUnresolved(last.expression.expression, file.checker)
  );
}

/** Why a rewrite could pass our type check and still fail the project's own, if it could. */
export function doubtAbout(split: Split, captured: ReadonlySet<ts.Node>, site: TrySite): Refusal | undefined {
  if (!site.file.isChecked) return undefined;
  const references = split.guarded.flatMap((statement) => findInOwnCode(statement, isReference));
  const exposed = references.filter((node) => !isWritten(node) && !captured.has(node) && !keepsNarrowing(node, site));
  const dropped = exposed.find((reference) => isDroppedByOlderCompiler(reference, site));
  if (dropped)
    return {
      reason: "lost-narrowing",
      message: `Before TypeScript 5.4, \`${dropped.getText()}\` would lose its narrowing`,
    };
  const narrowed =
    exposed.find((reference) => losesNarrowingUnseen(reference, site)) ?? narrowingLeftBehind(references, split, site);
  const refusal = (message: string): Refusal => ({ reason: "unresolved-types", message });
  if (narrowed) return refusal(`\`${narrowed.getText()}\` may lose a narrowing that rests on a missing type`);
  if (losesUnresolvedContext(split, site)) return refusal("The returned literal takes its type from a missing one");
  return mayEndInNever(site) ? refusal("Whether the last call returns depends on a missing type") : undefined;
}
