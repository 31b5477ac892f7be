import { createHash } from "node:crypto";
import type { Range } from "../0-base/range.js";

/** Numbers, words and operators. Quotes, escapes, brackets and separators are for a formatter to add or drop. */
const token = /(?:\d[\d_]*\.?|\.\d)\w*(?:(?<=e)[+-]\d+)?|[\p{ID_Continue}$]+|[^\s"'`\\(){};,]/giu;

/** The bar or ampersand that a formatter puts before the first member of a long type. */
const leadingOperator = /(?<=[:=<(,]\s*|\b(?:as|satisfies)\s+)[|&](?![|&])/g;

/** A digest of a piece of code that its comments and its formatting do not change. */
export function fingerprintOf(text: string, { start, end }: Range, comments: readonly Range[]): string {
  const inner = comments.filter((comment) => comment.start > start && comment.end <= end);
  const code = [...inner, { start: end }]
    .map((comment, index) => text.slice(inner[index - 1]?.end ?? start, comment.start))
    .join(" ");
  const tokens = (code.replace(leadingOperator, "").match(token) ?? []).map(normalised);
  return createHash("sha256").update(tokens.join(" ")).digest("hex").slice(0, 16);
}

/** `0XAB`, `1.50` and `.5` are respelled by formatters too. */
function normalised(word: string): string {
  if (!/^\.?\d/.test(word)) return word;
  const value = Number(word.replaceAll("_", ""));
  return Number.isNaN(value) ? word.toLowerCase() : String(value);
}
