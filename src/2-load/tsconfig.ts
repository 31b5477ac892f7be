import { existsSync, statSync } from "node:fs";
import picomatch from "picomatch";
import { dirname, join, relativePath, resolvePath } from "../0-base/paths.js";
import { UserError } from "../0-base/user-error.js";
import { withDefaultsOf, withGuessedBase, withNewestForUnknown } from "./compiler-defaults.js";
import { ts } from "./compiler/ts.js";
import { typeScriptVersionAt, type TypeScriptVersion } from "./typescript-version.js";

export interface Tsconfig {
  path: string;
  options: ts.CompilerOptions;
  files: ReadonlySet<string>;
  /** The entries of `files`, its own or inherited, relative to its folder. */
  namedFiles: string[];
  /** Whether it lists the file, or would once that exists. */
  covers(file: string): boolean;
  references: string[];
  version: TypeScriptVersion;
  /** Configs named by `extends` that are not there, usually because dependencies are not installed. */
  missingBases: string[];
}

const missingBaseCodes = [5083, 6053];
const circularBaseCode = 18000;
const unknownValueCode = 6046;

function describe(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}

function syntaxError(error: ts.Diagnostic, path: string, cwd: string): UserError {
  const line = error.file ? `:${error.file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1}` : "";
  return new UserError(`${relativePath(cwd, error.file?.fileName ?? path)}${line}: not valid JSON: ${describe(error)}`);
}

/** Matches as the compiler does: only `*` and `?` are special, and a pattern may name a folder. */
function matcher(specs: readonly string[], folder: string): (file: string) => boolean {
  const globs = specs.map((spec) => resolvePath(folder, spec).replace(/[()[\]{}!+@|]/g, "\\$&"));
  const tests = globs.map((glob) => picomatch([glob, ...(glob.endsWith("/*") ? [] : [`${glob}/**`])], { dot: true }));
  return (file) => tests.some((test) => test(file));
}

export function configFileAt(path: string): string {
  return existsSync(path) && statSync(path).isDirectory() ? join(path, "tsconfig.json") : path;
}

/** Options that this compiler does not know are passed over: they belong to an older or a newer one. */
export function readTsconfig(path: string, cwd: string): Tsconfig {
  const text = ts.sys.readFile(path);
  if (text === undefined) throw new UserError(`${relativePath(cwd, path)}: no such tsconfig file`);
  const { config, error } = ts.parseConfigFileTextToJson(path, text);
  if (error) throw syntaxError(error, path, cwd);

  let isIncluded: Tsconfig["covers"] = () => false;
  const readDirectory: ts.ParseConfigHost["readDirectory"] = (folder, extensions, excludes, includes, depth) => {
    const [included, excluded] = [matcher(includes, folder), matcher(excludes ?? [], folder)];
    isIncluded = (file) => included(file) && !excluded(file);
    return ts.sys.readDirectory(folder, extensions, excludes, includes, depth);
  };
  const parsed = ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory }, dirname(path), undefined, path);
  const brokenBase = parsed.errors.find(({ code, file }) => file && code < 2000);
  if (brokenBase) throw syntaxError(brokenBase, path, cwd);
  if (parsed.errors.some(({ code }) => code === circularBaseCode))
    throw new UserError(`${relativePath(cwd, path)}: its "extends" leads in a circle`);

  const quotedIn = (codes: readonly number[]): string[] =>
    parsed.errors
      .filter(({ code }) => codes.includes(code))
      .flatMap((found) => /'(.+?)'/.exec(describe(found))?.[1] ?? []);
  const missingBases = quotedIn(missingBaseCodes);
  const version = typeScriptVersionAt(dirname(path));
  const stated = withNewestForUnknown(quotedIn([unknownValueCode]), parsed.options);
  const files = new Set(parsed.fileNames);
  const { files: namedFiles } = parsed.raw as { files?: unknown };
  return {
    path,
    options: withDefaultsOf(version, missingBases.length > 0 ? withGuessedBase(stated) : stated),
    files,
    namedFiles: Array.isArray(namedFiles) ? namedFiles.filter((entry) => typeof entry === "string") : [],
    covers: (file) => files.has(file) || isIncluded(file),
    references: (parsed.projectReferences ?? []).map((reference) => configFileAt(reference.path)).filter(existsSync),
    version,
    missingBases,
  };
}
