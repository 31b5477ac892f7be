import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { directivesOf } from "../../3-analyse/syntax/directives.js";
import { isNextLineDirective, reachOf } from "../../3-analyse/syntax/tool-comments.js";
import { commentsIn, endWithComments, isLineShared, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";
import type { LeadingImport } from "./order/leading-imports.js";
import type { Slot } from "./order/slot.js";

/** What a tool looks for at the top of a file. */
const pragma =
  /^\/\/\/|^\/\*!|@(generated|partially-generated|auto-?generated|file|fileoverview|overview|module|packageDocumentation|(no)?flow|jsx\w*|(no)?format|(no)?prettier|preserve|ts-check|ts-self-types|refresh|bun|[\w-]+-environment(-options)?|jest-\w+)\b(?!\/)|^\/[/*][\s*]*(eslint-env\b|eslint [\w@/-]+:|(globals?|exported|js[hl]int) |@?(cspell|spell-checker):|-\*-|vim?:)|==UserScript==/;

/** What people say about a whole file. */
const header =
  /\bcopyright\b|©|\(c\) ?\d|SPDX-|@(licen[sc]e|author)\b|\blicen[sc]ed (under|to)\b|\b(MIT|Apache|BSD|ISC|[AL]?GPL|MPL|Public|Source)\b[^\n]{0,16}\blicen[sc]e|\blicen[sc]e(:| file)|all rights reserved|\b(auto-?|code |automatically |was |is )generated\b|^\W*generated (by|from|with)\b|do not (edit|modify)|\bthis (file|module|script)\b|^\/\/ ?[\w./-]+\.[cm]?[jt]sx?$/i;

function leadsFile(comment: string, isAboveImport: boolean): boolean {
  if (isNextLineDirective(comment)) return false;
  const isDoc = comment.startsWith("/**");
  if (isDoc && !isAboveImport && /@(param|returns?|throws|type)\b/.test(comment)) return false;
  // Nobody documents an import.
  const isAboutFile = isDoc && isAboveImport && !/@type\b/.test(comment);
  return isAboutFile || reachOf(comment) !== undefined || pragma.test(comment) || header.test(comment);
}

/** Where the statement starts, counting the comments that belong to it. Only the first can have some that do not. */
function startWithOwnComments(statement: ts.Statement, isFirst: boolean, isImport: boolean): number {
  const source = statement.getSourceFile();
  const { text } = source;
  const textOf = ({ start, end }: Range): string => text.slice(start, end);
  let start = statement.getStart();
  const isDetached = ({ end }: Range): boolean => /\n\s*\n/.test(text.slice(end, start));
  const comments = commentsIn(source, { start: statement.pos, end: start });
  const own: Range[] = [];
  for (const comment of comments.toReversed()) {
    const isOwn =
      startsLine(text, comment.start) && !isDetached(comment) && !(isFirst && leadsFile(textOf(comment), isImport));
    if (!isOwn && !isNextLineDirective(textOf(comment))) break;
    own.push(comment);
    start = comment.start;
  }
  // A header written as a run of line comments is not cut in two after the line that names the licence.
  const above = isFirst ? comments.at(-own.length - 1) : undefined;
  const continuesHeader =
    above &&
    text.startsWith("//", above.start) &&
    text.startsWith("//", start) &&
    !isDetached(above) &&
    (header.test(textOf(above)) || /^\/\/\s*([a-z]|$)/.test(textOf(own.at(-1) ?? above)));
  const directive = own.findLast((comment) => isNextLineDirective(textOf(comment)));
  return continuesHeader ? (directive?.start ?? statement.getStart()) : start;
}

function insertion(source: ts.SourceFile, position: number, code: string): Edit {
  const start = startsLine(source.text, position) ? lineStart(source.text, position) : position;
  return { start, end: start, code };
}

function below({ last }: LeadingImport, lines: string): Edit {
  const { text } = last.getSourceFile();
  // Without semicolons, the one that guards the next line belongs to this statement.
  const guard = /\r?\n\s*;$/.exec(last.getText());
  const start = guard ? last.end - guard[0].length : endWithComments(last);
  return {
    start,
    end: start,
    code: `\n${lines}${!guard && isLineShared(text, start) ? `${guardFor(lines, text.slice(start, start + 80))}\n` : ""}`,
  };
}

/** Without semicolons, a statement that starts with a bracket would continue a `require(…)`. */
function guardFor(lines: string, next: string): string {
  return /^\s*[([`]/.test(next) && !lines.endsWith(";") ? ";" : "";
}

/** Puts import lines in their slot: below the shebang, the header and the directives, and never below another's comment. */
export function insertImports(
  source: ts.SourceFile,
  imports: readonly LeadingImport[],
  { index, joins }: Slot,
  lines: readonly string[],
): Edit {
  const code = lines.join("\n");
  const [above, next] = [imports[index - 1], imports[index]];
  if (above && joins !== "below") return below(above, joins === "neither" ? `\n${code}` : code);
  const opening = source.statements[directivesOf(source).length];
  const statement = next?.first ?? opening;
  if (!statement) return insertion(source, source.text.length, `${code}\n\n`);
  const isImport = next !== undefined || /^((const|let|var)\s[^=]+=\s*)?require\(/.test(statement.getText());
  const gap = (next ? joins === "neither" : !isImport) ? "\n" : "";
  const start = startWithOwnComments(statement, statement === opening, isImport);
  return insertion(source, start, `${code}${guardFor(code, statement.getText())}\n${gap}`);
}
