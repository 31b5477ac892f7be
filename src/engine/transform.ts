import type { FileFacts } from "../analysis/file-facts.js";
import type { ts } from "../compiler/ts.js";
import type { Edit } from "../edits/code.js";
import type { Names } from "../edits/names.js";
import type { Style } from "../edits/style.js";
import type { ReasonCode } from "../reasons/index.js";
import type { Speller } from "../targets/speller.js";

export interface FileContext extends FileFacts {
  style: Style;
  names: Names;
  spell: Speller;
}

export interface Refusal {
  reason: ReasonCode;
  /** What exactly stands in the way here. By default, the reason's summary. */
  message?: string;
}

export interface Rewrite {
  edits: Edit[];
  note?: string;
}

/** A transform whose sites are independent, and invisible from other files. */
export interface LocalTransform {
  kind: "local";
  name: string;
  /** Matches every file that can hold a site. The others are not looked at. */
  hint: RegExp;
  /** In source order. */
  findSites(source: ts.SourceFile): ts.Node[];
  /**
   * The ways to rewrite a site, best-looking first, or the reason that there is none. Each must keep the
   * behaviour on its own: the engine takes the first that type-checks, and in JavaScript simply the first.
   */
  plan(site: ts.Node, file: FileContext): Refusal | Iterable<Rewrite>;
}

export type Transform = LocalTransform;
