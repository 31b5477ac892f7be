import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { isLineBreakInLiteral } from "../../3-analyse/syntax/trivia.js";
import type { Code, Edit, Imported, Shifted } from "./code.js";
import { Rendering, type Piece } from "./rendering.js";

interface EditNode {
  edit: Edit;
  children: EditNode[];
}

/** Of two edits with the same range, the one listed first is the outer. */
function nest(edits: readonly Edit[]): EditNode[] {
  const roots: EditNode[] = [];
  const open: EditNode[] = [];
  const isInsertion = (edit: Edit): number => Number(edit.start === edit.end);
  const inOrder = edits.toSorted((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
  for (const edit of inOrder) {
    while ((open.at(-1)?.edit.end ?? Infinity) <= edit.start) open.pop();
    const parent = open.at(-1);
    if (parent && parent.edit.end < edit.end) throw new Error(`two edits overlap at offset ${edit.start}`);
    const node = { edit, children: [] };
    (parent?.children ?? roots).push(node);
    open.push(node);
  }
  return roots;
}

function lineEndingAt(text: string, position: number): string {
  const next = text.indexOf("\n", position);
  const lineFeed = next === -1 ? text.lastIndexOf("\n") : next;
  return text[lineFeed - 1] === "\r" ? "\r\n" : "\n";
}

class Renderer {
  readonly pieces: Piece[] = [];

  constructor(
    private readonly source: ts.SourceFile,
    private readonly spell: (name: Imported) => string,
  ) {}

  keep({ start, end }: Range, inner: EditNode[], edit: Edit | undefined): void {
    // Part of a node may be kept although an edit replaces the whole of it elsewhere.
    const around = inner[firstIndexWhere(inner, (node) => node.edit.end >= end)];
    const isWithin = around && around.edit.start <= start && around.edit.end - around.edit.start > end - start;
    if (isWithin) return this.keep({ start, end }, around.children, edit);
    let position = start;
    for (let index = firstIndexWhere(inner, (node) => node.edit.start >= start); ; index++) {
      const node = inner[index];
      if (!node || node.edit.end > end) break;
      this.pieces.push({ text: this.source.text.slice(position, node.edit.start), origin: position, edit });
      this.write(node.edit.code, node.children, node.edit);
      position = node.edit.end;
    }
    this.pieces.push({ text: this.source.text.slice(position, end), origin: position, edit });
  }

  write(code: Code, inner: EditNode[], edit: Edit | undefined): void {
    if (typeof code === "string") {
      const ending = code.includes("\n") ? lineEndingAt(this.source.text, edit?.start ?? 0) : "\n";
      this.pieces.push({ text: ending === "\n" ? code : code.replace(/\r?\n/g, ending), edit });
    } else if (!("kind" in code)) for (const part of code) this.write(part, inner, edit);
    else if (code.kind === "kept") this.keep(code, inner, edit);
    else if (code.kind === "edited") {
      const first = this.pieces.length;
      this.write(code.code, nest(code.edits), edit);
      for (const piece of this.pieces.slice(first)) piece.edit = edit;
    } else if (code.kind === "imported") this.pieces.push({ text: this.spell(code), edit, imported: code });
    else {
      const first = this.pieces.length;
      this.write(code.code, inner, edit);
      for (const piece of this.pieces.splice(first)) this.reindent(piece, code);
    }
  }

  private reindent(piece: Piece, { from, to }: Shifted): void {
    const { text, origin, edit } = piece;
    if (!text.includes("\n")) return void this.pieces.push(piece);
    const part = (start: number, end: number): Piece => ({
      text: text.slice(start, end),
      origin: origin === undefined ? undefined : origin + start,
      edit,
    });
    const lines: string[] = [];
    let position = 0;
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) {
      const isBlank = text[at + 1] === "\n" || text[at + 1] === "\r";
      if (isBlank || !text.startsWith(from, at + 1)) continue;
      if (origin !== undefined && isLineBreakInLiteral(this.source, origin + at)) continue;
      // The line break travels with the new indentation, so that an outer shift finds the two together.
      if (origin === undefined) lines.push(`${text.slice(position, at)}\n${to}`);
      else this.pieces.push(part(position, at), { text: `\n${to}${blanksAt(text, at + 1 + from.length)}`, edit });
      position = at + 1 + from.length + (origin === undefined ? 0 : blanksAt(text, at + 1 + from.length).length);
    }
    this.pieces.push(
      origin === undefined ? { text: lines.join("") + text.slice(position), edit } : part(position, text.length),
    );
  }
}

function blanksAt(text: string, position: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = position;
  return blanks.exec(text)?.[0] ?? "";
}

/** Renders `code`, by default the whole file, with the edits applied to the text that it keeps. */
export function render(
  source: ts.SourceFile,
  edits: readonly Edit[],
  spell: (name: Imported) => string = ({ name }) => name,
  code: Code = { kind: "kept", start: 0, end: source.text.length },
): Rendering {
  const renderer = new Renderer(source, spell);
  renderer.write(code, nest(edits), undefined);
  return new Rendering(renderer.pieces);
}

/** What `code` will read like, for measuring and comparing. */
export function preview(source: ts.SourceFile, code: Code, edits: readonly Edit[] = []): string {
  return render(source, edits, undefined, code).text;
}
