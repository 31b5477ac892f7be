import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Range } from "../../0-base/range.js";
import type { Edit, Imported } from "./code.js";

export interface Piece {
  text: string;
  /** Where the text stood before, unless it is new. */
  origin?: number;
  /** The innermost edit that it belongs to. */
  edit?: Edit;
  /** Where new text counts as having stood, if not where its edit began. */
  near?: number;
  /** The import that it spells. */
  imported?: Imported;
}

type Span = Range & Omit<Piece, "text">;

/** A file's text after some edits, and how its positions relate to those before. */
export class Rendering {
  readonly text: string;
  private readonly spans: Span[] = [];
  private keptSpans: (Span & { origin: number })[] | undefined;

  constructor(pieces: readonly Piece[]) {
    let start = 0;
    for (const { text, origin, edit, near, imported } of pieces) {
      if (text !== "") this.spans.push({ start, end: (start += text.length), origin, edit, near, imported });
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
    return span.origin === undefined ? (span.near ?? span.edit?.start ?? 0) : span.origin + position - span.start;
  }

  /** Whether the text at `position` was there before. */
  isKept(position: number): boolean {
    return this.spanAt(position)?.origin !== undefined;
  }

  /** Where the new code spells the imports of this name. */
  positionsOfImport(name: string): number[] {
    return this.spans.filter(({ imported }) => imported?.name === name).map(({ start }) => start);
  }

  /** The two as one step. `next` has edited this text, and what it wrote belongs to the edit that it landed in. */
  followedBy(next: Rendering): Rendering {
    return new Rendering(
      next.spans.flatMap(({ start, end, origin }): Piece[] => {
        if (origin !== undefined) return this.piecesIn({ start: origin, end: origin + end - start });
        const at = next.positionBefore(start);
        return [{ text: next.text.slice(start, end), edit: this.editAt(at), near: this.positionBefore(at) }];
      }),
    );
  }

  /** Where the text that stood at `origin` is now, if it was kept. */
  positionAfter(origin: number): number | undefined {
    const kept = (this.keptSpans ??= this.spans
      .filter((span): span is Span & { origin: number } => span.origin !== undefined)
      .sort((a, b) => a.origin - b.origin));
    const span = kept[firstIndexWhere(kept, (candidate) => candidate.origin > origin) - 1];
    return span && origin < span.origin + span.end - span.start ? span.start + origin - span.origin : undefined;
  }

  /** The same text and positions, without the edits, which may hold on to trees. */
  withoutEdits(): Rendering {
    const pieces = this.piecesIn({ start: 0, end: this.text.length });
    return new Rendering(pieces.map(({ text, origin, near, edit }) => ({ text, origin, near: near ?? edit?.start })));
  }

  private piecesIn({ start, end }: Range): Piece[] {
    const first = firstIndexWhere(this.spans, (span) => span.end > start);
    const last = firstIndexWhere(this.spans, (span) => span.start >= end);
    return this.spans.slice(first, last).map((span) => {
      const from = Math.max(start, span.start);
      const origin = span.origin === undefined ? undefined : span.origin + from - span.start;
      return { ...span, text: this.text.slice(from, Math.min(end, span.end)), origin };
    });
  }

  private spanAt(position: number): Span | undefined {
    return this.spans[firstIndexWhere(this.spans, ({ end }) => end > position)];
  }
}
