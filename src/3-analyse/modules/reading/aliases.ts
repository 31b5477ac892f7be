import { join, prefixOf } from "../../../0-base/paths.js";
import { asRecord, asStrings } from "../../../0-base/read.js";
import { aliasSettings } from "../../../0-frameworks/tools/module-loaders.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { atRuntime } from "../../syntax/expressions.js";
import { declarationsOfName, keyText } from "./bindings.js";
import { pathItemsOf, pathValuesOf } from "./path-values.js";
import type { Alias } from "./reading.js";

function patternOf(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    // The tool that reads it would refuse the config.
    return undefined;
  }
}

/** One entry of a table of aliases. Jest's keys are patterns, as are Babel's that start with `^`. */
export function aliasOf(table: string, key: string, targets: readonly string[]): Alias[] {
  const find = table === "moduleNameMapper" || key.startsWith("^") ? patternOf(key) : key.replace(/\$$|\/\*$/, "");
  return find
    ? [{ find, targets: targets.map((target) => target.replace(/^<rootDir>\/?/, "./").replace(/\/\*$/, "")) }]
    : [];
}

export function isAliasTable(key: string): boolean {
  return key === "moduleNameMapper" || aliasSettings.test(key);
}

function literalBehind(expression: ts.Expression): ts.Node {
  const node = atRuntime(expression);
  const [declaration] = ts.isIdentifier(node) ? declarationsOfName(node) : [];
  return declaration && ts.isVariableDeclaration(declaration) && declaration.initializer
    ? atRuntime(declaration.initializer)
    : node;
}

export function propertiesOf(node: ts.Node): Map<string, ts.Expression> {
  const properties = ts.isObjectLiteralExpression(node) ? node.properties.filter(ts.isPropertyAssignment) : [];
  return new Map(properties.map(({ name, initializer }) => [keyText(name) ?? "", initializer]));
}

/** The aliases that a property of a config sets up, as a table or as a list of `{ find, replacement }`. */
export function aliasesInCode(node: ts.Node, file: string): Alias[] {
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return [];
  const name = keyText(node.name) ?? "";
  if (!isAliasTable(name)) return [];
  const table = literalBehind(ts.isPropertyAssignment(node) ? node.initializer : node.name);
  const targetsOf = (value: ts.Expression | undefined): string[] =>
    value && ts.isArrayLiteralExpression(value) ? pathItemsOf(value, file) : pathValuesOf(value, file);
  if (!ts.isArrayLiteralExpression(table))
    return [...propertiesOf(table)].flatMap(([key, value]) => aliasOf(name, key, targetsOf(value)));
  return table.elements.map(propertiesOf).flatMap((entry) => {
    const [find, targets] = [entry.get("find"), targetsOf(entry.get("replacement"))];
    if (!find || !ts.isRegularExpressionLiteral(find)) return aliasOf(name, keyText(find) ?? "", targets);
    const source = find.text.slice(1, find.text.lastIndexOf("/"));
    // Vite replaces only the part that matches.
    return aliasOf(
      "moduleNameMapper",
      source,
      targets.map((target) => `$\`${target}$'`),
    );
  });
}

/** The entries of an import map, whichever scope they hold in. */
export function aliasesInImportMap(map: Record<string, unknown>): Alias[] {
  return [map.imports, ...Object.values(asRecord(map.scopes))].flatMap((table) =>
    Object.entries(asRecord(table)).flatMap(([key, target]) => aliasOf("imports", key, asStrings(target))),
  );
}

export function aliasesInTsconfig({ paths, baseUrl }: Record<string, unknown>): Alias[] {
  const placed = (target: string): string => join(asStrings(baseUrl)[0] ?? ".", target);
  return Object.entries(asRecord(paths))
    .flatMap(([key, targets]) => aliasOf("paths", key, asStrings(targets).map(placed)))
    .map((alias) => ({ ...alias, isOfCompiler: true }));
}

/** What the alias turns a specifier into. Nothing if it is not about that specifier. */
export function expandAlias({ find, targets }: Alias, specifier: string): string[] {
  if (typeof find === "string") {
    const applies = specifier === find || specifier.startsWith(prefixOf(find));
    return applies ? targets.map((target) => target + specifier.slice(find.length)) : [];
  }
  const match = find.exec(specifier);
  if (!match) return [];
  const around: Record<string, string> = {
    "`": specifier.slice(0, match.index),
    "'": specifier.slice(match.index + match[0].length),
  };
  return targets.map((target) =>
    target.replace(/[$\\]([\d`'])/g, (_, key: string) => around[key] ?? match[Number(key)] ?? ""),
  );
}
