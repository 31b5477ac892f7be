import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { commentsIn, isNextLineDirective, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";

const aboutTheFile =
  /^\/\/\/|^\/\*!|copyright|licen[sc]e|SPDX|@(file|fileoverview|module|packageDocumentation|flow|jsx\w*|format|ts-check|ts-nocheck|\w+-environment)\b|^\/[/*]\s*(eslint-disable|eslint-env|eslint |globals? )|ignore[ -]file/i;

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function isImport(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  return /^((const|let|var)\s[^=]+=\s*)?require\(/.test(statement.getText());
}

/** Where the statement starts, counting the comments that belong to it and not to the file. */
function startWithOwnComments(statement: ts.Statement, source: ts.SourceFile): number {
  const { text } = source;
  let start = statement.getStart();
  const isOwn = ({ start: from, end }: Range): boolean => {
    const comment = text.slice(from, end);
    if (isNextLineDirective(comment)) return true;
    const documentsFunction = comment.startsWith("/**") && /@(param|returns?|type)\b/.test(comment);
    if ((aboutTheFile.test(comment) && !documentsFunction) || isImport(statement) || !startsLine(text, from))
      return false;
    return !/\n\s*\n/.test(text.slice(end, start));
  };
  const comments = commentsIn(source, { start: statement.pos, end: start });
  const own: Range[] = [];
  for (const comment of comments.toReversed()) {
    if (!isOwn(comment)) break;
    own.push(comment);
    start = comment.start;
  }
  // A header written as a run of line comments is not cut in two after the line that names the licence.
  const above = comments.at(-own.length - 1);
  const continuesHeader =
    above &&
    text.startsWith("//", above.start) &&
    text.startsWith("//", start) &&
    !/\n\s*\n/.test(text.slice(above.end, start));
  const directive = own.findLast((comment) => isNextLineDirective(text.slice(comment.start, comment.end)));
  return continuesHeader ? (directive?.start ?? statement.getStart()) : start;
}

/**
 * Puts import lines below the shebang, the header and the directives, and above every other import: in an
 * import cycle, this file's functions can be called before its later imports have run.
 */
export function insertImports(source: ts.SourceFile, lines: readonly string[]): Edit {
  const first = source.statements.find((statement) => !isDirective(statement));
  const position = first ? startWithOwnComments(first, source) : source.text.length;
  const start = startsLine(source.text, position) ? lineStart(source.text, position) : position;
  // Without semicolons, a statement that starts with a bracket would continue a `require(…)`.
  const guard = /^[([`]/.test(first?.getText() ?? "") && !lines.at(-1)?.endsWith(";") ? ";" : "";
  return { start, end: start, code: `${lines.join("\n")}${guard}\n${first && isImport(first) ? "" : "\n"}` };
}
