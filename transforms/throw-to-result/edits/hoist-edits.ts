import { groupBy } from "../../../src/0-base/group-by.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { lastName, withNeedlessParentheses, withoutParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import { namesDeclaredBy } from "../../../src/3-analyse/syntax/identifiers.js";
import { continuesPrevious, statementAfter } from "../../../src/3-analyse/syntax/statements.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, endWithComments, indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, replace, shift, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { camelCase, scopeAround, type Names } from "../../../src/4-plan/edits/names.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import { resultNames } from "../../../src/4-plan/edits/result-names.js";
import { armsOf } from "../choices.js";
import type { Arrival, Hoist, Kept } from "../model.js";
import { leavesValuePending, resultExpression } from "../passing-on.js";
import { asConditional, isShortCircuit, needsConstant } from "../short-circuits.js";
import { bareResultEdit } from "./call-edits.js";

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

/** How to name a Result, and how to hand its failure on. */
export interface Hoisting {
  names: Names;
  passOn(calls: readonly Arrival[], result: string): Code;
  mayBeCaught(call: Arrival): boolean;
  hoistOf(call: Arrival): Hoist;
}

/** `user.id` is kept as `userId`, and `this.items` as `currentItems`. */
function nameFor({ expression, name }: ts.PropertyAccessExpression): string {
  const holder = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return camelCase((ts.isMemberName(holder) && camelCase(holder.text)) || "current", camelCase(name.text) || "value");
}

/** The constant that a read or a spread moves into, and what then stands in its place. */
function keeping(node: Kept, printer: Printer, fresh: (names: string[]) => string): { step: Code; read: Edit } {
  const text = node.getText();
  const isRead = ts.isPropertyAccessExpression(node);
  const name = fresh([isRead ? nameFor(node) : camelCase(lastName(node.expression) ?? "own", "copy")]);
  const value = isRead ? text : ts.isSpreadElement(node) ? `[${text}]` : printer.braces([text]);
  return { step: printer.statement("const ", name, " = ", value), read: replace(node, isRead ? name : `...${name}`) };
}

function leftName({ left, operatorToken }: ts.BinaryExpression): string {
  if (ts.isPropertyAccessExpression(left)) return nameFor(left);
  return operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken ? "condition" : "existing";
}

/** The expression as a Result, in pieces: as a whole it is the range that the read of its value replaces. */
function asResult(moved: ts.Expression, calls: readonly Arrival[], constant?: string): { code: Code; edits: Edit[] } {
  const [call] = calls as [Arrival];
  if (isShortCircuit(moved)) {
    const left = constant ?? keep(moved.left);
    return {
      code: asConditional(moved, left, call.file.spell.ok(left), call.file),
      edits: "operand" in call ? [bareResultEdit(call)] : [],
    };
  }
  if (!ts.isConditionalExpression(moved))
    return {
      code: "operand" in call ? keep(call.operand) : [keepRange({ start: moved.getStart(), end: moved.end - 1 }), ")"],
      edits: [],
    };
  const split = moved.questionToken.end;
  return {
    code: [keepRange({ start: moved.getStart(), end: split }), keepRange({ start: split, end: moved.end })],
    edits: armsOf(moved).flatMap((arm) => {
      const own = calls.find((each) => resultExpression(each) === arm);
      if (!own) return replace(arm, call.file.spell.ok(keep(arm)));
      return "operand" in own ? bareResultEdit(own) : [];
    }),
  };
}

