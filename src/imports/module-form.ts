import { identifiersNamed } from "../analysis/identifiers.js";
import { hasModifier } from "../analysis/tree.js";
import { hasStrictFlag } from "../compiler/options.js";
import { ts } from "../compiler/ts.js";
import type { Manifest } from "../project/packages.js";
import { isTypeScriptFile } from "../project/paths.js";

/** What a file needs of a module that it imports. */
export interface ModuleForm {
  language: "ts" | "js";
  syntax: "import" | "require";
  /** How Node would load the file, by its extension and its package. */
  format: "module" | "commonjs";
}

export function formatOf(path: string, manifest: Manifest): ModuleForm["format"] {
  if (/\.m[jt]s$/.test(path)) return "module";
  return !/\.c[jt]s$/.test(path) && manifest.type === "module" ? "module" : "commonjs";
}

function hasModuleSyntax(source: ts.SourceFile): boolean {
  return source.statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      ts.isImportEqualsDeclaration(node) ||
      hasModifier(node, ts.SyntaxKind.ExportKeyword),
  );
}

/** A UMD file mentions `module` and `require` too, but asks first, because it also runs without them. */
function isPlainlyCommonJs(source: ts.SourceFile): boolean {
  const uses = ["require", "module", "exports", "__dirname", "__filename"].flatMap((name) =>
    identifiersNamed(name, source),
  );
  const probes = [...uses, ...identifiersNamed("define", source)].some(({ parent }) => ts.isTypeOfExpression(parent));
  const isOwn = ({ parent }: ts.Identifier): boolean =>
    ts.isParameter(parent) ||
    ts.isFunctionDeclaration(parent) ||
    (ts.isVariableDeclaration(parent) && !parent.initializer);
  const hasOwnRequire = identifiersNamed("require", source).some(isOwn);
  const runsInNode =
    /\bnode\b/.test(ts.getShebang(source.text) ?? "") || /\bprocess\.(argv|exit|stdout)/.test(source.text);
  const isUsed = uses.some((use) => !identifiersNamed(use.text, source).some(isOwn));
  return !probes && !hasOwnRequire && (isUsed || runsInNode);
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

/** Undefined for a script, which can import nothing. */
export function moduleFormOf(source: ts.SourceFile, program: ts.Program, manifest: Manifest): ModuleForm | undefined {
  const format = formatOf(source.fileName, manifest);
  if (isTypeScriptFile(source.fileName)) {
    const isModule = ts.isExternalModule(source) || format === "module" || canBecomeModule(source, program);
    return isModule ? { language: "ts", syntax: "import", format } : undefined;
  }
  if (hasModuleSyntax(source) || source.fileName.endsWith(".mjs")) return { language: "js", syntax: "import", format };
  if (source.fileName.endsWith(".cjs") || isPlainlyCommonJs(source))
    return { language: "js", syntax: "require", format };
  // A page can load a file of an ESM package with a classic <script> tag, where an import is a syntax error.
  const mayBeInPage = ["window", "document", "importScripts"].some((name) => identifiersNamed(name, source).length > 0);
  return format === "module" && !mayBeInPage ? { language: "js", syntax: "import", format } : undefined;
}
