import type { ParserOptions, Program } from "oxc-parser";
import { parse, type NativeResult } from "oxc-parser/src-js/bindings";
import { isTypeScriptFile } from "../0-base/file-kinds.js";
import { messages } from "../0-model/rules.js";
import { mayNestTooDeeply } from "./nesting.js";
import { emptyOutline, plainSite, type Detail, type Outline, type Site } from "./outline.js";
import { outlineOfProgram } from "./oxc-outline.js";

/** Parses on Node's thread pool. Undefined if oxc rejects the text, or might not survive it. */
export async function outlineByOxc(name: string, text: string, detail: Detail): Promise<Outline | undefined> {
  if (mayNestTooDeeply(text)) return undefined;
  for (const options of dialectsOf(name)) {
    const result = await parse(name, text, options);
    if (result.errors.length === 0) return outlineOfResult(result, text, detail);
  }
  return undefined;
}

function dialectsOf(name: string): ParserOptions[] {
  const lang = isTypeScriptFile(name) ? (name.endsWith("x") ? "tsx" : "ts") : "jsx";
  return (["unambiguous", "commonjs"] as const).map((sourceType) => ({ lang, sourceType, preserveParens: false }));
}

function outlineOfResult(result: NativeResult, text: string, detail: Detail): Outline {
  const json = result.program;
  const tries = detail === "everything" ? undefined : tryTokensIn(json, text);
  if (tries && (detail === "try-positions" || tries.length === 0)) return { ...emptyOutline(), sites: tries };
  const { node: program } = JSON.parse(json) as { node: Program };
  const { comments } = result;
  if (tries) {
    const near = outlineOfProgram(program, comments, ({ start, end }) =>
      tries.some(({ position }) => start <= position && position < end),
    );
    // A decorator may lie outside the range of what it decorates, and then its try was passed by.
    if (near.sites.filter(({ rule }) => rule === "raw-try-catch").length === tries.length) return near;
  }
  return outlineOfProgram(program, comments, () => true);
}

const catchClause = 'CatchClause"';
const endOfBlockBeforeHandler = /"start":(\d+),"end":\d+\},"handler":\{"type":"$/;

/**
 * Searches the tree's JSON, which takes a fraction of the time of deserialising it. Quotes in the user's strings
 * are escaped there, so they cannot imitate a key. Gives up unless each block follows its `try` directly.
 */
function tryTokensIn(json: string, text: string): Site[] | undefined {
  const sites: Site[] = [];
  for (let at = json.indexOf(catchClause); at !== -1; at = json.indexOf(catchClause, at + 1)) {
    const match = endOfBlockBeforeHandler.exec(json.slice(Math.max(0, at - 80), at));
    if (!match) return undefined;
    const blockStart = Number(match[1]);
    const end = text[blockStart - 1] === " " ? blockStart - 1 : blockStart;
    if (!text.endsWith("try", end)) return undefined;
    sites.push(plainSite("raw-try-catch", messages.tryCatch, { start: end - "try".length, end }));
  }
  return sites;
}
