import { cachedPer } from "../../0-base/cached-per.js";
import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { Manifest } from "../../0-base/packages.js";
import { appsScriptPackages } from "../../0-frameworks/platform/apps-script.js";
import { pageGlobals, userScriptHeader, workerGlobals } from "../../0-frameworks/platform/dom.js";
import type { ModuleForm } from "../../0-model/module-form.js";
import { hasStrictFlag } from "../../2-load/compiler/options.js";
import { ts } from "../../2-load/compiler/ts.js";
import { awaits } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { ancestorsOf, findAll, hasModifier } from "../syntax/tree.js";
import { importSyntaxOf, lacksAsyncFunctions } from "./typescript-form.js";

export function formatOf(path: string, manifest: Manifest): ModuleForm["format"] {
  if (/\.m[jt]s$/.test(path)) return "module";
  return !/\.c[jt]s$/.test(path) && manifest.type === "module" ? "module" : "commonjs";
}

/** Whether the file can only run as an ES module. */
export const hasModuleSyntax = cachedPer((source: ts.SourceFile): boolean => {
  const isImportMeta = (node: ts.Node): node is ts.MetaProperty =>
    ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;
  return declaresImportOrExport(source) || findAll(source, isImportMeta).length > 0 || awaits(source);
});

function declaresImportOrExport(source: ts.SourceFile): boolean {
  return source.statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      ts.isImportEqualsDeclaration(node) ||
      hasModifier(node, ts.SyntaxKind.ExportKeyword),
  );
}

function isDeclaredName(name: ts.Identifier): boolean {
  const { parent } = name;
  const declares =
    ts.isParameter(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isBindingElement(parent);
  return declares && parent.name === name;
}

function usesGlobal(name: string, source: ts.SourceFile): boolean {
  const mentions = identifiersNamed(name, source);
  return mentions.length > 0 && !mentions.some(isDeclaredName);
}

/** The mentions of what Node gives a CommonJS file. Not a `module` of the file's own, nor AMD's `require([…])`. */
function commonJsMentions(source: ts.SourceFile): ts.Identifier[] {
  const isAmd = ({ parent }: ts.Identifier): boolean =>
    ts.isCallExpression(parent) && parent.arguments[0]?.kind === ts.SyntaxKind.ArrayLiteralExpression;
  return ["require", "module", "exports", "__dirname", "__filename"]
    .map((name) => identifiersNamed(name, source))
    .flatMap((mentions) => (mentions.some(isDeclaredName) ? [] : mentions))
    .filter((mention) => !isAmd(mention));
}

/** A `require` that a wrapper or the file itself supplies. One made inside a function says nothing about the file. */
function isOwnLoader(name: ts.Identifier): boolean {
  return isDeclaredName(name) && !(ts.isVariableDeclaration(name.parent) && ancestorsOf(name).some(ts.isBlock));
}

/** A UMD file mentions `module` and `require` too, but asks or tries first, because it also runs without them. */
function isPlainlyCommonJs(source: ts.SourceFile): boolean {
  const isProbed = (name: ts.Identifier): boolean => ts.isTypeOfExpression(name.parent);
  const isTried = (name: ts.Node): boolean => ancestorsOf(name).some(ts.isTryStatement);
  const isConditional = (name: ts.Node): boolean =>
    ancestorsOf(name).some((node) => ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isBlock(node));
  const named = (...names: string[]): ts.Identifier[] => names.flatMap((name) => identifiersNamed(name, source));
  const mentions = commonJsMentions(source);
  if ([...mentions, ...named("define")].some(isProbed) || named("require").some(isOwnLoader)) return false;
  if (named("window", "self", "document", "process").some(isProbed)) return !mentions.every(isConditional);
  const runsInNode =
    /\bnode\b/.test(ts.getShebang(source.text) ?? "") || /\bprocess\.(argv|exit|stdout)/.test(source.text);
  return runsInNode || !mentions.every(isTried);
}

/** Whether an import would change nothing for a TypeScript script: it is strict already, and shares no globals. */
function canBecomeModule(source: ts.SourceFile, program: ts.Program): boolean {
  const options = program.getCompilerOptions();
  if (options.module !== ts.ModuleKind.CommonJS || options.outFile || !hasStrictFlag(options, "alwaysStrict"))
    return false;
  const checker = program.getTypeChecker();
  const names = source.statements
    .flatMap((node): readonly ts.Node[] => (ts.isVariableStatement(node) ? node.declarationList.declarations : [node]))
    .map((node) => (node as ts.NamedDeclaration).name);
  const isSharedWith = (other: ts.SourceFile, name: ts.Identifier): boolean =>
    other.text.includes(name.text) &&
    identifiersNamed(name.text, other).some((use) =>
      checker.getSymbolAtLocation(use)?.declarations?.some((node) => node.getSourceFile() === source),
    );
  const others = program.getSourceFiles().filter((other) => other !== source && !other.isDeclarationFile);
  const augmentsGlobals = (name: ts.Node): boolean =>
    (checker.getSymbolAtLocation(name)?.declarations ?? []).some((node) => node.getSourceFile() !== source);
  return names.every(
    (name) =>
      !name || (ts.isIdentifier(name) && !augmentsGlobals(name) && !others.some((other) => isSharedWith(other, name))),
  );
}

/** Whether the compiled form of a script may run where there is no `require`. */
function runsWithoutLoader(source: ts.SourceFile, manifest: Manifest): boolean {
  const mayBeInPage = [...pageGlobals, ...workerGlobals].some((name) => usesGlobal(name, source));
  const isAppsScript = appsScriptPackages.some(
    (name) => name in { ...manifest.dependencies, ...manifest.devDependencies },
  );
  return (mayBeInPage || isAppsScript) && !isPlainlyCommonJs(source);
}

/** Undefined for a script, which can import nothing. */
export function moduleFormOf(source: ts.SourceFile, program: ts.Program, manifest: Manifest): ModuleForm | undefined {
  const format = formatOf(source.fileName, manifest);
  if (isTypeScriptFile(source.fileName)) {
    const isModule =
      ts.isExternalModule(source) ||
      format === "module" ||
      (!runsWithoutLoader(source, manifest) && canBecomeModule(source, program));
    if (!isModule) return undefined;
    const syntax = importSyntaxOf(source, program.getCompilerOptions(), format, () => isPlainlyCommonJs(source));
    return { language: "ts", syntax, format, ...(lacksAsyncFunctions(program) ? { lacksAsync: true } : {}) };
  }
  if (source.fileName.endsWith(".cjs")) return { language: "js", syntax: "require", format };
  if (hasModuleSyntax(source) || source.fileName.endsWith(".mjs")) return { language: "js", syntax: "import", format };
  if (format === "commonjs")
    return isPlainlyCommonJs(source) ? { language: "js", syntax: "require", format } : undefined;
  // Something other than Node may load a file of an ESM package: a <script> tag, or a bundler that knows `require`.
  const mayBeInPage =
    source.text.includes(userScriptHeader) ||
    pageGlobals.some((name) => identifiersNamed(name, source).length > 0) ||
    workerGlobals.some((name) => usesGlobal(name, source));
  return mayBeInPage || commonJsMentions(source).length > 0 ? undefined : { language: "js", syntax: "import", format };
}
