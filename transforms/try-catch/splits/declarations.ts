import { ts } from "../../../src/2-load/compiler/ts.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isPrimitiveLiteral, isUndefined } from "../../../src/3-analyse/syntax/expressions.js";
import { continuesPrevious, statementAfter } from "../../../src/3-analyse/syntax/statements.js";
import { reachOf } from "../../../src/3-analyse/syntax/tool-comments.js";
import { contains } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, endWithComments, lineStart, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import { joined, keep, replace, type Edit } from "../../../src/4-plan/edits/code.js";
import { isUntouchedBefore } from "./assigned.js";
import type { TrySite } from "../site.js";

export function writtenTypeOf({ declaration }: Variable): ts.TypeNode | undefined {
  return ts.isBindingElement(declaration) ? undefined : declaration.type;
}

/** Whether the annotation says only what the value shows. One that names a type stays, lest its import go unused. */
export function goesWithoutSaying(written: ts.TypeNode, value: ts.Expression, { file: { checker } }: TrySite): boolean {
  const type = checker.getTypeAtLocation(value);
  const inferred = isPrimitiveLiteral(value) ? checker.getBaseTypeOfLiteralType(type) : type;
  return checker.getTypeFromTypeNode(written) === inferred && !/\b[A-Z]/.test(written.getText());
}

function statementOf({ declaration }: Variable): ts.VariableStatement {
  return declaration.parent.parent as ts.VariableStatement;
}

/** No first value, or a constant that the variable does not take its type from. */
function startsBlank(variable: Variable, { file }: TrySite): boolean {
  const { initializer } = variable.declaration;
  if (!initializer) return true;
  const isConstant =
    isPrimitiveLiteral(initializer) || isUndefined(initializer) || /^(\[\s*\]|\{\s*\})$/.test(initializer.getText());
  return isConstant && (!file.isChecked || writtenTypeOf(variable) !== undefined);
}

/** Whether `let x;` can go, so that `x` is declared where it gets its value. The caller knows that nothing reads it first. */
export function canRemoveDeclaration(variable: Variable, site: TrySite): boolean {
  if (site.placement !== "in-place" || variable.isPublic) return false;
  if (!startsBlank(variable, site) || !isUntouchedBefore(variable, site)) return false;
  const statement = statementOf(variable);
  const { source } = site.file;
  const above = commentsIn(source, { start: statement.pos, end: statement.getStart() }).filter(({ start }) =>
    startsLine(source.text, start),
  );
  // A remark above it may as well head the new statements; one about the variable itself may not.
  const keepsItsMeaning =
    above.length === 0 ||
    (statementAfter(statement) === site.statement &&
      above
        .map(({ start, end }) => source.text.slice(start, end))
        .every((text) => !/^\/\*\*|@|-disable/.test(text) && !reachOf(text)));
  return (
    keepsItsMeaning &&
    commentsIn(source, { start: statement.getStart(), end: endWithComments(statement) }).length === 0 &&
    !continuesPrevious(statementAfter(statement))
  );
}

export function isWrittenAfter(variable: Variable, { statement }: TrySite): boolean {
  return variable.writes.some((write) => !contains(statement, write));
}

function removeStatement(statement: ts.Statement, all: readonly ts.Statement[]): Edit {
  const { text } = statement.getSourceFile();
  const restOfLine = /[ \t]*(\r?\n([ \t]*\r?\n)?)?/y;
  restOfLine.lastIndex = statement.end;
  const [rest = "", lineEnd, blankLine = ""] = restOfLine.exec(text) ?? [];
  if (!lineEnd || !startsLine(text, statement.getStart())) {
    return { start: statement.getStart(), end: statement.end + (lineEnd ? 0 : rest.length), code: "" };
  }
  let first = statement;
  for (let above: ts.Statement | undefined = first; above; above = all.find(({ end }) => end === first.pos))
    first = above;
  const opensParagraph = text[first.pos - 1] === "{" || /\n\s*\n/.test(text.slice(first.pos, first.getStart()));
  const end = statement.end + rest.length - (opensParagraph ? 0 : blankLine.length);
  return { start: lineStart(text, statement.getStart()), end, code: "" };
}

export function removeDeclarations(variables: readonly Variable[]): Edit[] {
  const statements = [...new Set(variables.map(statementOf))];
  const remaining = (statement: ts.VariableStatement): ts.VariableDeclaration[] =>
    statement.declarationList.declarations.filter((node) => !variables.some(({ declaration }) => declaration === node));
  const emptied = statements.filter((statement) => remaining(statement).length === 0);
  return statements.map((statement) =>
    emptied.includes(statement)
      ? removeStatement(statement, emptied)
      : replace(statement.declarationList, ["let ", joined(remaining(statement).map(keep), ", ")]),
  );
}
