import { ts } from "../../../src/2-load/compiler/ts.js";
import { isWritten, withWrappers } from "../../../src/3-analyse/syntax/expressions.js";
import { canComplete, jumpsOutOf } from "../../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, contains, findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import type { TrySite } from "../site.js";
import { changesAmong } from "./changes.js";

/** Whether `read`, inside `node`, can run after code that stands further on. */
function runsOutOfOrder(read: ts.Node, node: ts.Node): boolean {
  if (ts.isIterationStatement(node, false)) return !(ts.isForOfStatement(node) && contains(node.expression, read));
  const isPattern = (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) && isWritten(node);
  return isPattern || ts.isBindingElement(node) || ts.isDefaultClause(node);
}

/** Whether the effect is in a guard clause, such as `if (…) throw new Error()`, from which control never gets to `read`. */
function leavesBefore(read: ts.Node, effect: ts.Node, block: ts.Block): boolean {
  const around = ancestorsOf(effect, block);
  const leaves = (node: ts.Node): boolean =>
    ts.isStatement(node) && !contains(node, read) && !canComplete(node) && jumpsOutOf(node).every(ts.isReturnStatement);
  return around.some(leaves) && !around.some(ts.isTryStatement);
}

/** The reads that come before the block has run anything that could change what they read. */
export function earlyReads<T extends ts.Expression>(reads: readonly T[], { block, file }: TrySite): T[] {
  const mayChange = changesAmong(reads[0] as T, file);
  const end = reads.at(-1)?.end ?? 0;
  const effects = findInOwnCode(block, (node) => node.end < end && mayChange(node));
  const isEarly = (read: T): boolean =>
    effects.every((effect) => read.end <= effect.end || leavesBefore(read, effect, block)) &&
    !ancestorsOf(read, block).some((node) => runsOutOfOrder(read, node));
  return reads.filter(isEarly);
}

/** Whether control cannot get from `node` to the try statement below it, without going round a loop. */
function isOffTheWay(node: ts.Node, { statement, owner }: TrySite): boolean {
  const around = ancestorsOf(node, owner).filter((above) => !contains(above, statement));
  const outermost = around.at(-1);
  if (outermost && ts.isIfStatement(outermost.parent) && outermost.parent.thenStatement === outermost) return true;
  const leaves = (above: ts.Node): boolean =>
    ts.isStatement(above) &&
    !canComplete(above) &&
    jumpsOutOf(above).every(
      (jump) => !ts.isBreakStatement(jump) || (!jump.label && !around.some(ts.isSwitchStatement)),
    );
  return (
    around.some(leaves) && !around.some((above) => ts.isTryStatement(above) || ts.isIterationStatement(above, false))
  );
}

/** Whether nothing that could change what `mention` has read or set can have run between it and the try statement. */
export function isJustAbove(mention: ts.Expression, site: TrySite): boolean {
  const { statement, file } = site;
  const mayChange = changesAmong(mention, file);
  const { end } = isWritten(mention) ? withWrappers(mention).parent : mention;
  const between = ancestorsOf(statement).filter((above) => !contains(above, mention));
  const common = (between.at(-1) ?? statement).parent;
  const intervenes = (node: ts.Node): boolean =>
    node.end > end && node.end <= statement.pos && !isOffTheWay(node, site) && mayChange(node);
  const isReentered = between.some((above) => ts.isIterationStatement(above, false) || ts.isCatchClause(above));
  return !isReentered && findInOwnCode(common, intervenes).length === 0;
}
