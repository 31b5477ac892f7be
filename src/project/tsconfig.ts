import { existsSync, statSync } from "node:fs";
import { ts } from "../compiler/ts.js";
import { UserError } from "../user-error.js";
import { dirname, join, relativePath } from "./paths.js";
import { typeScriptVersionAt, withDefaultsOf, type TypeScriptVersion } from "./typescript-version.js";

export interface Tsconfig {
  path: string;
  options: ts.CompilerOptions;
  files: ReadonlySet<string>;
  references: string[];
  version: TypeScriptVersion;
  /** Configs named by `extends` that are not there, usually because dependencies are not installed. */
  missingBases: string[];
}

const missingBaseCodes = [5083, 6053];

function describe(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}

export function configFileAt(path: string): string {
  return existsSync(path) && statSync(path).isDirectory() ? join(path, "tsconfig.json") : path;
}

/** Options that this compiler does not know are passed over: they belong to an older or a newer one. */
export function readTsconfig(path: string, cwd: string): Tsconfig {
  const shown = relativePath(cwd, path);
  const text = ts.sys.readFile(path);
  if (text === undefined) throw new UserError(`${shown}: no such tsconfig file`);
  const { config, error } = ts.parseConfigFileTextToJson(path, text);
  if (error) {
    const line = error.file ? `:${error.file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1}` : "";
    throw new UserError(`${shown}${line}: not valid JSON: ${describe(error)}`);
  }
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path);
  const version = typeScriptVersionAt(dirname(path));
  return {
    path,
    options: withDefaultsOf(version, parsed.options),
    files: new Set(parsed.fileNames),
    references: (parsed.projectReferences ?? []).map((reference) => configFileAt(reference.path)).filter(existsSync),
    version,
    missingBases: parsed.errors.filter(({ code }) => missingBaseCodes.includes(code)).map(describe),
  };
}
