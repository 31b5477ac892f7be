import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Location } from "../../0-model/migration-report.js";
import { parseWithinLimits } from "../../2-load/compiler/parse.js";
import { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt } from "../../3-analyse/syntax/tree.js";
import { matchLines, type Match } from "../matching-lines.js";
import { printable } from "../printable.js";
import type { Row } from "./browser/page-data.js";

const [mostRows, longestLine, context, leadingLines] = [160, 300, 3, 12];
const lineBreak = /\r\n?|\n/;

/** One file before and after, from which the code of each site is cut. */
export class Excerpts {
  private readonly before: string[];
  private readonly after: string[];
  private readonly matches: Match[];
  private readonly source: ts.SourceFile;

  constructor(file: string, before: string, after: string) {
    this.before = before.split(lineBreak);
    this.after = after.split(lineBreak);
    this.matches = before === after ? this.before.map((_, line) => [line, line]) : matchLines(this.before, this.after);
    // Sites count lines without the separators that only the compiler knows.
    const text = this.before.join("\n").replace(/[\u2028\u2029\u0085]/g, " ");
    this.source = parseWithinLimits(file, text, ts.ScriptTarget.Latest, true);
  }

  /** The site's lines, and all that has changed next to them. Long stretches without a change are left out. */
  of(site: Location): Row[] {
    const rows = this.rowsOf(site.line - 1, this.lastLineOf(site));
    const isChange = (row: Row | undefined): boolean => row !== undefined && row[0] * row[1] === 0;
    const isShown = (index: number): boolean =>
      index < leadingLines || rows.slice(Math.max(index - context, 0), index + context + 1).some(isChange);
    const gap: Row = [0, 0, "⋯"];
    const shown = rows.flatMap((row, index) => (isShown(index) ? [row] : isShown(index - 1) ? [gap] : []));
    const kept = shown.length > mostRows ? [...shown.slice(0, mostRows), gap] : shown;
    const margin = Math.min(...kept.filter((row) => row !== gap && row[2].trim()).map((row) => row[2].search(/\S/)));
    return kept.map((row) =>
      row === gap ? row : [row[0], row[1], printable(row[2].slice(margin, margin + longestLine))],
    );
  }

  private lastLineOf({ line, column }: Location): number {
    const lineStart = this.source.getLineStarts()[line - 1];
    // A component is not parsed as what it is.
    if (lineStart === undefined || !/\.[cm]?[jt]sx?$/.test(this.source.fileName)) return this.endOfIndented(line - 1);
    const token = nodeAt(
      this.source,
      lineStart + [...(this.before[line - 1] ?? "")].slice(0, column - 1).join("").length,
    );
    const node = [token, ...ancestorsOf(token)].find((each) => ts.isFunctionLike(each) || ts.isStatement(each));
    return node ? this.source.getLineAndCharacterOfPosition(node.end).line : line - 1;
  }

  private endOfIndented(first: number): number {
    const depth = this.before[first]?.search(/\S/) ?? 0;
    const isEnd = (text: string, line: number): boolean =>
      line > first && /\S/.test(text) && text.search(/\S/) <= depth && !/\{\s*$/.test(text);
    return Math.max(this.before.findIndex(isEnd), first);
  }

  private rowsOf(first: number, last: number): Row[] {
    const { matches, before, after } = this;
    let index = firstIndexWhere(matches, ([line]) => line >= first);
    const previous = matches[index - 1] ?? [-1, -1];
    let [old, now] = matches[index]?.[0] === first ? (matches[index] as Match) : [previous[0] + 1, previous[1] + 1];
    const rows: Row[] = [];
    for (; old <= last && old < before.length; index++) {
      const [nextOld, nextNow] = matches[index] ?? [before.length, after.length];
      for (; old < nextOld; old++) rows.push([old + 1, 0, before[old] ?? ""]);
      for (; now < nextNow; now++) rows.push([0, now + 1, after[now] ?? ""]);
      if (old <= last && old < before.length) rows.push([++old, ++now, before[old - 1] ?? ""]);
    }
    // A rewrite can end in new lines after the brace that it has kept.
    const [nextOld, nextNow] = matches[index] ?? [before.length, after.length];
    if (nextOld === old && old === last + 1 && rows.some((row) => row[0] * row[1] === 0))
      for (; now < nextNow; now++) rows.push([0, now + 1, after[now] ?? ""]);
    return rows;
  }
}
