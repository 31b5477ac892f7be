import { isComponentWithScripts } from "../../0-base/file-kinds.js";
import { ts } from "../../2-load/compiler/ts.js";
import { splitComponent } from "../../2-load/components.js";
import type { Formatter } from "../../2-load/formatters/formatter.js";
import { ancestorsOf, nodeAt } from "../../3-analyse/syntax/tree.js";
import { indentationAt, lineStart, startsLine } from "../../3-analyse/syntax/trivia.js";
import { leadingImportsOf } from "../imports/order/leading-imports.js";
import { lostMeaning, type Loss } from "./lost-meaning.js";

export interface FileToFormat {
  path: string;
  /** Undefined for a new file. */
  original: string | undefined;
  /** Whether loading this module may run code of the file before the file has loaded. */
  mayLeadBack(specifier: string): boolean;
}

/** Formatters are not quite idempotent: a second pass can lay out a chain or an object in another way. */
const mostPasses = 3;
const mostPins = 20;

/** Of a component, the scripts alone, at the offsets that they have in it. */
function parse(path: string, text: string): ts.SourceFile {
  const scripts = isComponentWithScripts(path) ? splitComponent(path, text).scripts : [{ name: path, text }];
  const code = scripts.reduce((above, script) => above + script.text.slice(above.length), "");
  return ts.createSourceFile(scripts[0]?.name ?? path, code, ts.ScriptTarget.Latest, true);
}

async function settled(text: string, formatter: Formatter): Promise<string> {
  for (let pass = 0; pass < mostPasses; pass++) {
    const next = await formatter.format(text);
    if (next === text) break;
    text = next;
  }
  return text;
}

/** Tells the formatter to leave the statement or member around the place, above the comments that lead it. */
function pinned(
  text: string,
  source: ts.SourceFile,
  { position, reason }: Loss,
  formatter: Formatter,
): string | undefined {
  const token = nodeAt(source, position);
  const holder = [token, ...ancestorsOf(token)].find(
    (node) =>
      node !== source &&
      ("statements" in node.parent || ts.isClassElement(node) || ts.isTypeElement(node)) &&
      startsLine(text, node.getStart()),
  );
  if (!holder) return undefined;
  const comments = (ts.getLeadingCommentRanges(text, holder.pos) ?? []).filter(({ pos }) => startsLine(text, pos));
  const start = lineStart(text, comments[0]?.pos ?? holder.getStart());
  const comment = formatter.ignoreComment(reason);
  if (text.slice(start, holder.getStart()).includes(comment)) return undefined;
  const lineEnding = text.includes("\r\n") ? "\r\n" : "\n";
  return text.slice(0, start) + indentationAt(text, holder.getStart()) + comment + lineEnding + text.slice(start);
}

/** A plug-in may sort imports. Ours may move, but not below one that needs it loaded. */
function keepsLoadOrder(file: FileToFormat, plain: ts.SourceFile, formatted: ts.SourceFile): boolean {
  const loadsIn = (source: ts.SourceFile): string[] =>
    leadingImportsOf(source).flatMap(({ specifier, isType }) => (isType ? [] : specifier));
  const [before, after] = [loadsIn(plain), loadsIn(formatted)];
  if (before.join("\n") === after.join("\n")) return true;
  const old = new Set(loadsIn(parse(file.path, file.original ?? "")));
  return before.every((first, index) =>
    before
      .slice(index + 1)
      .filter((later) => old.has(later) && after.indexOf(later) < after.indexOf(first))
      .every((overtaker) => !old.has(first) && !file.mayLeadBack(overtaker)),
  );
}

/** The text as the formatter wants it. Rejects, with the cause, where that would change what the code does. */
export async function formatFile(file: FileToFormat, text: string, formatter: Formatter): Promise<string> {
  if (!/\.[cm]?[jt]sx?$/.test(file.path) && !isComponentWithScripts(file.path)) return settled(text, formatter);
  for (let pins = 0; ; pins++) {
    const result = await settled(text, formatter);
    if (result === text) return text;
    const [plain, formatted] = [parse(file.path, text), parse(file.path, result)];
    if (!keepsLoadOrder(file, plain, formatted))
      throw new Error("it would move an import below one that may lead back to this file");
    const loss = lostMeaning(plain, formatted);
    if (!loss) return result;
    const next = pins < mostPins ? pinned(text, plain, loss, formatter) : undefined;
    if (next === undefined)
      throw new Error(`at line ${plain.getLineAndCharacterOfPosition(loss.position).line + 1}, ${loss.reason}`);
    text = next;
  }
}
