import type { Range } from "../0-base/range.js";

/** Code to parse. Its offsets are those of the whole file. */
export interface Script {
  /** A file name whose extension tells the language. */
  name: string;
  text: string;
}

/** Where the code of one script stands. */
export interface Block extends Range {
  /** Undefined unless it is JavaScript or TypeScript. */
  extension: string | undefined;
  isFrontMatter?: boolean;
}

export interface Component {
  scripts: Script[];
  /** What is left without the scripts and comments. */
  markup: string;
}

const frontMatter = /^(\s*---)([^]*?\n)---/;
const commentOrScript =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*(?<!\/)>)([^]*?)(?:<\/script\s*>|$)/gi;

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*["']?([\w/+-]+)`, "i").exec(tag)?.[1]?.toLowerCase();
}

/** Undefined for data, such as JSON, and for other languages. */
export function extensionFor(language: string): string | undefined {
  if (language === "tsx") return "tsx";
  if (/^ts$|typescript/.test(language)) return "ts";
  return /^(jsx?|module)$|javascript/.test(language) ? "js" : undefined;
}

/** What each `<script>` holds, and Astro's front matter. Found by their tags, which is quick and needs no parser. */
export function findScripts(path: string, text: string): Block[] {
  const isAstro = path.endsWith(".astro");
  const [header = "", fence = "", code = ""] = (isAstro && frontMatter.exec(text)) || [];
  const blocks: Block[] = header
    ? [{ start: fence.length, end: fence.length + code.length, extension: "ts", isFrontMatter: true }]
    : [];
  for (const { index, 1: tag, 2: body = "" } of text.slice(header.length).matchAll(commentOrScript)) {
    if (tag !== undefined) blocks.push(blockAfter(tag, header.length + index, body, isAstro));
  }
  return blocks;
}

function blockAfter(tag: string, position: number, body: string, isAstro: boolean): Block {
  const start = position + tag.length;
  const language = attribute(tag, "lang") ?? attribute(tag, "type") ?? (isAstro ? "ts" : "js");
  return { start, end: start + body.length, extension: extensionFor(language) };
}

/** Splits a .vue, .svelte or .astro file. */
export function splitComponent(path: string, text: string): Component {
  const isAstro = path.endsWith(".astro");
  const scripts = findScripts(path, text).flatMap(({ start, end, extension }) => {
    // Blanks in place of what comes before keep every offset and line number.
    const padding = text.slice(0, start).replace(/[^\r\n]/g, " ");
    return extension ? { name: `${path}.${extension}`, text: padding + text.slice(start, end) } : [];
  });
  const markup = (isAstro ? text.replace(frontMatter, "") : text).replace(commentOrScript, (whole, tag?: string) =>
    tag === undefined || blockAfter(tag, 0, "", isAstro).extension ? "" : whole,
  );
  return { scripts, markup };
}
