import { ts } from "../../../src/2-load/compiler/ts.js";
import { membersNamed } from "../../../src/3-analyse/semantics/callees.js";
import {
  calleeName,
  isCallee,
  isPrimitiveLiteral,
  isUndefined,
  withoutParentheses,
} from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { statementsAround } from "../../../src/3-analyse/syntax/statements.js";
import { readInPlace, type Edit } from "../../../src/4-plan/edits/code.js";
import { earlyReads } from "./early-reads.js";
import type { TrySite } from "../site.js";

/** The test that runs right before the try statement, and the operator that must have held for all of it to run. */
function testAbove({ statement }: TrySite): [ts.Expression, ts.SyntaxKind] | undefined {
  const previous = statementsAround(statement)?.findLast(({ end }) => end <= statement.pos);
  if (previous) {
    const isGuard = ts.isIfStatement(previous) && !previous.elseStatement && !canComplete(previous.thenStatement);
    return isGuard ? [previous.expression, ts.SyntaxKind.BarBarToken] : undefined;
  }
  const branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  const { parent } = branch;
  return ts.isIfStatement(parent) && parent.thenStatement === branch
    ? [parent.expression, ts.SyntaxKind.AmpersandAmpersandToken]
    : undefined;
}

/** Whether the last thing that the test does is to look at this value. */
function endsByReading(test: ts.Expression, text: string, chain: ts.SyntaxKind | undefined): boolean {
  const node = withoutParentheses(test);
  if (ts.isTypeOfExpression(node)) return endsByReading(node.expression, text, undefined);
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.ExclamationToken && endsByReading(node.operand, text, undefined);
  if (!ts.isBinaryExpression(node)) return node.getText() === text;
  if (node.operatorToken.kind === chain) return endsByReading(node.right, text, chain);
  const isComparison = /^[!=]==?$/.test(node.operatorToken.getText());
  return (
    isComparison &&
    (isPrimitiveLiteral(node.right) || isUndefined(node.right)) &&
    endsByReading(node.left, text, undefined)
  );
}

/** Whether the path is made of properties that no code of the project computes. */
function isPlainPath(read: ts.Expression, site: TrySite): boolean {
  if (!ts.isPropertyAccessExpression(read)) return ts.isIdentifier(read) || read.kind === ts.SyntaxKind.ThisKeyword;
  const { file } = site;
  const name = read.name.text;
  const declarations = file.checker.getSymbolAtLocation(read)?.declarations ?? [];
  const isOwnData = (node: ts.Node): boolean =>
    !node.getSourceFile().isDeclarationFile &&
    !ts.isAccessor(node) &&
    !(ts.canHaveDecorators(node) && ts.getDecorators(node));
  const mayBeDefined = (mention: ts.Node): boolean =>
    ts.isCallExpression(mention.parent) && calleeName(mention.parent) === "defineProperty";
  return (
    !read.questionDotToken &&
    declarations.length > 0 &&
    declarations.every(isOwnData) &&
    !membersNamed(name, "declarations", file).some(ts.isAccessor) &&
    !membersNamed(name, "mentions", file).some(mayBeDefined) &&
    isPlainPath(read.expression, site)
  );
}

/**
 * The reads of a property that a test has read just before the try statement, with nothing run since. Reading it
 * once more, above the guard, gives the same value and cannot throw.
 */
export function testedReads<T extends ts.Expression>(reads: readonly T[], read: ts.Expression, site: TrySite): T[] {
  const [test, chain] = testAbove(site) ?? [];
  const hasProxy = identifiersNamed("Proxy", site.file.source).length > 0;
  if (!test || hasProxy || !endsByReading(test, read.getText(), chain) || !isPlainPath(read, site)) return [];
  return earlyReads(reads, site).filter(
    (node) => !ts.isDeleteExpression(node.parent) && (!isCallee(node) || receiverOf(node) !== undefined),
  );
}

/** What `holder.method(…)` has as its `this`, if that can be written again as the first argument of `call`. */
function receiverOf(read: ts.Node): ts.Expression | undefined {
  const { parent } = read;
  if (!ts.isPropertyAccessExpression(read) || !ts.isCallExpression(parent) || parent.expression !== read)
    return undefined;
  const isSimple = ts.isIdentifier(read.expression) || read.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isSimple && !parent.questionDotToken && !parent.typeArguments ? read.expression : undefined;
}

/** Reads the constant in the place of `read`. A method that is called keeps its `this`. */
export function readConstant(read: ts.Expression, name: string): Edit {
  const receiver = receiverOf(read);
  if (!receiver) return readInPlace(read, name);
  const { arguments: values } = read.parent as ts.CallExpression;
  const gap = /\s/.test(read.getSourceFile().text.charAt(values.pos)) ? "," : ", ";
  return {
    start: read.getStart(),
    end: values.pos,
    code: [name, ".call(", receiver.getText(), values.length > 0 ? gap : ""],
  };
}
