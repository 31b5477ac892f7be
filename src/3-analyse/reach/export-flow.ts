import { existsSync } from "node:fs";
import { componentOf, isTypeScriptFile } from "../../0-base/file-kinds.js";
import { ts } from "../../2-load/compiler/ts.js";
import type { Loader } from "../modules/path-loaders.js";
import { isGlobalName } from "../modules/reading/bindings.js";
import { mayTake } from "../modules/unseen-imports.js";
import { withWrappers } from "../syntax/expressions.js";
import { interop, type Flow, type Path } from "./flow.js";
import {
  exportsObjectsIn,
  hasDefaultExport,
  hasModuleSyntax,
  isMockTarget,
  mayBeMockedAs,
  stringsOf,
} from "./module-links.js";

/** The paths from a module namespace to the function. What is or compiles to CommonJS is its own default export. */
function namespacePaths(source: ts.SourceFile, path: Path): Path[] {
  return hasDefaultExport(source) ? [path] : [path, ["default", ...path]];
}

function followImport({ importClause }: ts.ImportDeclaration, path: Path, flow: Flow): void {
  const bindings = importClause?.namedBindings;
  if (importClause?.name && path[0] === "default") flow.binding(importClause.name, path.slice(1));
  if (bindings && ts.isNamespaceImport(bindings)) flow.binding(bindings.name, path);
  for (const { name, propertyName } of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
    if ((propertyName ?? name).text === path[0]) flow.binding(name, path.slice(1));
  }
}

function followReExport(declaration: ts.ExportDeclaration, path: Path, flow: Flow): void {
  const source = declaration.getSourceFile();
  const clause = declaration.exportClause;
  if (clause && ts.isNamespaceExport(clause)) return flow.export(source, [clause.name.text, ...path]);
  for (const { name, propertyName } of clause?.elements ?? []) {
    if ((propertyName ?? name).text === path[0]) flow.export(source, [name.text, ...path.slice(1)]);
  }
  if (clause || path[0] === undefined || path[0] === "default") return;
  // An export of the module's own hides one of the same name from `export *`.
  const own = flow.project
    .open(source.fileName)
    ?.checker.getSymbolAtLocation(source)
    ?.exports?.get(ts.escapeLeadingUnderscores(path[0]));
  if (!own || !(own.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias))) flow.export(source, path);
}

/** Node gives an ES module all the exports of what was compiled to CommonJS as its default import. */
function mayImportCompiled(literal: ts.StringLiteralLike, target: ts.SourceFile): boolean {
  const importer = literal.getSourceFile().fileName;
  const isAlwaysModule = (file: string): boolean => /\.m[jt]s$/.test(file);
  if (!hasDefaultExport(target) || isAlwaysModule(target.fileName)) return false;
  return isAlwaysModule(importer) || /(^|\/)(dist|build|out)\//.test(literal.text);
}

function followLink(literal: ts.StringLiteralLike, target: ts.SourceFile, path: Path, flow: Flow): void {
  const { parent } = literal;
  const paths = namespacePaths(target, path);
  const whole = ts.isImportDeclaration(parent) ? parent.importClause?.name : undefined;
  if (whole && mayImportCompiled(literal, target)) flow.binding(whole, [interop, ...path]);
  if (ts.isImportDeclaration(parent)) for (const each of paths) followImport(parent, each, flow);
  else if (ts.isExportDeclaration(parent)) for (const each of paths) followReExport(parent, each, flow);
  else if (ts.isExternalModuleReference(parent)) flow.binding(parent.parent.name, path);
  else if (isMockTarget(literal)) {
    if (mayBeMockedAs(literal, path[0])) flow.uses.mock(literal, path);
  } else if (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent)) {
    const { isTypeOf, qualifier } = parent.parent;
    if (isTypeOf && (qualifier?.getText().split(".")[0] ?? path[0]) === path[0])
      flow.uses.escape("named-in-type", "Its type is taken", literal);
  } else if (ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword) {
    const user = withWrappers(parent).parent;
    if (ts.isAwaitExpression(user)) for (const each of paths) flow.value(user, each);
    else if (!ts.isExpressionStatement(user) && !ts.isVoidExpression(user))
      flow.uses.escape("loaded-dynamically", "Its module is loaded as a promise", literal);
  } else if (ts.isCallExpression(parent) && parent.expression.getText() === "require") {
    flow.value(parent, path);
    // Many builds make a default export the whole of `module.exports`.
    if (path[0] === "default" && hasModuleSyntax(target)) flow.value(parent, [interop, ...path.slice(1)]);
  }
}

function howLoadedBy({ onlyNames, isHost }: Loader): string {
  if (isHost) return "lies among others that nothing imports, which some host may load,";
  return onlyNames ? "is named for someone to load" : "may be loaded by a computed path";
}

/** Follows an export of `source` into each file that imports it. */
export function followExport(source: ts.SourceFile, path: Path, flow: Flow): void {
  const { project, uses } = flow;
  const { fileName } = source;
  uses.exports.push({ file: fileName, name: path[0] ?? "default" });
  if (componentOf(fileName)) uses.escape("caller-out-of-reach", "It is offered by the component", fileName);
  const declarations = fileName.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
  if (!isTypeScriptFile(fileName) && existsSync(declarations))
    uses.escape("named-in-type", "It is declared by hand", declarations);
  const loader = project.imports.loaderOf(fileName, path[0]);
  if (loader) uses.escape("loaded-dynamically", `Its module ${howLoadedBy(loader)}`, loader.file);
  const user = project.imports.autoImporterOf(fileName, path[0]);
  if (user) uses.escape("caller-out-of-reach", "It may be used without an import", user);
  const [test] = project.imports.importersOf(fileName);
  // Hosts that find a file by its place call its default export.
  if (test && (path[0] ?? "default") === "default" && path.length <= 1 && !project.imports.hasUsers(fileName))
    uses.escape("caller-out-of-reach", "It is the default export of a file that only tests import, as", test);
  const rival = project.imports.rivalOf(fileName);
  if (rival)
    uses.escape(
      "mocked",
      "An import of its module may load another one instead,",
      rival,
      project.imports.isRivalGuessed(fileName),
    );
  const names = namespacePaths(source, path).map(([name]) => name);
  const unseen = project.imports.possibleImportOf(fileName, names);
  if (unseen) {
    const what = unseen.specifier ? `the unresolved import of "${unseen.specifier}"` : "code that cannot be read,";
    uses.escape("caller-out-of-reach", `It may be called through ${what}`, unseen.importer);
  }
  // Compiled to CommonJS, a module has its own exports at hand.
  for (const object of hasModuleSyntax(source) ? exportsObjectsIn(source) : []) {
    const name = ts.isPropertyAccessExpression(object) ? object.expression : object;
    if (ts.isIdentifier(name) && isGlobalName(name)) flow.value(object, path);
  }

  for (const importer of project.imports.importersOf(fileName)) {
    const file = project.imports.isOutsider(importer) ? undefined : project.open(importer);
    if (!file) {
      const mayUse = project.imports.linksTo(fileName, importer).some((link) => mayTake(link, names));
      if (mayUse) uses.escape("caller-out-of-reach", "It is imported by a file that cannot be rewritten,", importer);
      continue;
    }
    for (const specifier of project.imports.specifiersOf(fileName, importer)) {
      for (const literal of stringsOf(file.source).get(specifier) ?? []) followLink(literal, source, path, flow);
    }
  }
}
