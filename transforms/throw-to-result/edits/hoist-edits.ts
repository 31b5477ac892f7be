import { ts } from "../../../src/2-load/compiler/ts.js";
import { withoutParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import { namesDeclaredBy } from "../../../src/3-analyse/syntax/identifiers.js";
import { continuesPrevious, statementAfter } from "../../../src/3-analyse/syntax/statements.js";
import { commentsIn, endWithComments, indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, replace, shift, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { scopeAround, type Names } from "../../../src/4-plan/edits/names.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import { resultNames } from "../../../src/4-plan/edits/result-names.js";
import { withNeedlessParentheses } from "./call-edits.js";
import type { Arrival } from "../model.js";
import { resultExpression } from "../passing-on.js";

function subjectOf({ parent }: ts.Node): string | undefined {
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent))
    return ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  return ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isIdentifier(parent.left)
    ? parent.left.text
    : undefined;
}

function withoutVoid(expression: ts.Expression): ts.Expression {
  const node = withoutParentheses(expression);
  return ts.isVoidExpression(node) ? withoutParentheses(node.expression) : node;
}

/** A clause that declares something already shows that its author wants no braces, and others may use the name. */
function declaresNames({ statements }: ts.CaseOrDefaultClause): boolean {
  return namesDeclaredBy(statements).length > 0;
}

/** The `case` clause that gets braces, to hold the constants that are hoisted above this statement of it. */
export function clauseToBrace({ parent }: ts.Statement): ts.CaseOrDefaultClause | undefined {
  if (!ts.isCaseOrDefaultClause(parent) || declaresNames(parent)) return undefined;
  const { text } = parent.getSourceFile();
  return [parent, ...parent.statements.slice(0, 1)].every((node) => startsLine(text, node.getStart()))
    ? parent
    : undefined;
}

export function braceEdits(clause: ts.CaseOrDefaultClause): Edit[] {
  const [start, end] = [clause.statements.pos, endWithComments(clause)];
  const margin = indentationAt(clause.getSourceFile().text, clause.getStart());
  return [
    { start, end: start, code: " {" },
    { start: end, end, code: `\n${margin}}` },
  ];
}

/**
 * Moves calls above their statement, each followed by an early return of its failure.
 * Gives the edit of the statement, and for each call the edit that reads its value.
 */
export function hoistEdits(
  statement: ts.Statement,
  calls: readonly Arrival[],
  names: Names,
): { outer: Edit; reads: Edit[] } {
  const { source, style, spell } = (calls[0] as Arrival).file;
  const { text } = source;
  const list = (statement.parent as Partial<ts.Block>).statements;
  const clause = clauseToBrace(statement);
  const isInOneLineCase = ts.isCaseOrDefaultClause(statement.parent) && !clause && !declaresNames(statement.parent);
  const needsBlock = !list || isInOneLineCase;
  const scope = needsBlock ? statement : (clause ?? scopeAround(statement.parent));
  // Without semicolons, the one that guards the next line belongs to this statement.
  const guardsNextLine = /\n\s*;$/.test(statement.getText());
  const mayRunOn = continuesPrevious(statement) || (!guardsNextLine && continuesPrevious(statementAfter(statement)));
  const margin = indentationAt(text, statement.getStart());
  const printer = new Printer(
    source,
    mayRunOn ? { ...style, semicolon: ";" } : style,
    margin,
    needsBlock ? style.indent.length : 0,
  );
  const steps: Code[] = [];
  const reads: Edit[] = [];
  const taken: string[] = [];
  let isSpent = false;
  for (const call of calls) {
    const expression = resultExpression(call) ?? call.node;
    const result = "operand" in call ? call.operand : expression;
    const candidates = resultNames(subjectOf(expression), ["operand" in call ? result : call.node]);
    const name = names.fresh(candidates, scope, statement, taken);
    taken.push(name);
    // Kept without its last parenthesis, it is not the range that the read replaces.
    const original =
      result === expression ? [keepRange({ start: result.getStart(), end: result.end - 1 }), ")"] : keep(result);
    const moved = shift(original, indentationAt(text, result.getStart()), margin);
    steps.push(
      printer.statement("const ", name, " = ", moved),
      printer.when(spell.isErr(name), [printer.statement("return ", spell.passOn(name))]),
    );
    reads.push(replace(withNeedlessParentheses(expression), spell.value(name)));
    const isWhole = ts.isExpressionStatement(statement) && withoutVoid(statement.expression) === expression;
    isSpent =
      isWhole &&
      commentsIn(source, { start: statement.getStart(), end: statement.end }).length ===
        commentsIn(source, { start: expression.getStart(), end: expression.end }).length;
  }
  const guard = isSpent && guardsNextLine ? `${printer.newline};` : "";
  const statements = isSpent ? steps : [...steps, keep(statement)];
  const sharesLine =
    isSpent &&
    printer.style.semicolon === "" &&
    /^[ \t]*[^\s/}]/.test(text.slice(endWithComments(statement), endWithComments(statement) + 80));
  const code = needsBlock ? printer.block(statements) : [printer.lines(statements), sharesLine && !guard ? ";" : ""];
  return { outer: replace(statement, [code, guard]), reads };
}
