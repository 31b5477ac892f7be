import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Range } from "../../0-base/range.js";
import type { Edit } from "./code.js";

export interface Piece {
  text: string;
  /** Where the text stood before, unless it is new. */
  origin?: number;
  /** The innermost edit that it belongs to. */
  edit?: Edit;
}

interface Span extends Range {
  origin?: number;
  edit?: Edit;
}

/** A file's text after some edits, and how its positions relate to those before. */
export class Rendering {
  readonly text: string;
  private readonly spans: Span[] = [];
  private keptSpans: (Span & { origin: number })[] | undefined;

  constructor(pieces: readonly Piece[]) {
    let start = 0;
    for (const { text, origin, edit } of pieces) {
      if (text !== "") this.spans.push({ start, end: (start += text.length), origin, edit });
    }
    this.text = pieces.map(({ text }) => text).join("");
  }

  editAt(position: number): Edit | undefined {
    return this.spanAt(position)?.edit;
  }

  isEdited(start: number, end: number): boolean {
    const [first, last] = [this.spanAt(start), this.spanAt(end - 1)];
    return first !== last || first?.edit !== undefined;
  }

  /** Where the text at `position` stood before. New text counts as standing where its edit began. */
  positionBefore(position: number): number {
    const span = this.spanAt(position);
    if (!span) return position;
    return span.origin === undefined ? (span.edit?.start ?? 0) : span.origin + position - span.start;
  }

  /** Where the text that stood at `origin` is now, if it was kept. */
  positionAfter(origin: number): number | undefined {
    const kept = (this.keptSpans ??= this.spans
      .filter((span): span is Span & { origin: number } => span.origin !== undefined)
      .sort((a, b) => a.origin - b.origin));
    const span = kept[firstIndexWhere(kept, (candidate) => candidate.origin > origin) - 1];
    return span && origin < span.origin + span.end - span.start ? span.start + origin - span.origin : undefined;
  }

  private spanAt(position: number): Span | undefined {
    return this.spans[firstIndexWhere(this.spans, ({ end }) => end > position)];
  }
}
