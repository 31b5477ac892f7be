import { takingCalls, takingImports } from "../../../0-frameworks/tools/file-takers.js";
import { autoloaderPackages, evaluatingCalls, parentReaders } from "../../../0-frameworks/tools/module-loaders.js";
import { mockersOfPaths, moduleMockers, rewiringMethods } from "../../../0-frameworks/tools/module-mockers.js";
import { excessOf, parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { Script } from "../../../2-load/components.js";
import { walk } from "../../syntax/tree.js";
import { isRelative } from "../resolver.js";
import { aliasesInCode } from "./aliases.js";
import { lastName, withWrappers } from "../../syntax/expressions.js";
import { isScopedName } from "../../syntax/identifiers.js";
import { declarationsOfName, dottedName, isGlobalName } from "./bindings.js";
import { isImportCall, linkMadeBy, linksInDocsOf, namesDeclaredBy } from "./code-links.js";
import { loadsByCall, loadsOfLoader, makesLoader } from "./code-loads.js";
import { isPartOfPath, isPathExpression, listingsInCode, mentionsInCode } from "./code-mentions.js";
import { pathValuesOf } from "./path-values.js";
import { addMentions, emptyReading, unknownPart, type Reading } from "./reading.js";
import { takingsInCode } from "./takings.js";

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

/** Whether the node is the file's own `module`, and goes where its exports cannot be followed. */
function givesModuleAway(node: ts.Node): boolean {
  if (!ts.isIdentifier(node) || node.text !== "module" || !isScopedName(node) || !isGlobalName(node)) return false;
  const value = withWrappers(node);
  const { parent } = value;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "exports" && value !== node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const isCompared = kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
    return !isCompared && !(kind === ts.SyntaxKind.AmpersandAmpersandToken && ts.isBinaryExpression(parent.parent));
  }
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const isTested = ts.isTypeOfExpression(parent) || ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent);
  return !isTested && (parent as ts.NamedDeclaration).name !== node;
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
      // Each part before a `!` is a loader that the bundler calls.
      reading.loads.push(...link.specifier.split("!").slice(0, -1).filter(isRelative));
      reading.offersItself ||= parentReaders.test(link.specifier);
      autoloads ||= !isRelative(link.specifier) && autoloaderPackages.test(link.specifier);
      accountedFor.add((node as ts.ExportDeclaration).moduleSpecifier);
      return ts.isExportDeclaration(node);
    }
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) readCall(node);
    if (makesLoader(node)) reading.loads.push(...loadsOfLoader(node, file));
    if (ts.isPropertyAccessExpression(node) && node.name.text === "exports")
      reading.readsParent ||= /^(module\.parent|require\.main)\.exports$/.test(dottedName(node));
    if (ts.isPropertyAccessExpression(node) && node.name.text === "children" && node.expression.getText() === "module")
      if (declarationsOfName(node.expression as ts.Identifier).length === 0) reading.loads.push(unknownPart);
    reading.offersItself ||= givesModuleAway(node);
    if (ts.isModuleDeclaration(node)) accountedFor.add(node.name);
    const isOwnFolder = ts.isIdentifier(node)
      ? node.text === "__dirname"
      : ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression) && node.name.text === "dirname";
    if ((isPathExpression(node) || isOwnFolder) && !accountedFor.has(node) && !isPartOfPath(node))
      texts.push(node as ts.Expression);
    return true;
  });
  reading.evaluatesFiles ||= readsFiles && evaluates;
  for (const { fileName } of source.referencedFiles) reading.links.push({ specifier: `./${fileName}`, names: [] });
  for (const text of texts) {
    addMentions(reading, [...mentionsInCode(text, file, autoloads), ...listingsInCode(text, file)]);
    reading.takings.push(...takingsInCode(text, file));
  }
  return !excessOf(source) && (source as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length === 0;
}
