import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { isNextLineDirective, reachOf } from "../../3-analyse/syntax/tool-comments.js";
import { commentsIn, endWithComments, isLineShared, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import type { Code, Edit } from "../edits/code.js";
import { preview } from "../edits/render.js";
import type { LeadingImport } from "./order/leading-imports.js";
import type { Slot } from "./order/slot.js";

/** What a tool looks for at the top of a file. */
const pragmas = [
  /^\/\/\/|^\/\*!|==UserScript==/,
  /@((partially-|auto-?)?generated|codegen[\w-]*|file|(file)?overview|module|packageDocumentation|preserve)\b(?!\/)/,
  /@((no)?(flow|format|prettier|lint)|jsx\w*|ts-(check|self-types|strict[\w-]*)|refresh|bun|jest-\w+)\b(?!\/)/,
  /@[\w-]+-environment\b/,
  /^\/[/*][\s*]*(eslint-env\b|eslint\s+["']?[\w@/-]+["']?:|(globals?|exported|js[hl]int)\s|-\*-|vim?:)/,
  /^\/[/*][\s*]*(@?(cspell|spell-checker):|noinspection |(organize|sort)-imports-ignore)/i,
];

/** What people say about a whole file. */
const headers = [
  /\bcopyright\b|©|\(c\) ?\d|SPDX-|@licen[sc]e\b|all rights reserved/i,
  /\blicen[sc]ed (under|to)\b|\blicen[sc]e(:| file)/i,
  /\b(MIT|Apache|BSD|ISC|[AL]?GPL|MPL|Public|Source)\b[^\n]{0,16}\blicen[sc]e/i,
  /\b(auto-?|automatically |(code|file) (is |was |has been )?)generated\b|^\W*generated (by|from|with)\b/i,
  /do not (edit|modify)|(^\W*|\. )this (source )?(file|module|script)\b|^\/\/ ?[\w./-]+\.[cm]?[jt]sx?$/im,
];

function isHeader(comment: string): boolean {
  return headers.some((pattern) => pattern.test(comment));
}

function leadsFile(comment: string, isAboveImport: boolean): boolean {
  if (isNextLineDirective(comment)) return false;
  const isDoc = comment.startsWith("/**");
  if (isDoc && !isAboveImport && /@(param|returns?|throws|type)\b/.test(comment)) return false;
  // Nobody documents an import.
  if (isAboveImport && (isDoc ? !/@type\b/.test(comment) : /@author\b/.test(comment))) return true;
  return reachOf(comment) !== undefined || pragmas.some((pattern) => pattern.test(comment)) || isHeader(comment);
}

/** Where the statement starts, counting the comments that belong to it. Only the first can have some that do not. */
export function startWithOwnComments(statement: ts.Statement, isFirst: boolean, isImport: boolean): number {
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
    (isHeader(textOf(above)) || /^\/\/\s*([a-z]|$)/.test(textOf(own.at(-1) ?? above)));
  const directive = own.findLast((comment) => isNextLineDirective(textOf(comment)));
  return continuesHeader ? (directive?.start ?? statement.getStart()) : start;
}

function insertion(source: ts.SourceFile, position: number, code: Code): Edit {
  const start = startsLine(source.text, position) ? lineStart(source.text, position) : position;
  return { start, end: start, code };
}

function below({ last }: LeadingImport, lines: Code): Edit {
  const source = last.getSourceFile();
  const { text } = source;
  // Without semicolons, the one that guards the next line belongs to this statement.
  const guard = /\r?\n\s*;$/.exec(last.getText());
  const start = guard ? last.end - guard[0].length : endWithComments(last);
  const isShared = !guard && isLineShared(text, start);
  const ending = isShared ? `${guardFor(preview(source, lines), text.slice(start, start + 80))}\n` : "";
  return { start, end: start, code: ["\n", lines, ending] };
}

/** Without semicolons, a statement that starts with a bracket would continue a `require(…)`. */
function guardFor(lines: string, next: string): string {
  return /^\s*[([`]/.test(next) && !lines.endsWith(";") ? ";" : "";
}

/** Puts import lines in their slot: below the shebang, the header and the directives, and never below another's comment. */
export function insertImports(
  source: ts.SourceFile,
  /** The first statement below the directives. */
  opening: ts.Statement | undefined,
  imports: readonly LeadingImport[],
  { index, joins }: Slot,
  code: Code,
): Edit {
  const [above, next] = [imports[index - 1], imports[index]];
  if (above && joins !== "below") return below(above, joins === "neither" ? ["\n", code] : code);
  const statement = next?.first ?? opening;
  if (!statement) return insertion(source, source.text.length, [code, "\n\n"]);
  const isImport = next !== undefined || /^((const|let|var)\s[^=]+=\s*)?require\(/.test(statement.getText());
  const gap = (next ? joins === "neither" : !isImport) ? "\n" : "";
  const start = startWithOwnComments(statement, statement === opening, isImport);
  return insertion(source, start, [code, guardFor(preview(source, code), statement.getText()), `\n${gap}`]);
}
