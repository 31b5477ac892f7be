import type { Finding } from "../0-model/check-report.js";

const LINES_BEFORE = 1;
const LINES_AFTER = 2;

/** Turns offsets into a text into lines and columns, both counted from 1. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  lineOf(position: number): number {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.starts[middle] ?? 0) > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Columns count characters, not UTF-16 units. */
  locate(position: number): { line: number; column: number } {
    const line = this.lineOf(position);
    const before = this.text.slice(this.starts[line - 1], position);
    return { line, column: before.length - (before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0) + 1 };
  }

  excerptAround(line: number): Finding["excerpt"] {
    const firstLine = Math.max(1, line - LINES_BEFORE);
    const lines = this.starts
      .slice(firstLine - 1, line + LINES_AFTER)
      .filter((start) => start < this.text.length)
      .map((start, index) => this.text.slice(start, this.starts[firstLine + index]).trimEnd());
    return { firstLine, lines };
  }
}
