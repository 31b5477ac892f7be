import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";

/** Text of the file as it stands. Other edits inside it still apply, so edits nest. */
export interface Kept extends Range {
  kind: "kept";
}

/** Code whose later lines trade one indentation for another. */
export interface Shifted {
  kind: "shifted";
  code: Code;
  from: string;
  to: string;
}

/** Code with edits of its own, for text that is kept more than once and changed differently each time. */
export interface Edited {
  kind: "edited";
  code: Code;
  edits: readonly Edit[];
}

/** A name that has to be imported. Its spelling in the file is settled when the edits are rendered. */
export interface Imported {
  kind: "imported";
  name: string;
  isType: boolean;
  /** The module, when it is not the runtime. */
  from?: string;
}

/** New code. In strings, `\n` stands for the file's line ending. */
export type Code = string | Kept | Shifted | Edited | Imported | readonly Code[];

export interface Edit extends Range {
  code: Code;
}

export function keep(node: ts.Node): Kept {
  return keepRange({ start: node.getStart(), end: node.end });
}

export function keepRange({ start, end }: Range): Kept {
  return { kind: "kept", start, end };
}

export function shift(code: Code, from: string, to: string): Code {
  return from === to ? code : { kind: "shifted", code, from, to };
}

export function replace(node: ts.Node, code: Code): Edit {
  const { text } = node.getSourceFile();
  const [start, end] = [node.getStart(), node.end];
  // In `return(x)` only the bracket keeps the keyword apart from the value.
  const gap = (outer: number, inner: number): string =>
    /\w/.test(text.charAt(outer)) && /[()]/.test(text.charAt(inner)) ? " " : "";
  const [before, after] = [gap(start - 1, start), gap(end, end - 1)];
  return { start, end, code: before || after ? [before, code, after] : code };
}

export function joined(parts: readonly Code[], separator: string): Code {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}

export function edited(code: Code, edits: readonly Edit[]): Code {
  return { kind: "edited", code, edits };
}

/** Puts an expression where a variable was read. */
export function readInPlace(use: ts.Expression, value: Code): Edit {
  const { parent } = use;
  if (!ts.isShorthandPropertyAssignment(parent) || parent.name !== use) return replace(use, value);
  // Spelled out as `__proto__: value`, the property would set the prototype.
  return replace(use, [parent.name.text === "__proto__" ? '["__proto__"]' : parent.name.text, ": ", value]);
}
