import { isAbsolute } from "node:path";
import { withoutExtension } from "../0-base/file-kinds.js";
import type { Packages } from "../0-base/packages.js";
import { basename, dirname, join } from "../0-base/paths.js";
import type { Job } from "../0-model/job.js";
import type { Style } from "../0-model/style.js";
import { ts } from "../2-load/compiler/ts.js";
import { moduleFormOf } from "../3-analyse/modules/module-form.js";
import { lacksAsyncFunctions } from "../3-analyse/modules/typescript-form.js";
import type { Document } from "../4-plan/edits/document.js";
import type { ImportSetting } from "../4-plan/imports/import-setting.js";
import { namedImportOf } from "../4-plan/imports/import-statements.js";
import { namespacesIn, type TargetNamespace } from "../4-plan/imports/libraries/namespace-import.js";
import type { Arrangement } from "../4-plan/imports/order/arrangement.js";
import type { Layout } from "../4-plan/imports/placement/layout.js";
import type { RuntimeFiles } from "../4-plan/imports/runtime-files.js";
import type { Specifiers } from "../4-plan/imports/specifiers.js";
import { modulesOf } from "../4-plan/spelling/template.js";

/** What decides how a file imports the runtime. */
interface ImportSurroundings {
  job: Job;
  packages: Packages;
  readonly layout: Layout;
  specifiers: Specifiers;
  readonly arrangement: Arrangement;
  runtimeFiles: RuntimeFiles;
  documents: ReadonlyMap<string, Document>;
  styleOf(source: ts.SourceFile): Style;
}

function leadsTo(target: string, specifier: string, importer: string, program: ts.Program): boolean {
  if (basename(withoutExtension(specifier)) !== basename(withoutExtension(target))) return false;
  if (specifier.startsWith(".") && join(dirname(importer), specifier) === target) return true;
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, program.getCompilerOptions(), ts.sys);
  return resolvedModule?.resolvedFileName === target;
}

function namespaceOf({ target: { from, namespace } }: Job): TargetNamespace | undefined {
  return from === undefined ? undefined : namespace && { ...namespace, from };
}

/** How the file would import the runtime and the target. Undefined if it cannot. */
export function importSettingOf(
  source: ts.SourceFile,
  program: ts.Program,
  workspace: ImportSurroundings,
): (ImportSetting & { runtimePath: string | undefined }) | undefined {
  const path = source.fileName;
  const own = moduleFormOf(source, program, workspace.packages.of(path).manifest);
  if (!own) return undefined;
  const configs = own.language === "ts" ? workspace.layout.configsCompiling(path) : [];
  const lacksAsync = configs.length > 1 && configs.some(({ options }) => lacksAsyncFunctions(program, options));
  const form = lacksAsync ? { ...own, lacksAsync } : own;
  const style = workspace.styleOf(source);
  const named = (file: string): string => workspace.specifiers.of(file, source, form, program);
  // The file may have a name of its own for a module of the project, such as an alias.
  const known = (file: string): string | undefined =>
    source.statements
      .map((statement) => namedImportOf(statement, true)?.specifier)
      .find((specifier) => specifier && leadsTo(file, specifier, path, program));
  const libraries = new Map(
    modulesOf(workspace.job.target).map((from) => [from, isAbsolute(from) ? (known(from) ?? named(from)) : from]),
  );
  const module = workspace.runtimeFiles.moduleFor(path, form, style, named);
  if (!module) return undefined;
  const runtimePath = "path" in module ? module.path : undefined;
  const runtime = "path" in module ? named(module.path) : module.specifier;
  const isRuntime = (specifier: string): boolean =>
    specifier === runtime || (runtimePath !== undefined && leadsTo(runtimePath, specifier, path, program));
  const document = workspace.documents.get(path);
  const wasCaught = (position: number): boolean => {
    const end = document?.originalPosition(position) ?? 0;
    return /\bcatch\s*\(\s*$/.test(document?.original.slice(Math.max(0, end - 80), end) ?? "");
  };
  const namespace = namespaceOf(workspace.job);
  return {
    form,
    style,
    runtime,
    runtimePath,
    isRuntime,
    libraries,
    namespace,
    wasCaught,
    ...workspace.arrangement.of(source),
  };
}

/** The local name of each thing that the file already imports from the runtime or the target. */
export function runtimeNamesIn(
  source: ts.SourceFile,
  program: ts.Program,
  workspace: ImportSurroundings,
): Map<string, string> {
  const imports = source.statements.flatMap((statement) => namedImportOf(statement) ?? []);
  const setting = imports.length > 0 ? importSettingOf(source, program, workspace) : undefined;
  const libraries = [...(setting?.libraries.values() ?? [])];
  const bindings = imports
    .filter(({ specifier }) => libraries.includes(specifier) || setting?.isRuntime(specifier))
    .flatMap((found) => found.bindings);
  const namespace = namespaceOf(workspace.job);
  const wholes = namespace ? namespacesIn(source, namespace).map(({ local }) => ({ name: namespace.name, local })) : [];
  return new Map([...bindings, ...wholes].map(({ name, local }) => [name, local]));
}
