import { ts } from "../../2-load/compiler/ts.js";
import type { LeadUp } from "../syntax/evaluation-order.js";
import { isWritten, withoutParentheses } from "../syntax/expressions.js";
import { identifiersNamed, namesBoundBy } from "../syntax/identifiers.js";
import { membersIn } from "../syntax/member-index.js";
import { contains } from "../syntax/tree.js";
import { excusesSeveralBeside, isNextLineDirective } from "../syntax/tool-comments.js";
import { commentsIn, lineEnd } from "../syntax/trivia.js";
import type { FileFacts } from "./file-facts.js";
import { TypedCannotThrow } from "./typed-cannot-throw.js";
import { isWrittenElsewhere } from "./variables.js";

const addsToThis = /\bObject\.(assign|definePropert(y|ies))\(\s*this\b/;

/** Whether `moved` can stand above the statement. A directive before `rewrittenUpTo` would then cover other code. */
export function canTakeStatementsBefore(statement: ts.Node, moved: ts.Node, rewrittenUpTo: number): boolean {
  const isElseIf = ts.isIfStatement(statement) && ts.isIfStatement(statement.parent);
  return !isElseIf && canShareBlockWith(statement, moved, rewrittenUpTo);
}

/** The same, for a rewrite that gives the statement a block where it needs one, as after `else`. */
export function canShareBlockWith(statement: ts.Node, moved: ts.Node, rewrittenUpTo: number): boolean {
  const source = statement.getSourceFile();
  const commentsUpTo = (from: number, to: number): string[] =>
    commentsIn(source, { start: from, end: to }).map(({ start, end }) => source.text.slice(start, end));
  const hasDirective =
    commentsUpTo(statement.pos, rewrittenUpTo).some(
      (text) => isNextLineDirective(text) || text.startsWith("/** @type"),
    ) || commentsUpTo(moved.end, lineEnd(source.text, moved.end)).some(excusesSeveralBeside);
  // The variable of a loop hides an outer one already in the loop's own head.
  const loopNames =
    ts.isForOfStatement(statement) && ts.isVariableDeclarationList(statement.initializer)
      ? statement.initializer.declarations
      : [];
  const isHidden = loopNames
    .flatMap(({ name }) => namesBoundBy(name))
    .some(({ text }) => identifiersNamed(text, moved).length > 0);
  return !hasDirective && !isHidden && !ts.isLabeledStatement(statement.parent);
}

/**
 * What ran before a hoisted expression will run after it, so it must be nothing that fails, acts, or can be changed.
 * `hoisted` holds the expressions that have moved above the statement already.
 */
export function isInert(
  leadUp: LeadUp,
  owner: ts.Node,
  file: FileFacts,
  hoisted: ReadonlySet<ts.Node> = new Set(),
): boolean {
  const inert = new TypedCannotThrow(
    file,
    (earlier) => hoisted.has(earlier),
    (variable, access) =>
      access === "read" &&
      !isWrittenElsewhere(variable, owner) &&
      !variable.references.some((use) => contains(leadUp.statement, use) && isWritten(use)),
  );
  const isOwnMethod = (earlier: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(earlier) &&
    earlier.expression.kind === ts.SyntaxKind.ThisKeyword &&
    !addsToThis.test(file.source.text) &&
    ts.isMethodDeclaration(file.checker.getSymbolAtLocation(earlier)?.valueDeclaration ?? earlier);
  const isReplaced = (earlier: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(earlier) &&
    (membersIn(file.source).mentions.get(earlier.name.text) ?? []).some(isWritten);
  return leadUp.earlier.every(({ node, converted }) => {
    if (/\b(Date\.now|Math\.random)\b/.test(node.getText())) return false;
    if (ts.isSpreadAssignment(node.parent)) return false;
    if (converted) return inert.isPlainOperand(node);
    const read = withoutParentheses(node);
    return !isReplaced(read) && (isOwnMethod(read) || inert.expression(node));
  });
}
