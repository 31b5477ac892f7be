import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { ts } from "../../2-load/compiler/ts.js";

export function statementsAround(statement: ts.Node): readonly ts.Statement[] | undefined {
  return (statement.parent as Partial<ts.Block>).statements;
}

export function statementAfter(statement: ts.Node): ts.Statement | undefined {
  const list = statementsAround(statement) ?? [];
  return list[firstIndexWhere(list, ({ pos }) => pos >= statement.end)];
}

/** Whether the statement would be read as the rest of a previous one that has no semicolon. */
export function continuesPrevious(statement: ts.Statement | undefined): boolean {
  return statement !== undefined && "([`+-/<".includes(statement.getSourceFile().text.charAt(statement.getStart()));
}
