import type { Range } from "../../0-base/range.js";
import type { Style } from "../../0-model/style.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { indentationAt, startsLine, trimmed } from "../../3-analyse/syntax/trivia.js";
import { joined, keepRange, shift, type Code, type Edit } from "./code.js";
import { preview } from "./render.js";

/** Moved text may hold several statements on one line, and only the first would stay under the `if`. */
function canStandBare(line: string): boolean {
  return !/^(if\b|const\b|let\b|[/{])|;\s*(?!\/\/)\S/.test(line);
}

/** Writes statements in a file's style, for a place whose lines start with `margin`. */
export class Printer {
  constructor(
    readonly source: ts.SourceFile,
    readonly style: Style,
    readonly margin: string,
    /** Columns that the code will be moved right by, once it is put inside a new block. */
    private readonly reserved = 0,
  ) {}

  get newline(): string {
    return `\n${this.margin}`;
  }

  statement(...parts: Code[]): Code {
    return [...parts, this.style.semicolon];
  }

  lines(statements: readonly Code[]): Code {
    return joined(statements, this.newline);
  }

  /** The code on lines of its own, one level further in. */
  indented(code: Code): Code {
    return shift([this.newline, code], this.margin, this.margin + this.style.indent);
  }

  block(statements: readonly Code[]): Code {
    return ["{", this.indented(this.lines(statements)), this.newline, "}"];
  }

  /** An `if` without `else`, on one line where the file does that. */
  when(condition: Code, statements: readonly Code[]): Code {
    const head = ["if (", condition, ") "];
    const [only] = statements;
    const isShort =
      statements.length === 1 && only !== undefined && !this.style.alwaysBraces && this.fits([head, only]);
    return isShort && canStandBare(this.text(only)) ? [head, only] : [head, this.block(statements)];
  }

  braces(items: readonly Code[]): Code {
    return ["{", this.style.bracePadding, joined(items, ", "), this.style.bracePadding, "}"];
  }

  string(text: string): string {
    const { quote } = this.style;
    return quote + text.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`) + quote;
  }

  /** Text from elsewhere in the file, with its later lines brought to this margin. Undefined if it is blank. */
  moved(range: Range): Code | undefined {
    const { text } = this.source;
    const inner = trimmed(text, range);
    if (inner.start === inner.end) return undefined;
    const secondLine = text.indexOf("\n", inner.start) + 1;
    // After `{ // note`, the block's own indentation first shows on the next line.
    const followsBrace = !startsLine(text, inner.start) && text[inner.start] === "/" && secondLine < inner.end;
    return shift(keepRange(inner), indentationAt(text, followsBrace ? secondLine : inner.start), this.margin);
  }

  text(code: Code, edits: readonly Edit[] = []): string {
    return preview(this.source, code, edits);
  }

  /** Whether the code is a single line that stays within the width. */
  fits(code: Code, edits: readonly Edit[] = []): boolean {
    const text = this.text(code, edits);
    return !text.includes("\n") && this.firstLineFits(text);
  }

  firstLineFits(text: string): boolean {
    const line = this.margin.replaceAll("\t", " ".repeat(this.style.tabWidth)) + (text.split(/\r?\n/, 1)[0] ?? "");
    return line.length + this.reserved <= this.style.width;
  }
}
