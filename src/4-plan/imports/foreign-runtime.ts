import { relativePath } from "../../0-base/paths.js";
import { UserError } from "../../0-base/user-error.js";
import type { Job } from "../../0-model/job.js";
import { ts } from "../../2-load/compiler/ts.js";

const resolution: ts.CompilerOptions = { allowJs: true, moduleResolution: ts.ModuleResolutionKind.Bundler };

/** Stops the run when the user's own module plainly is not a runtime. JavaScript has no type check to notice. */
export function requireRuntimeExports(file: string, names: readonly string[], job: Job): void {
  const text = job.readText(file) ?? "";
  const missing = /export\s*\*/.test(text) ? [] : names.filter((name) => !new RegExp(`\\b${name}\\b`).test(text));
  if (missing.length === 0) return;
  throw new UserError(
    `${relativePath(job.cwd, file)}: --runtime names a file that try2result did not write and that does not export ` +
      `${missing.join(", ")}. It was left as it is; choose another path.`,
  );
}

/** The module and the project files that it imports. An import of the runtime in any of them would be a cycle. */
export function filesBehind(file: string, options: ts.CompilerOptions, job: Job): Set<string> {
  const files = new Set([file]);
  for (const importer of files) {
    for (const { fileName } of ts.preProcessFile(job.readText(importer) ?? "", true, true).importedFiles) {
      const { resolvedModule } = ts.resolveModuleName(fileName, importer, { ...options, ...resolution }, ts.sys);
      if (resolvedModule && !resolvedModule.isExternalLibraryImport) files.add(resolvedModule.resolvedFileName);
    }
  }
  return files;
}
