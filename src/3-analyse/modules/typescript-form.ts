import { cachedPer } from "../../0-base/cached-per.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { isNodeModuleKind } from "../../2-load/compiler-defaults.js";
import { ts } from "../../2-load/compiler/ts.js";
import { hasModifier } from "../syntax/tree.js";

function isEsmValueStatement(node: ts.Statement): boolean {
  if (ts.isImportDeclaration(node)) return node.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword;
  if (ts.isExportDeclaration(node)) return !node.isTypeOnly;
  if (ts.isExportAssignment(node)) return !node.isExportEquals;
  const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
  return !isType && hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

function isExportOrImportEquals(node: ts.Statement): boolean {
  if (ts.isImportEqualsDeclaration(node)) return ts.isExternalModuleReference(node.moduleReference);
  return ts.isExportAssignment(node) && node.isExportEquals === true;
}

/** How a TypeScript file has to import a value. Where nothing compiles `import` to `require`, CommonJS cannot use it. */
export function importSyntaxOf(
  source: ts.SourceFile,
  options: ts.CompilerOptions,
  format: ModuleForm["format"],
  usesRequire: () => boolean,
): ModuleForm["syntax"] {
  if (source.statements.some(isEsmValueStatement)) return "import";
  const { module, verbatimModuleSyntax, erasableSyntaxOnly, allowImportingTsExtensions } = options;
  if (source.statements.some(isExportOrImportEquals))
    return verbatimModuleSyntax || module === ts.ModuleKind.Preserve ? "import-equals" : "import";
  const isCommonJs = module === ts.ModuleKind.CommonJS || (isNodeModuleKind(module) && format === "commonjs");
  // With these options Node may run the file as it is, having only stripped its types.
  if ((erasableSyntaxOnly || allowImportingTsExtensions) && format === "commonjs" && usesRequire()) return "require";
  if (!verbatimModuleSyntax || !isCommonJs) return "import";
  return erasableSyntaxOnly ? "require" : "import-equals";
}

/** Whether an async function would be an error: the target needs a `Promise` or a helper that the project lacks. */
export const lacksAsyncFunctions = cachedPer((program: ts.Program): boolean => {
  const options = program.getCompilerOptions();
  if ((options.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2017) return false;
  const own = program.getRootFileNames().flatMap((path) => program.getSourceFile(path) ?? []);
  const [first] = own;
  if (!first || own.some(({ text }) => /\basync\s+[\w(<*]|\basync\(/.test(text))) return false;
  if (options.importHelpers && !ts.resolveModuleName("tslib", first.fileName, options, ts.sys).resolvedModule)
    return true;
  return !program.getTypeChecker().resolveName("Promise", undefined, ts.SymbolFlags.Value, false);
});
