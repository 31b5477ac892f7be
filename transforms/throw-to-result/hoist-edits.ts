import { withoutParentheses } from "../../src/analysis/expressions.js";
import { commentsIn, endWithComments, indentationAt } from "../../src/analysis/trivia.js";
import { ts } from "../../src/compiler/ts.js";
import { keep, keepRange, replace, shift, type Code, type Edit } from "../../src/edits/code.js";
import { scopeAround, type Names } from "../../src/edits/names.js";
import { Printer } from "../../src/edits/printer.js";
import { resultNames } from "../../src/edits/result-names.js";
import { withNeedlessParentheses } from "./call-edits.js";
import type { Call } from "./model.js";
import { resultExpression } from "./passing-on.js";

function subjectOf({ parent }: ts.Node): string | undefined {
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent))
    return ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  return ts.isBinaryExpression(parent) &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isIdentifier(parent.left)
    ? parent.left.text
    : undefined;
}

/**
 * Moves calls above their statement, each followed by an early return of its failure.
 * Gives the edit of the statement, and for each call the edit that reads its value.
 */
export function hoistEdits(
  statement: ts.Statement,
  calls: readonly Call[],
  names: Names,
): { outer: Edit; reads: Edit[] } {
  const { source, style, spell } = (calls[0] as Call).file;
  const { text } = source;
  const list = (statement.parent as Partial<ts.Block>).statements;
  const isInCase = ts.isCaseOrDefaultClause(statement.parent) && !ts.isVariableStatement(statement);
  const needsBlock = !list || isInCase;
  const startsWithBracket = "([`+-/<".includes(text.charAt(statement.getStart()));
  const margin = indentationAt(text, statement.getStart());
  const printer = new Printer(
    source,
    startsWithBracket ? { ...style, semicolon: ";" } : style,
    margin,
    needsBlock ? style.indent.length : 0,
  );
  const steps: Code[] = [];
  const reads: Edit[] = [];
  const taken: string[] = [];
  let isSpent = false;
  for (const call of calls) {
    const expression = resultExpression(call) ?? call.node;
    const candidates = resultNames(subjectOf(expression), [call.node]);
    const name = names.fresh(candidates, needsBlock ? statement : scopeAround(statement.parent), statement, taken);
    taken.push(name);
    // Kept without its last parenthesis, it is not the range that the read replaces.
    const original = [keepRange({ start: expression.getStart(), end: expression.end - 1 }), ")"];
    const moved = shift(original, indentationAt(text, expression.getStart()), margin);
    steps.push(
      printer.statement("const ", name, " = ", moved),
      printer.when(spell.isErr(name), [printer.statement("return ", spell.passOn(name))]),
    );
    reads.push(replace(withNeedlessParentheses(expression), spell.value(name)));
    const isWhole = ts.isExpressionStatement(statement) && withoutParentheses(statement.expression) === expression;
    isSpent =
      isWhole &&
      commentsIn(source, { start: statement.getStart(), end: statement.end }).length ===
        commentsIn(source, { start: expression.getStart(), end: expression.end }).length;
  }
  // Without semicolons, the one that guards the next line belongs to this statement.
  const guard = isSpent && /\n\s*;$/.test(statement.getText()) ? `${printer.newline};` : "";
  const statements = isSpent ? steps : [...steps, keep(statement)];
  const sharesLine =
    isSpent &&
    style.semicolon === "" &&
    /^[ \t]*[^\s/}]/.test(text.slice(endWithComments(statement), endWithComments(statement) + 80));
  const code = needsBlock ? printer.block(statements) : [printer.lines(statements), sharesLine && !guard ? ";" : ""];
  return { outer: replace(statement, [code, guard]), reads };
}
