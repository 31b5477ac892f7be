import { basename } from "../../../0-base/paths.js";
import { isRelative } from "../resolver.js";
import { readCode } from "./read-code.js";
import { emptyReading, type Link } from "./reading.js";

/** A Markdown page without its fenced blocks, and the text of each. */
export function splitExamples(text: string): { prose: string; examples: string[] } {
  const examples: string[][] = [];
  let fence: string | undefined;
  const lines = text.split("\n").filter((line) => {
    const [, mark] = /^\s*(`{3,}|~{3,})/.exec(line) ?? [];
    if (fence === undefined) {
      fence = mark;
      if (mark) examples.push([]);
      return !mark;
    }
    if (mark?.startsWith(fence)) fence = undefined;
    else examples.at(-1)?.push(line);
    return false;
  });
  return { prose: lines.join("\n"), examples: examples.map((each) => each.join("\n")) };
}

/** Notebooks and some site generators run a page's fenced blocks. A package's README only shows them. */
export function linksInExamples(file: string, text: string): Link[] {
  if (/^(README|CHANGELOG|CONTRIBUTING)\b/i.test(basename(file))) return [];
  const reading = emptyReading();
  for (const example of splitExamples(text).examples)
    if (/["']\.\.?\//.test(example)) readCode({ name: `${file}.tsx`, text: example }, file, reading);
  return reading.links.filter(({ specifier }) => isRelative(specifier)).map((link) => ({ ...link, isExample: true }));
}
