import { isAbsolute } from "node:path";
import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { basename, dirname, join, relativePath } from "../../0-base/paths.js";
import { UserError } from "../../0-base/user-error.js";
import { defaultStyle } from "../../0-model/style.js";
import { isTypeChecked } from "../../2-load/compiler/options.js";
import { ts } from "../../2-load/compiler/ts.js";
import { describeDiagnostic } from "../../2-load/syntax-errors.js";
import type { Unit } from "../../2-load/units.js";
import { helpersText } from "../../4-plan/imports/helpers-text.js";
import type { Workspace } from "../workspace.js";

const mostShown = 3;
const lacksTypes = [2307, 7016];

function errorsIn(path: string, text: string, unit: Unit, workspace: Workspace): ts.Diagnostic[] {
  const program = workspace.compilerFor(unit).program(new Map([[path, text]]));
  const source = program.getSourceFile(path);
  if (!source || !isTypeChecked(source, program.getCompilerOptions())) return [];
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].filter(
    ({ category }) => category === ts.DiagnosticCategory.Error,
  );
}

function alone(path: string, { options, version }: Pick<Unit, "options" | "version">): Unit {
  return { options: { ...options, types: [] }, version, loose: true, files: [path] };
}

/** The errors of a runtime file under the options of a file that imports it. */
function errorsOfRuntime(path: string, text: string, unit: Unit, workspace: Workspace): ts.Diagnostic[] {
  // The file and its library load quickly, but may rest on globals that only the whole program has.
  if (errorsIn(path, text, alone(path, unit), workspace).length === 0) return [];
  return errorsIn(path, text, { ...unit, files: [...unit.files, path] }, workspace);
}

/** The errors that a TypeScript runtime for the target would have beside this file, whatever the project's options. */
export function errorsOfTarget(beside: string, workspace: Workspace): ts.Diagnostic[] {
  const path = join(dirname(beside), "try2result-trial.ts");
  const form = { language: "ts", syntax: "import", format: "module" } as const;
  const specifierOf = (from: string): string => (isAbsolute(from) ? `./${basename(from)}` : from);
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    module: ts.ModuleKind.Preserve,
  };
  const text = helpersText(workspace.job.target, form, defaultStyle, specifierOf);
  const errors = errorsIn(path, text, alone(path, { options, version: workspace.units.of(beside).version }), workspace);
  return errors.some(({ code }) => lacksTypes.includes(code)) ? [] : errors;
}

function listed(errors: readonly ts.Diagnostic[]): string[] {
  const lines = errors.map((error) => {
    const { file, start = 0 } = error;
    const code = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line]?.trim();
    return `${describeDiagnostic(error)} In: ${code}`;
  });
  return [...new Set(lines)].slice(0, mostShown);
}

/**
 * Stops the run if a runtime file that it would write for another library does not compile. Gives notices for one
 * that is there already, or that nothing would import.
 */
export function checkRuntimes(workspace: Workspace): string[] {
  const { job, runtimeFiles, runtimeImporters, documents, units } = workspace;
  const { name, from } = job.target;
  if (from === undefined) return [];
  const changed = [...documents.values()].filter(({ text, original }) => text !== original).map(({ path }) => path);
  const hasTypeErrors = workspace.ledger.entries.some(
    ({ report }) => "reason" in report && report.reason === "type-error",
  );
  const advice = `The target ${name} does not fit this version of the library, or these compiler options.`;
  const fail = (subject: string, errors: readonly ts.Diagnostic[]): never => {
    const lines = listed(errors).map((line) => `  ${line}`);
    const remedy = 'Nothing was written. Choose another --target, or spell this one out as "target" in the config.';
    throw new UserError([`${subject} would not compile. ${advice}`, ...lines, remedy].join("\n"));
  };

  // Nothing has checked the new code in JavaScript, so the library's types are asked whether the target fits.
  const script = isAbsolute(from) ? undefined : changed.find((path) => !isTypeScriptFile(path));
  const misfits = script ? errorsOfTarget(script, workspace) : [];
  if (misfits.length > 0) fail(`The runtime for ${name}`, misfits);

  return [...new Set([...runtimeFiles.planned.keys(), ...runtimeImporters.keys()])].flatMap((path) => {
    const importers = [...(runtimeImporters.get(path) ?? [])];
    if (importers.length === 0 && !hasTypeErrors) return [];
    const homes = new Set(importers.length > 0 ? importers.map((file) => units.of(file)) : [units.find(path)]);
    const errors = [...homes].flatMap((unit) => errorsOfRuntime(path, workspace.read(path) ?? "", unit, workspace));
    if (errors.length === 0) return [];
    const file = relativePath(job.cwd, path);
    if (!runtimeFiles.planned.has(path))
      return [`${file} did not compile before this run either: ${listed(errors)[0]}`];
    if (importers.length > 0) fail(`The runtime file ${file}`, errors);
    return [`${advice} That may be why sites were left with type errors: ${listed(errors)[0]}`];
  });
}
