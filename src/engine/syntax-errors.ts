import { ts } from "../compiler/ts.js";
import { isTypeScriptFile } from "../project/paths.js";
import type { Document } from "./document.js";
import { describeDiagnostic } from "./verify.js";

/** Octal literals and escapes, which the compiler rejects and sloppy-mode JavaScript allows. */
const legacyOctalCodes = [1121, 1487, 1488, 1489];

export function firstSyntaxError(source: ts.SourceFile, program: ts.Program): ts.DiagnosticWithLocation | undefined {
  return program
    .getSyntacticDiagnostics(source)
    .find(({ code }) => isTypeScriptFile(source.fileName) || !legacyOctalCodes.includes(code));
}

/** Why the document cannot be parsed, if it cannot. */
export function syntaxErrorIn(document: Document, program: ts.Program): string | undefined {
  const source = program.getSourceFile(document.path);
  if (!source) return "Cannot be parsed: the compiler does not load it";
  const error = firstSyntaxError(source, program);
  if (!error) return undefined;
  const { line, column } = document.locate(error.start);
  return `Cannot be parsed: line ${line}, column ${column}: ${describeDiagnostic(error)}`;
}
