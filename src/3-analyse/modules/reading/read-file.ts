import { hasSourceExtension } from "../../../0-base/file-kinds.js";
import { basename } from "../../../0-base/paths.js";
import type { Script } from "../../../2-load/components.js";
import { isRelative } from "../resolver.js";
import { isMarkdown, isMarkup, isPage, readPage, unlinked } from "./pages.js";
import { readCode } from "./read-code.js";
import { isDataFile, readData, readReaderConfig } from "./read-data.js";
import { addMentions, emptyReading, type Reading } from "./reading.js";
import { isReaderConfig } from "./settings.js";
import { takingsInPage, takingsInText } from "./takings.js";
import { mentionsInInlineCode, mentionsInStyles } from "./words.js";

export type FileKind = "code" | "page" | "data" | "text" | "prose";

const styles = /\.(p?css|scss|sass|less)$/;
const otherScripts = /\.(es6?|jsm|[gs]js|gs|jsh|jscad)$/;
const scriptShebang = /^#!.*\b(node|nodejs|tsx|ts-node|bun|deno|zx)\b/;
const prose =
  /\.(rst|adoc)$|^[a-z_-]+\.[1-8]$|^(README|LICEN[CS]E|CHANGE(LOG|S)|HISTORY|NOTICE|AUTHORS|CONTRIBUTING|TODO|NOTES|llms[\w-]*)(\.txt)?$/i;

export function kindOf(file: string, text: string): FileKind {
  if (hasSourceExtension(file) || scriptShebang.test(text.slice(0, 200))) return "code";
  if (prose.test(basename(file)) || isReaderConfig(file) || styles.test(file)) return "prose";
  if (isPage(file, text)) return "page";
  if (otherScripts.test(file)) return "code";
  return isDataFile(file) ? "data" : "text";
}

export function scriptOf(file: string, text: string): Script {
  return { name: hasSourceExtension(file) ? file : `${file}.tsx`, text };
}

/** Reads a file of any kind with the parser that suits it. Where none does, each of its words may be a path. */
export function readFile(file: string, text: string): Reading {
  const reading = emptyReading();
  const kind = kindOf(file, text);
  if (kind === "page") readPage(file, text, reading);
  if (kind === "page" && !file.endsWith(".vue")) reading.takings.push(...takingsInPage(text, isMarkdown(file)));
  if (kind === "data" || isReaderConfig(file)) addMentions(reading, mentionsInInlineCode(text));
  if (isReaderConfig(file) && isDataFile(file)) readReaderConfig(file, text, reading);
  if (styles.test(file)) addMentions(reading, mentionsInStyles(text));
  if (kind === "data") readData(file, text, reading);
  const isUnderstood = kind === "code" ? readCode(scriptOf(file, text), file, reading) : kind !== "text";
  // In code that does not parse, any relative path may be an import.
  for (const { path } of kind === "code" && !isUnderstood ? unlinked(text, reading) : [])
    if (isRelative(path)) reading.links.push({ specifier: path });
  // A deployment file can be a template too.
  const isOtherTemplate = kind === "page" && !isMarkdown(file) && !isMarkup(file);
  if (kind === "text" || isOtherTemplate) reading.takings.push(...takingsInText(text));
  if (!isUnderstood || isOtherTemplate) addMentions(reading, unlinked(text, reading));
  return reading;
}
