import { takingCalls, takingImports } from "../../../0-frameworks/tools/file-takers.js";
import { autoloaderPackages, evaluatingCalls, parentReaders } from "../../../0-frameworks/tools/module-loaders.js";
import { mockersOfPaths, moduleMockers, rewiringMethods } from "../../../0-frameworks/tools/module-mockers.js";
import { excessOf, parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { Script } from "../../../2-load/components.js";
import { walk } from "../../syntax/tree.js";
import { isRelative } from "../resolver.js";
import { aliasesInCode } from "./aliases.js";
import { lastName } from "../../syntax/expressions.js";
import { declarationsOfName, dottedName } from "./bindings.js";
import { isImportCall, linkMadeBy, linksInDocsOf, namesDeclaredBy } from "./code-links.js";
import { loadsByCall, loadsOfLoader, makesLoader, entersLoader } from "./code-loads.js";
import { isPartOfPath, isPathExpression, listingsInCode, mentionsInCode } from "./code-mentions.js";
import { givesModuleAway, givesPathAway, isOwnPlace, takesParentModule } from "./own-module.js";
import { pathValuesOf } from "./path-values.js";
import { runsItsExports } from "./programs.js";
import { addMentions, emptyReading, unknownPart, type Link, type Reading } from "./reading.js";
import { takingsInCode, takingsOfList } from "./takings.js";

/** Notes the modules that a call of a test tool replaces. Returns the strings that it has accounted for. */
function readMock(call: ts.CallExpression, file: string, reading: Reading): ts.Node[] {
  const [first, ...rest] = call.arguments;
  if (!first) return [];
  const takesPath = mockersOfPaths.test(dottedName(call.expression));
  if (!ts.isStringLiteralLike(first)) {
    if (takesPath && !isImportCall(first)) reading.loads.push(...pathValuesOf(first, file));
    return [];
  }
  // A function that makes a double is given all sorts of strings.
  if (!takesPath && (!/^[.@~$#]|\//.test(first.text) || /\s/.test(first.text))) return [];
  reading.links.push({ specifier: first.text, isMock: true });
  const keys = rest
    .filter(ts.isObjectLiteralExpression)
    .flatMap(({ properties }) => properties.flatMap(({ name }) => name ?? []));
  for (const { text } of keys.filter(ts.isStringLiteral)) reading.stubs.push({ module: first.text, specifier: text });
  return [first, ...keys];
}

/** Code in a string cannot be rewritten, so each of its imports is a load that cannot be followed. */
function readEvaluated(code: string, file: string, reading: Reading): void {
  const inner = emptyReading();
  readCode({ name: `${file}.js`, text: code.replaceAll(unknownPart, "_") }, file, inner);
  reading.loads.push(...inner.loads, ...inner.links.map(({ specifier }) => specifier));
}

/** What an import loads besides, or in another way than, what its names show. */
function loadsOfLink({ specifier }: Link, node: ts.Node): string[] {
  // Each part before a `!` is a loader that the bundler calls.
  const parts = specifier.split(/!(?!\()/);
  const path = parts.pop() ?? "";
  const hasAttributes = ts.isImportDeclaration(node) && node.attributes && !node.importClause?.phaseModifier;
  // A loader, a query or an attribute has a tool make something else of the module. A glob stands for many.
  const isRemade = parts.length > 0 || /[?*]/.test(path) || hasAttributes;
  return [...parts.filter(isRelative), ...(isRemade ? [path.replace(/\?.*|^\w+:(?=\.)/g, "")] : [])];
}

/** Adds what a script says to the reading of `file`, which holds it. Returns false if it did not parse cleanly. */
export function readCode(script: Script, file: string, reading: Reading): boolean {
  const source = parseWithinLimits(script.name, script.text, ts.ScriptTarget.Latest, true);
  const texts: ts.Expression[] = [];
  const accountedFor = new Set<ts.Node | undefined>();
  let [autoloads, readsFiles, evaluates] = [false, false, false];

  function readCall(call: ts.CallExpression | ts.NewExpression): void {
    const callee = dottedName(call.expression);
    readsFiles ||= takingCalls.test(callee);
    evaluates ||= evaluatingCalls.test(callee);
    if (callee === "eval" || callee === "Function") {
      const code = call.arguments?.at(-1);
      for (const text of code && isPathExpression(code) ? pathValuesOf(code, file) : [])
        readEvaluated(text, file, reading);
    }
    if (!ts.isCallExpression(call)) return;
    const loads = loadsByCall(call, callee, file);
    reading.loads.push(...loads);
    if (loads.length > 0 || isImportCall(call)) accountedFor.add(call.arguments[0]);
    else if (moduleMockers.test(callee)) for (const node of readMock(call, file, reading)) accountedFor.add(node);
    reading.rewires ||= rewiringMethods.test(lastName(call.expression) ?? "");
  }

  walk(source, (node) => {
    const link = linkMadeBy(node);
    reading.links.push(...linksInDocsOf(node));
    reading.declared.push(...namesDeclaredBy(node));
    reading.aliases.push(...aliasesInCode(node, file));
    if (link) {
      reading.links.push(link);
      if (takingImports.test(link.specifier))
        reading.takings.push({ paths: [link.specifier.replace(/\?.*|^.*!/g, "")] });
      reading.loads.push(...loadsOfLink(link, node));
      reading.offersItself ||= parentReaders.test(link.specifier);
      autoloads ||= !isRelative(link.specifier) && autoloaderPackages.test(link.specifier);
      accountedFor.add((node as ts.ExportDeclaration).moduleSpecifier);
      return ts.isExportDeclaration(node);
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) readCall(node);
    if (makesLoader(node)) reading.loads.push(...loadsOfLoader(node, file));
    if (entersLoader(node)) reading.loads.push(unknownPart);
    reading.readsParent ||= takesParentModule(node);
    if (ts.isPropertyAccessExpression(node) && node.name.text === "children" && node.expression.getText() === "module")
      if (declarationsOfName(node.expression as ts.Identifier).length === 0) reading.loads.push(unknownPart);
    reading.offersItself ||= givesModuleAway(node);
    if (ts.isArrayLiteralExpression(node))
      reading.takings.push(
        ...takingsOfList(
          node.elements.flatMap((item) => (ts.isStringLiteralLike(item) ? item.text : [])),
          file,
        ),
      );
    if (ts.isModuleDeclaration(node)) accountedFor.add(node.name);
    if ((isPathExpression(node) || isOwnPlace(node)) && !accountedFor.has(node) && !isPartOfPath(node))
      texts.push(node);
    return true;
  });
  reading.isProgram ||= runsItsExports(source, reading.declared);
  reading.evaluatesFiles ||= readsFiles && evaluates;
  for (const { fileName } of source.referencedFiles) reading.links.push({ specifier: `./${fileName}`, names: [] });
  for (const text of texts) {
    addMentions(reading, [...mentionsInCode(text, file, autoloads), ...listingsInCode(text, file)]);
    reading.takings.push(...takingsInCode(text, file));
    reading.offersItself ||= givesPathAway(text, file);
  }
  return !excessOf(source) && (source as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length === 0;
}
