import type { Range } from "../0-base/range.js";
import type { RuleName } from "../0-model/rules.js";

/** Code that breaks a rule. Positions are offsets into the text. */
export interface Site {
  rule: RuleName;
  message: string;
  position: number;
  /** An ignore comment above the line of any of these covers the site, as one above its own line does. */
  anchors: number[];
  /** The code that a baseline knows it by. */
  code: Range;
  /** The names of the classes and functions around it, joined by dots. */
  scope: string;
}

/** What the rules need to know of a file, whichever parser read it. */
export interface Outline {
  sites: Site[];
  comments: Range[];
  /** Where calls, awaits and functions start. Only types can tell whether an ignore comment above one is in use. */
  undecided: number[];
}

/** The least that an outline must hold. A baseline needs the code and the scope of each try as well as its place. */
export type Detail = "try-positions" | "try-statements" | "everything";

export interface ScannedFile {
  path: string;
  text: string;
  outline: Outline;
  /** Where the ignore comments start that migrate has no use for. Known only once types have been consulted. */
  idleInMigrate?: ReadonlySet<number>;
}

export function emptyOutline(): Outline {
  return { sites: [], comments: [], undecided: [] };
}

/** A site that is known by its own code, at the top level. */
export function plainSite(rule: RuleName, message: string, { start, end }: Range): Site {
  return { rule, message, position: start, anchors: [], code: { start, end }, scope: "" };
}

/** Anonymous functions add nothing, so wrapping code in a callback or a thunk keeps its scope. */
export function scopeWithin(outer: string, name: string | undefined): string {
  return [outer, name].filter(Boolean).join(".");
}
