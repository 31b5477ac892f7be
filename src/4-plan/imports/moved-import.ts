import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { directivesOf } from "../../3-analyse/syntax/directives.js";
import { endWithComments, indentationAt, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import { edited, keepRange, type Edit } from "../edits/code.js";
import { insertImports, startWithOwnComments } from "./import-position.js";
import type { ImportSetting } from "./import-setting.js";
import type { Binding, NamedImport } from "./import-statements.js";
import { sortablesIn } from "./order/import-habits.js";
import {
  leadingImportsAt,
  leadingImportsOf,
  sortableOf,
  statementsAt,
  type Sortable,
} from "./order/leading-imports.js";
import { isSorted } from "./order/orders.js";
import { slotFor } from "./order/slot.js";

/** Whether new code may run before this import of the file has. */
export function comesTooLate(statement: ts.Statement, { form, mayCallBack }: ImportSetting): boolean {
  const source = statement.getSourceFile();
  const leading = leadingImportsOf(source);
  const above = source.statements.slice(directivesOf(source).length, source.statements.indexOf(statement));
  return above.some((node) => {
    const load = leading.find(({ first, last }) => node === first || node === last);
    if (load) return !load.isType && mayCallBack(load.specifier);
    if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
      // Compiled to a `require`, an import runs where it stands.
      return form.format !== "module" && !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
    const { moduleSpecifier: from } = node;
    return from !== undefined && ts.isStringLiteral(from) && mayCallBack(from.text);
  });
}

/** Where imports go by their names, a new name can give one another place. */
function leavesOrder({ statement }: NamedImport, now: Sortable, { habits }: ImportSetting): boolean {
  const before = sortablesIn(leadingImportsOf(statement.getSourceFile()));
  const order = habits.orderOfModules(before);
  const hasDefault = ts.isImportDeclaration(statement) && statement.importClause?.name !== undefined;
  const after = before.map((each) => (each.last === statement && !hasDefault ? now : each));
  return order !== undefined && !isSorted(after, order);
}

/** With its line break, and with the blank line below if there is one above too. */
function removal({ start, end }: Range, text: string, opensScript = false): Edit {
  const isBelowGap = opensScript || /(^|\n\s*\n)$/.test(text.slice(0, start));
  const rest = (isBelowGap ? /^[ \t]*(\r?\n){0,2}/ : /^[ \t]*(\r?\n)?/).exec(text.slice(end, end + 80));
  return { start, end: end + (rest?.[0].length ?? 0), code: "" };
}

/** The edits that give an import these bindings, and with them a move, if it cannot stay where it is. */
export function movedIfNeeded(
  existing: NamedImport,
  bindings: readonly Binding[],
  updates: readonly Edit[],
  setting: ImportSetting,
): Edit[] {
  const { statement, specifier } = existing;
  const now = sortableOf(specifier, bindings);
  if (!comesTooLate(statement, setting) && !leavesOrder(existing, now, setting)) return [...updates];
  const source = statement.getSourceFile();
  const first = source.statements.find((node) => node.getStart() === existing.start) ?? statement;
  const opening = source.statements[directivesOf(source).length];
  const range = { start: startWithOwnComments(first, first === opening, true), end: endWithComments(statement) };
  const others = leadingImportsOf(source).filter(({ last }) => last !== statement);
  const slot = slotFor(now, others, setting.habits, setting.mayCallBack);
  return [insertImports(source, opening, others, slot, edited(keepRange(range), updates)), removal(range, source.text)];
}

/** The same in a component, where an import moves only to the script above, once that needs it too. */
export function movedToScriptAt(
  position: number,
  { statement, specifier }: NamedImport,
  bindings: readonly Binding[],
  updates: readonly Edit[],
  { habits, mayCallBack }: ImportSetting,
): Edit[] {
  const source = statement.getSourceFile();
  const { text } = source;
  const home = statementsAt(source, position);
  const [opening, last] = [home[0], home.at(-1)];
  const range = { start: statement.getStart(), end: endWithComments(statement) };
  if (!opening || !last || statement.end <= last.end || !startsLine(text, range.start)) return [...updates];
  const others = leadingImportsAt(source, position);
  const slot = slotFor(sortableOf(specifier, bindings), others, habits, mayCallBack);
  const code = [indentationAt(text, opening.getStart()), edited(keepRange(range), updates)];
  const opensScript = statementsAt(source, range.start)[0] === statement;
  return [
    insertImports(source, opening, others, slot, code),
    removal({ ...range, start: lineStart(text, range.start) }, text, opensScript),
  ];
}
