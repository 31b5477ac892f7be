import { cachedPer } from "../../0-base/cached-per.js";
import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { dirname, relativePath } from "../../0-base/paths.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { ts } from "../../2-load/compiler/ts.js";

type Ending = "none" | "js" | "ts";

function endingUsedIn(source: ts.SourceFile): Ending | undefined {
  const specifiers = [...source.text.matchAll(/(?:\bfrom\s*|\brequire\(\s*)["'](\.\.?\/[^"'\n]*)["']/g)];
  const endings = specifiers.flatMap(([, specifier = ""]): Ending[] => {
    if (/\.[jt]sx?$/.test(specifier)) return [/\.tsx?$/.test(specifier) ? "ts" : "js"];
    return /\.(json|css|scss|svg|png|vue|svelte|node|wasm|[cm][jt]s)$/.test(specifier) ? [] : ["none"];
  });
  return endings.find((ending) => ending !== "none") ?? endings[0];
}

const endingsUsedInProject = cachedPer((program: ts.Program) => {
  const endingFor = (isTypeScript: boolean): Ending | undefined => {
    for (const source of program.getSourceFiles()) {
      const isOwn = !source.isDeclarationFile && isTypeScriptFile(source.fileName) === isTypeScript;
      const ending = isOwn ? endingUsedIn(source) : undefined;
      if (ending) return ending;
    }
    return undefined;
  };
  return { ts: endingFor(true), js: endingFor(false) };
});

function endingFor(source: ts.SourceFile, form: ModuleForm, program: ts.Program): Ending {
  const { moduleResolution, allowImportingTsExtensions, rewriteRelativeImportExtensions, configFilePath } =
    program.getCompilerOptions();
  const habit = endingUsedIn(source) ?? endingsUsedInProject(program)[form.language];
  if (form.language === "js") {
    if (form.syntax === "import" && (form.format === "module" || !habit)) return "js";
    return habit === "js" ? "js" : "none";
  }
  const needsEnding =
    source.impliedNodeFormat === ts.ModuleKind.ESNext && moduleResolution !== ts.ModuleResolutionKind.Bundler;
  if (habit && (habit !== "none" || endingUsedIn(source) || !needsEnding)) return habit;
  // Either option says that Node, or something like it, runs the TypeScript files as they are.
  if (
    rewriteRelativeImportExtensions ||
    (allowImportingTsExtensions && form.syntax === "require") ||
    (allowImportingTsExtensions && (needsEnding || !configFilePath) && form.format === "module")
  )
    return "ts";
  const isBundled = moduleResolution === ts.ModuleResolutionKind.Bundler && !program.getCompilerOptions().isGuessed;
  return form.format === "module" && !isBundled ? "js" : "none";
}

/** How `source` would write an import of the file `target`. */
export function specifierOf(target: string, source: ts.SourceFile, form: ModuleForm, program: ts.Program): string {
  const path = relativePath(dirname(source.fileName), target).replace(/^(?!\.\.\/)/, "./");
  const ending = endingFor(source, form, program);
  if (ending === "ts") return path;
  const compiled = path.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return ending === "none" ? compiled.replace(/\.jsx?$/, "") : compiled;
}
