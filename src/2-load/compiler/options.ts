import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { ts } from "./ts.js";

type StrictFlag = "strictNullChecks" | "useUnknownInCatchVariables" | "alwaysStrict" | "noImplicitAny";

export function hasStrictFlag(options: ts.CompilerOptions, flag: StrictFlag): boolean {
  return options[flag] ?? options.strict ?? true;
}

/** Whether the project's compiler reports type errors in this file. */
export function isTypeChecked(source: ts.SourceFile, options: ts.CompilerOptions): boolean {
  const header = source.text.slice(0, source.statements[0]?.getStart(source) ?? 0);
  if (/\/\/\/?\s*@ts-nocheck\b/.test(header)) return false;
  return isTypeScriptFile(source.fileName) || options.checkJs === true || /\/\/\/?\s*@ts-check\b/.test(header);
}
