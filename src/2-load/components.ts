import type { Range } from "../0-base/range.js";

/** Code to parse. Its offsets are those of the whole file. */
export interface Script {
  /** A file name whose extension tells the language. */
  name: string;
  text: string;
}

export interface Component {
  scripts: Script[];
  /** What is left without the scripts and comments. */
  markup: string;
}

const frontMatter = /^(\s*---)([^]*?)\n---/;
const commentOrScript =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*(?<!\/)>)([^]*?)(?:<\/script\s*>|$)/gi;

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*["']?([\w/+-]+)`, "i").exec(tag)?.[1]?.toLowerCase();
}

/** Undefined for data, such as JSON. */
function extensionOf(tag: string, isAstro: boolean): string | undefined {
  const language = attribute(tag, "lang") ?? attribute(tag, "type") ?? (isAstro ? "ts" : "js");
  if (language === "tsx") return "tsx";
  if (/^ts$|typescript/.test(language)) return "ts";
  return /^(jsx?|module)$|javascript/.test(language) ? "js" : undefined;
}

/** Splits a .vue, .svelte or .astro file. */
export function splitComponent(path: string, text: string): Component {
  const isAstro = path.endsWith(".astro");
  const scripts: Script[] = [];
  const add = (extension: string, { start, end }: Range): void => {
    // Blanks in place of what comes before keep every offset and line number.
    const padding = text.slice(0, start).replace(/[^\r\n]/g, " ");
    scripts.push({ name: `${path}.${extension}`, text: padding + text.slice(start, end) });
  };
  const [header = "", fence = "", code = ""] = (isAstro && frontMatter.exec(text)) || [];
  if (header !== "") add("ts", { start: fence.length, end: fence.length + code.length });
  const markup = text.slice(header.length).replace(commentOrScript, (whole, tag?: string, body = "", at = 0) => {
    if (tag === undefined) return "";
    const extension = extensionOf(tag, isAstro);
    if (extension === undefined) return whole;
    const start = header.length + at + tag.length;
    add(extension, { start, end: start + body.length });
    return "";
  });
  return { scripts, markup };
}
