import { check, type CheckOptions, type CheckReport } from "../../src/index.js";
import { sandbox, type Files } from "../project/sandbox.js";

export const tryCatch = "try { a(); } catch { b(); }\n";

export const syntaxRules = ["raw-try-catch", "raw-throw", "promise-catch"];

export function checked(files: Files, options: CheckOptions = {}): Promise<CheckReport> {
  return check({ ...options, cwd: sandbox(files) });
}

/** Each finding as `file:line:column`, followed by its rule unless that is the default. */
export function places({ findings }: CheckReport): string[] {
  return findings.map(
    ({ file, line, column, rule }) => `${file}:${line}:${column}${rule === "raw-try-catch" ? "" : ` ${rule}`}`,
  );
}

/** The lines that carry a comment of two exclamation marks, which is how samples mark what must be found. */
export function markedLines(text: string): number[] {
  return text.split("\n").flatMap((line, index) => (line.includes("// !!") ? index + 1 : []));
}
