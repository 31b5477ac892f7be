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

const usesAsync = cachedPer((program: ts.Program): boolean =>
  program
    .getRootFileNames()
    .some((path) => /\basync\s+[\w(<*]|\basync\(/.test(program.getSourceFile(path)?.text ?? "")),
);

function hasPromise(options: ts.CompilerOptions, program: ts.Program): boolean {
  if (options === program.getCompilerOptions())
    return program.getTypeChecker().resolveName("Promise", undefined, ts.SymbolFlags.Value, false) !== undefined;
  const { lib, target = ts.ScriptTarget.ESNext } = options;
  return lib?.some((name) => /es(20\d\d|next|[67])\.(d|promise)\./.test(name)) ?? target >= ts.ScriptTarget.ES2015;
}

/**
 * Whether an async function would be an error: the target needs a `Promise` or a helper that the project lacks.
 * `options` may be those of another config that compiles the program's files.
 */
export function lacksAsyncFunctions(program: ts.Program, options = program.getCompilerOptions()): boolean {
  const [first] = program.getRootFileNames();
  if ((options.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2017 || !first || usesAsync(program))
    return false;
  if (options.importHelpers && !ts.resolveModuleName("tslib", first, options, ts.sys).resolvedModule) return true;
  return !hasPromise(options, program);
}
