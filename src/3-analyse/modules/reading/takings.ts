import { sourceExtension } from "../../../0-base/file-kinds.js";
import { commonFolder, isInside, join } from "../../../0-base/paths.js";
import { asRecord, asStrings } from "../../../0-base/read.js";
import { programRunners, readerCommands, sourceTools } from "../../../0-frameworks/tools/file-readers.js";
import {
  downloadCommands,
  entryOptions,
  entrySettings,
  followingCommands,
  packageManagers,
  sourceSettings,
  takingCalls,
  takingCommands,
  takingOptions,
  uploadVerbs,
} from "../../../0-frameworks/tools/file-takers.js";
import { commandCalls } from "../../../0-frameworks/tools/module-loaders.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { propertiesOf } from "./aliases.js";
import { callsGiven, destinationOf } from "./code-mentions.js";
import { pathItemsOf, pathValuesOf } from "./path-values.js";
import type { Taking } from "./reading.js";
import { commandsIn, folderEnteredBy, wordsOf } from "./words.js";

/** Given files and no config, tsc mirrors the folder that they share. An import from above it would move its output. */
function takingsOfCompiler(words: readonly string[]): Taking[] {
  const files = words.filter((word) => sourceExtension.test(word)).map((word) => join("/", word));
  const root = words.find((_, index) => words[index - 1] === "--rootDir") ?? `.${commonFolder(files) ?? "/"}`;
  return files.length > 0 && words.includes("--outDir") ? [{ paths: [root] }] : [];
}

const plainScript = /\.[cm]?js$/;

/** A list of scripts outside the config of a tool that we know. TypeScript is not shipped as it is. */
export function takingsOfList(items: readonly string[], file = ""): Taking[] {
  const paths = items.filter((item) => plainScript.test(item) && !item.includes("*"));
  if (paths.length < 2 || sourceTools.test(file)) return [];
  return [{ paths: paths.map((path) => path.replace(/^\//, "")), isList: true, isLoose: true }];
}

/** A script that a setting names may be uploaded alone, unless the key or the tool is known to follow imports. */
export function mayBeUploaded(value: string, key: string, file: string): boolean {
  if (sourceSettings.test(key)) return sourceExtension.test(value);
  return plainScript.test(value) && !/[\s*]/.test(value) && !entrySettings.test(key) && !sourceTools.test(file);
}

/** What each command takes away. Of a program that we do not know, only the source files that it is given count. */
export function takingsInText(text: string): Taking[] {
  const plain = text
    .replace(/\\\r?\n/g, " ")
    .replace(/(?<![\w/])\$(\{[\w.]+\}|\(\w+\)|\w+)"?\//g, "./")
    .replace(/ (?:-v|--volume) "?([^\s:]+):\S*/g, "; cat $1;")
    .replace(/ < *(?=\S+\.[cm]?[jt]s\b)/g, "; cat ");
  const listed: string[] = [];
  const takings = commandsIn(plain).flatMap((words, at, all): Taking[] => {
    const has = (names: RegExp): boolean => words.some((word) => names.test(word.replace(/^@|^.*\/\.?bin\//, "")));
    if (has(/^tsc$/)) return takingsOfCompiler(words);
    if (has(followingCommands) && !(has(packageManagers) && has(takingCommands) && !words.includes("--bundle")))
      return [];
    // The first script is the program. It may do anything with the others.
    if (has(programRunners)) {
      const given = words.filter((word, index) => sourceExtension.test(word) && !words[index - 1]?.startsWith("-"));
      return given.length > 1 ? [{ paths: given.slice(1).filter((word) => !word.includes("*")), isGuess: true }] : [];
    }
    if (has(takingCommands) || has(downloadCommands) || has(uploadVerbs)) {
      const paths = words.filter((word) => !/^[-!]|^\.\/?$/.test(word));
      const entered = words.includes(".") ? (folderEnteredBy(all[at - 1]) ?? []) : [];
      if (has(takingCommands) || has(downloadCommands)) return [{ paths: [...paths, entered].flat(), isLoose: true }];
      const folders = paths.filter((word) => /\/[\w-]+\/?$/.test(word));
      if (folders.length > 0 && !paths.some((word) => sourceExtension.test(word))) return [{ paths: folders }];
    }
    const isOperand = (word: string, index: number): boolean =>
      index > 0 && !/^(-|require$|import$|from$)/.test(words[index - 1] ?? "") && !word.includes("*");
    const paths = words.filter((word, index) => sourceExtension.test(word) && isOperand(word, index));
    if (has(readerCommands)) return [];
    listed.push(...(words.length === 1 ? words : paths));
    return paths.length === 0 ? [] : [{ paths, isGuess: true }];
  });
  return [...takings, ...takingsOfList(listed)];
}

function isBuiltUnbundled(node: ts.Node, calls: ReturnType<typeof callsGiven>): boolean {
  const options = ts.findAncestor(node, ts.isObjectLiteralExpression);
  const tool = entryOptions.find((each) =>
    calls.some(({ keys, callee }) => keys.join() === each.key && each.calls.test(callee)),
  );
  if (!options || !tool) return false;
  const bundle = propertiesOf(options).get("bundle");
  return bundle
    ? bundle.kind === ts.SyntaxKind.FalseKeyword
    : !tool.bundles && options.properties.every(ts.isPropertyAssignment);
}

/** What is copied, served or read as text, if the node is its path or a command that does so. */
export function takingsInCode(node: ts.Expression, file: string): Taking[] {
  const calls = callsGiven(node);
  const callees = calls.map(({ callee }) => callee);
  if (callees.some((callee) => commandCalls.test(callee))) return pathValuesOf(node, file).flatMap(takingsInText);
  const isOption = [destinationOf(node), ...calls].some(({ keys }) => takingOptions.test(keys.join(".")));
  if (
    !isOption &&
    !callees.some((callee) => takingCalls.test(callee)) &&
    !isBuiltUnbundled(node, [{ keys: destinationOf(node).keys, callee: "" }, ...calls])
  )
    return [];
  // The files of one list go together.
  if (ts.isArrayLiteralExpression(node.parent))
    return [{ paths: pathItemsOf(node.parent, file).map((path) => path.replace(/^\0\//, "")) }];
  return pathValuesOf(node, file).flatMap((value) => {
    const path = value.replace(/^\0\//, "");
    const known = path.replace(/\/[^/]*\0.*/s, "");
    // What a module reads beside itself, under a name that it computes, is its data.
    return known !== path && isInside(known, file)
      ? []
      : { paths: isOption ? [known, known.replace(/js$/, "ts")] : [known] };
  });
}

/** A classic script is loaded without imports, and a manual may tell its readers to download one file. */
export function takingsInPage(text: string, isManual: boolean): Taking[] {
  if (isManual) return text.split("\n").filter(downloads).flatMap(takingsInText);
  const tags = (text.match(/<script\s[^>]*>/gi) ?? []).filter((tag) => !/\btype=["']?module/i.test(tag));
  return tags.flatMap((tag) => /\ssrc=["']?\/?([^"'\s?>]+)/i.exec(tag)?.[1] ?? []).map((path) => ({ paths: [path] }));
}

function downloads(line: string): boolean {
  return wordsOf(line).some((word) => downloadCommands.test(word));
}

/** A volume is written as `source:target`, or has a `source`. */
export function takingInSetting(key: string, value: unknown): Taking {
  const items = [value].flat().flatMap((item) => asStrings(asRecord(item).source ?? item));
  return { paths: items.flatMap((item) => (key === "volumes" ? item.split(":", 1) : item.trim().split(/\s*\n\s*/))) };
}
