import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Rendering } from "./rendering.js";

/** A file that may be rewritten: its text now, and the way back to the text on disk. */
export class Document {
  /** By the original position of a site: the rewrites that failed there, each with its error. */
  readonly failures = new Map<number, Map<string, string>>();
  /** By their original position: the comments that switch a tool off for code that is gone. */
  readonly idleDirectives = new Map<number, string>();
  private readonly history: Rendering[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly original: string,
  ) {}

  get text(): string {
    return this.history.at(-1)?.text ?? this.original;
  }

  apply(rendering: Rendering): void {
    this.history.push(rendering.withoutEdits());
  }

  originalPosition(position: number): number {
    return this.history.reduceRight((later, rendering) => rendering.positionBefore(later), position);
  }

  currentPosition(original: number): number | undefined {
    return this.history.reduce<number | undefined>(
      (earlier, rendering) => (earlier === undefined ? undefined : rendering.positionAfter(earlier)),
      original,
    );
  }

  /** The line and column of a position in the original text. Columns count characters, not UTF-16 units. */
  locate(original: number): { line: number; column: number } {
    this.lineStarts ??= [0, ...[...this.original.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)];
    const line = firstIndexWhere(this.lineStarts, (start) => start > original);
    return { line, column: [...this.original.slice(this.lineStarts[line - 1], original)].length + 1 };
  }
}
