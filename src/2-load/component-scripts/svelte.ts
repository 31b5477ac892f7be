import type { Range } from "../../0-base/range.js";
import { findScripts } from "../components.js";
import { blanked, requireFrom, type Breakage, type Parser } from "./parser.js";

/** What versions 3 to 5 have in common. */
interface Tree {
  html: object;
  css?: Range | null;
  module?: Range | null;
  instance?: Range | null;
}

function proseIn(root: object): Range[] {
  const prose: Range[] = [];
  const seen = new Set<unknown>([root]);
  for (const node of seen) {
    const { type, start, end } = node as Range & { type?: string };
    if (type === "Text" || type === "Comment") prose.push({ start, end });
    else for (const value of Object.values(node as object)) if (value && typeof value === "object") seen.add(value);
  }
  return prose;
}

function stylesIn(text: string): Range[] {
  return [...text.matchAll(/(<style(?:\s[^>]*)?>)([^]*?)<\/style/g)].map(({ index, 1: tag = "", 2: body = "" }) => ({
    start: index + tag.length,
    end: index + tag.length + body.length,
  }));
}

/** The parser of the Svelte that is installed in this folder. */
export function svelteParser(folder: string): Parser {
  const { parse } = requireFrom<{ parse(text: string): Tree }>(folder, "svelte/compiler");
  const attempt = (text: string): Tree | Breakage => {
    try {
      return parse(text);
    } catch (error) {
      const { message, start } = error as Error & { start?: { character: number } };
      if (!start) throw error;
      return { message, at: start.character };
    }
  };
  return (path, text) => {
    if (/<template\s[^>]*\b(lang|src)=/.test(text)) return undefined;
    // Scripts and styles may be in a language that only a preprocessor of the project's knows.
    const scriptless = blanked(text, findScripts(path, text));
    let tree = attempt(blanked(scriptless, stylesIn(scriptless)));
    if ("message" in tree) {
      // What was taken for one of them may have been text in an expression.
      const whole = attempt(text);
      if ("message" in whole) return tree;
      tree = whole;
    }
    const blocks = [tree.module, tree.instance]
      .flatMap((tag) => {
        const [block] = tag ? findScripts(path, text.slice(tag.start, tag.end)) : [];
        return tag && block ? { ...block, start: tag.start + block.start, end: tag.start + block.end } : [];
      })
      .sort((a, b) => a.start - b.start);
    return { blocks, markup: blanked(text, [...blocks, ...proseIn(tree.html), ...(tree.css ? [tree.css] : [])]) };
  };
}
