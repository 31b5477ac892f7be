import { createRequire } from "node:module";
import { join } from "../../0-base/paths.js";
import type { Range } from "../../0-base/range.js";
import type { Block } from "../components.js";

/** A component, as a parser has understood it. */
export interface Parts {
  /** The scripts that the framework compiles into the component itself, in source order. */
  blocks: Block[];
  /** Whatever else can name their variables. It may hold more than that, and never less. */
  markup: string;
}

export interface Breakage {
  message: string;
  /** An offset, or a place that counts from 1. */
  at: number | { line: number; column: number };
}

/** Undefined for a component that the parser cannot judge, such as one whose markup needs a preprocessor. */
export type Parser = (path: string, text: string) => Parts | Breakage | undefined;

/** Loads a module as the installed package in this folder would. */
export function requireFrom<T>(folder: string, name: string): T {
  return createRequire(join(folder, "package.json"))(name) as T;
}

/** Keeps every offset and line number. */
export function blanked(text: string, ranges: readonly Range[], filler = " "): string {
  let [kept, position] = ["", 0];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (start < position) continue;
    kept += text.slice(position, start) + text.slice(start, end).replace(/[^\r\n]/g, filler);
    position = end;
  }
  return kept + text.slice(position);
}
