import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const read = (file: string): string => fs.readFileSync(path.join(root, file), "utf8");

export const manual = fs
  .readdirSync(path.join(root, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

export function codeBlocks(page: string, language: string): string[] {
  return [...read(page).matchAll(/^```(\w*)\n(.*?)\n```$/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]!);
}

/** The examples of a block that shows code before on the left and after on the right. A blank line separates them. */
export function sideBySide(block: string): { before: string; after: string }[] {
  return block.split("\n\n").map((example) => {
    const lines = example.split("\n");
    const gutter = /^.*\S {2,}(?=\S)/.exec(lines[0]!)?.[0].length;
    if (gutter === undefined) throw new Error(`This example has no second column:\n${example}`);
    const column = (start: number, end?: number) =>
      lines
        .map((line) => line.slice(start, end).trimEnd())
        .join("\n")
        .trimEnd();
    return { before: column(0, gutter), after: column(gutter) };
  });
}
