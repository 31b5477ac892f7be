import { asRecord } from "../../../0-base/read.js";
import { parseWithinLimits } from "../../../2-load/compiler/parse.js";
import { splitComponent, type Component } from "../../../2-load/components.js";
import { findAll } from "../../syntax/tree.js";
import { aliasesInImportMap } from "./aliases.js";
import { isImportCall } from "./code-links.js";
import { linksInExamples, splitExamples } from "./examples.js";
import { readCode } from "./read-code.js";
import { isDataFile, parseData } from "./read-data.js";
import { addMentions, type Mention, type Reading } from "./reading.js";
import { mentionsInText } from "./words.js";

const markupEnding =
  /\.(vue|svelte|astro|marko|riot|x?html?|ejs|eta|pug|jade|hbs|handlebars|mustache|njk|nunjucks|liquid|twig|edge|webc|g[jt]s)$/;

export function isMarkdown(file: string): boolean {
  return /\.(mdx?|markdown|svx)$/.test(file);
}

/** A component, a page or a template, which its ending or its tags give away. */
export function isPage(file: string, text: string): boolean {
  return markupEnding.test(file) || isMarkdown(file) || (!isDataFile(file) && /<%|\{\{|\{%|<script[\s>]/.test(text));
}

/** The scripts of a page, and the markup that can hold expressions. Prose holds none. */
export function splitPage(file: string, text: string): Component {
  // In a plain page these hold examples. In a component they can hold expressions.
  if (/\.x?html?$/.test(file)) {
    const { scripts, markup } = splitComponent(file, text);
    return {
      scripts,
      markup: markup.replace(/<(pre|code)>[^]*?<\/\1>/g, (shown) => (/\{\{|<%/.test(shown) ? shown : "")),
    };
  }
  if (!isMarkdown(file)) return splitComponent(file, text);
  const shown = splitExamples(text).prose;
  // In MDX, which some sites also make of .md files, a paragraph that starts so is a module's code.
  const code = shown.split(/\n\s*\n|^---\s*$/m).filter((paragraph) => /^\n?(import|export)\s/.test(paragraph));
  const { scripts, markup } = splitComponent(
    file,
    shown.replace(/`[^`\n]*`/g, (span) => (span.includes("${") ? span : "")),
  );
  const all = [...scripts, ...code.map((text) => ({ name: `${file}.jsx`, text }))];
  const expressions =
    all.length > 0 || !file.endsWith(".md")
      ? /\{[^{}]*\}|<[A-Z][^<>]*>|\s[@:][\w.-]+="[^"]*"/g
      : /\{\{[^{}]*\}\}|\{%[^{}]*%\}/g;
  return { scripts: all, markup: (markup.match(expressions) ?? []).join("\n") };
}

/** Front matter is settings, or code if it says so. Astro's is among its scripts. */
function readFrontMatter(file: string, text: string, reading: Reading): void {
  const [, language, matter] = /^(?:---|\+\+\+)(\w*)\r?\n([^]*?)\n(?:---|\+\+\+)/.exec(text) ?? [];
  if (matter === undefined || file.endsWith(".astro")) return;
  if (/^(js|javascript|node)$/.test(language ?? ""))
    readCode({ name: `${file}.js`, text: /^\s*\{/.test(matter) ? `(${matter}\n)` : matter }, file, reading);
  else
    addMentions(
      reading,
      mentionsInText(matter).flatMap(({ path }) => (path.includes("/") ? { path } : [])),
    );
}

export function readPage(file: string, text: string, reading: Reading): void {
  readFrontMatter(file, text, reading);
  const { scripts, markup } = splitPage(file, text);
  for (const script of scripts)
    if (!readCode(script, file, reading) && !isMarkdown(file)) addMentions(reading, unlinked(script.text, reading));
  const rest = markup.replace(/<script[^>]*\btype=["']?importmap[^>]*>([^]*?)<\/script/gi, (_, json: string) => {
    reading.aliases.push(...aliasesInImportMap(asRecord(parseData("map.json", json))));
    return "";
  });
  // An expression in markup starts anywhere, so the parser is set on each place where one may load a module.
  for (const { index } of rest.matchAll(/\b(?:import|require)\(/g)) {
    const [statement] = parseWithinLimits("expression.js", rest.slice(index, index + 400)).statements;
    const call = statement && findAll(statement, isImportCall).find(({ pos }) => pos === 0);
    if (call?.arguments.length)
      readCode({ name: `${file}.js`, text: `use(${rest.slice(index, index + call.end)})` }, file, reading);
  }
  if (isMarkdown(file)) reading.links.push(...linksInExamples(file, text));
  // A page only runs the script that it names. A component takes its exports.
  const named = file.endsWith(".vue") ? (text.match(/<script\s[^>]*>/g) ?? []) : [];
  const tags = rest.replace(/<(?:a|link)\s[^>]*>|^\s*script\(.*/gm, "");
  for (const mention of unlinked([tags, ...named].join("\n"), reading))
    if (mention.path.includes("/")) reading.mentions.push({ path: mention.path });
}

/** The paths in code that no parser has understood, but for those that are known as imports. */
export function unlinked(text: string, { links }: Reading): Mention[] {
  const known = new Set(links.map(({ specifier }) => specifier));
  return mentionsInText(text).filter(({ path }) => !known.has(path));
}

export function isMarkup(file: string): boolean {
  return markupEnding.test(file);
}