/** Each call as a statement with an early return of its failure, and the edit that reads its value. */
function stepsFor(
  calls: readonly Arrival[],
  site: ts.Node,
  scope: ts.Node,
  printer: Printer,
  { names, passOn, mayBeCaught, hoistOf }: Hoisting,
): { steps: Code[]; reads: Edit[] } {
  const { file } = calls[0] as Arrival;
  const { source, spell } = file;
  const [steps, reads, taken]: [Code[], Edit[], string[]] = [[], [], []];
  const fresh = (candidates: readonly string[]): string => {
    const name = names.fresh(candidates, scope, site, taken);
    taken.push(name);
    return name;
  };
  for (const [moved, own] of groupBy(calls, (call) => hoistOf(call).moved)) {
    for (const node of own.flatMap((call) => hoistOf(call).kept)) {
      const { step, read } = keeping(node, printer, fresh);
      steps.push(step);
      reads.push(read);
    }
    const atMargin = (code: Code, start: number): Code =>
      shift(code, indentationAt(source.text, start), printer.margin);
    const circuit = isShortCircuit(moved) && needsConstant(moved, file) ? moved : undefined;
    const constant = circuit && fresh([leftName(circuit)]);
    if (circuit && constant)
      steps.push(printer.statement("const ", constant, " = ", atMargin(keep(circuit.left), circuit.getStart())));
    const subject = subjectOf(moved);
    const nodes = own.map((call) => ("operand" in call ? call.operand : call.node));
    // One letter says little of a variable, but it is what tells `x` from `y` in a literal.
    const isLetterKey = subject?.length === 1 && ts.isPropertyAssignment(moved.parent);
    const name = fresh([...(isLetterKey ? [`${subject}Result`] : []), ...resultNames(subject, nodes)]);
    const { code, edits } = asResult(moved, own, constant);
    const [first] = own as [Arrival];
    const start = ("operand" in first && first.node === moved ? first.operand : moved).getStart();
    steps.push(
      printer.statement("const ", name, " = ", atMargin(code, start)),
      printer.when(spell.isErr(name, own.length > 1 || own.some(mayBeCaught)), [
        printer.statement("return ", passOn(own, name)),
      ]),
    );
    const read = leavesValuePending(first)
      ? replace(moved, ["await ", spell.value(name)])
      : replace(withNeedlessParentheses(moved), spell.value(name));
    reads.push(read, ...edits);
  }
  return { steps, reads };
}

/** Gives an arrow whose body is an expression a block, with the calls above its `return`. */
export function expandEdits(
  body: ts.Expression,
  calls: readonly Arrival[],
  hoisting: Hoisting,
): { outer: Edit; reads: Edit[] } {
  const { source, style } = (calls[0] as Arrival).file;
  const arrow = body.parent as ts.ArrowFunction;
  const printer = new Printer(source, style, indentationAt(source.text, arrow.getStart()), style.indent.length);
  const { steps, reads } = stepsFor(calls, body, arrow, printer, hoisting);
  const comments = commentsIn(source, { start: body.pos, end: body.getStart() }).map(keepRange);
  const value = shift(keep(body), indentationAt(source.text, body.getStart()), printer.margin);
  return {
    outer: {
      start: body.pos,
      end: body.end,
      code: [" ", printer.block([...comments, ...steps, printer.statement("return ", value)])],
    },
    reads,
  };
}

/**
 * Moves calls above their statement, each followed by an early return of its failure.
 * Gives the edit of the statement, and for each call the edit that reads its value.
 */
export function hoistEdits(
  statement: ts.Statement,
  calls: readonly Arrival[],
  hoisting: Hoisting,
): { outer: Edit; reads: Edit[] } {
  const { source, style } = (calls[0] as Arrival).file;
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
  const { steps, reads } = stepsFor(calls, statement, scope, printer, hoisting);
  const last = hoisting.hoistOf(calls.at(-1) as Arrival).moved;
  const isWhole =
    ts.isExpressionStatement(statement) &&
    withoutVoid(statement.expression) === last &&
    !calls.some(leavesValuePending);
  const isSpent = isWhole && commentsIn(source, rangeOf(statement)).length === commentsIn(source, rangeOf(last)).length;
  const guard = isSpent && guardsNextLine ? `${printer.newline};` : "";
  const statements = isSpent ? steps : [...steps, keep(statement)];
  const sharesLine =
    isSpent &&
    printer.style.semicolon === "" &&
    /^[ \t]*[^\s/}]/.test(text.slice(endWithComments(statement), endWithComments(statement) + 80));
  const code = needsBlock ? printer.block(statements) : [printer.lines(statements), sharesLine && !guard ? ";" : ""];
  return { outer: replace(statement, [code, guard]), reads };
}
