import { isTypeScriptFile } from "../0-base/file-kinds.js";
import { pastLimit } from "../0-base/limits.js";
import { excessOf } from "./compiler/parse.js";
import type { ts } from "./compiler/ts.js";

/** Octal literals and escapes, which the compiler rejects and sloppy-mode JavaScript allows. */
const legacyOctalCodes = [1121, 1487, 1488, 1489];

export function firstSyntaxError(source: ts.SourceFile, program: ts.Program): ts.DiagnosticWithLocation | undefined {
  return program
    .getSyntacticDiagnostics(source)
    .find(({ code }) => isTypeScriptFile(source.fileName) || !legacyOctalCodes.includes(code));
}

/** Whether the tree is all that the text says. */
export function isParsed(source: ts.SourceFile, program: ts.Program): boolean {
  return !excessOf(source) && !firstSyntaxError(source, program);
}

/** Why the document cannot be parsed, if it cannot. */
export function syntaxErrorIn(
  document: { path: string; locate(position: number): { line: number; column: number } },
  program: ts.Program,
): string | undefined {
  const source = program.getSourceFile(document.path);
  if (!source) return "Cannot be parsed: the compiler does not load it";
  const placeOf = (position: number): string => {
    const { line, column } = document.locate(position);
    return `line ${line}, column ${column}`;
  };
  const excess = excessOf(source);
  if (excess)
    return pastLimit(excess.position === undefined ? excess.cause : `at ${placeOf(excess.position)}, ${excess.cause}`);
  const error = firstSyntaxError(source, program);
  if (!error) return undefined;
  return `Cannot be parsed: ${placeOf(error.start)}: ${encodingFault(source.text, error.start) ?? describeDiagnostic(error)}`;
}

/** The compiler says only "Invalid character" of these. */
function encodingFault(text: string, position: number): string | undefined {
  if (text.slice(0, 100).includes("\0")) {
    return "it is binary, or UTF-16 without a byte-order mark. If it is source, save it as UTF-8.";
  }
  return /^[\udc80-\udcff]/u.test(text.slice(position, position + 1))
    ? "a byte that is not UTF-8 stands outside comments and strings. Save the file as UTF-8."
    : undefined;
}

export function describeDiagnostic({ code, messageText }: ts.Diagnostic): string {
  return `TS${code}: ${typeof messageText === "string" ? messageText : messageText.messageText}`;
}
