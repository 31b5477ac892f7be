import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { nodeAt } from "../../3-analyse/syntax/tree.js";
import { lineEnd, lineStart } from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";
import { aboveLine, afterNode, beforeNode, removal } from "./comment-edits.js";
import { codeOf, type Directive } from "./directives.js";
import type { Repair } from "./repair.js";
import { isWithin, type Trace, type Word } from "./trace.js";

/** Neighbours with no stranger between them, each run as its first and last. */
function runsOf(nodes: readonly ts.Node[], strangers: readonly Word[]): [ts.Node, ts.Node][] {
  const runs: [ts.Node, ts.Node][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    const gap = { start: run?.[1].end ?? 0, end: node.getStart() };
    if (run && !strangers.some(({ start }) => isWithin(gap, start))) run[1] = node;
    else runs.push([node, node]);
  }
  return runs;
}

/** The code that was covered, and what has replaced a part of it. An empty block has only its brace to show. */
function wordsOf({ text, covered }: Directive, trace: Trace): Word[] {
  const { before, rendering } = trace;
  const isAboutLayout = /-ignore(?![-\w])(?! lint)/.test(text);
  const isReplacement = ({ start }: Word): boolean => (rendering.editAt(start)?.end ?? 0) <= covered.end;
  const words = trace.from(covered).filter((word) => word.isKept || (!isAboutLayout && isReplacement(word)));
  const origin = codeOf(before).indexOf("{", covered.start);
  const start = isWithin(covered, origin) ? rendering.positionAfter(origin) : undefined;
  return words.length === 0 && start !== undefined ? [{ text: "{", start, isKept: true, origin }] : words;
}

function withCount(comment: string, lines: number): string {
  return comment.replace(/\bnext( \d+)?/, lines === 1 ? "next" : `next ${lines}`);
}

function insertions(directive: Directive, nodes: ts.Node[], strangers: Word[], trace: Trace): (Edit | undefined)[] {
  const { kind, text, close } = directive;
  const { before, after } = trace;
  if (kind === "node") return nodes.map((node) => beforeNode(node, text));
  const runs = runsOf(nodes, strangers);
  if (kind === "lines") {
    return runs.map(([first, last]) => {
      const lines = after.text.slice(first.getStart(), last.end).split("\n").length;
      return aboveLine(first.getStart(), withCount(text, lines), after);
    });
  }
  if (!close) return nodes.slice(0, 1).map((node) => beforeNode(node, text));
  const closing = before.text.slice(close.start, close.end);
  return runs.flatMap(([first, last]) => [beforeNode(first, text), afterNode(last, closing)]);
}

function repairOfBranch(
  { text, covered }: Directive,
  current: Directive | undefined,
  trace: Trace,
): Repair | undefined {
  const start = trace.rendering.positionAfter(covered.start);
  if (start === undefined) return { edits: [] };
  if (start === current?.covered.start) return undefined;
  const moves = current ? [removal(current, trace.after)] : [];
  return { edits: [...moves, beforeNode(nodeAt(trace.after, start), text)] };
}

/** For a directive about a node, some lines or a range. Undefined if it still covers its code, and nothing else. */
export function repairOfSpan(directive: Directive, current: Directive | undefined, trace: Trace): Repair | undefined {
  const { kind, covered, close } = directive;
  if (kind === "branch") return repairOfBranch(directive, current, trace);
  const { before, after } = trace;
  if (!/[\w{]/.test(codeOf(before).slice(covered.start, covered.end))) return undefined;
  const words = wordsOf(directive, trace);
  if (words.length === 0) return { edits: [] };
  const strangers = trace.strangersTo(covered);
  const nodes = trace.nodesHolding(words, strangers);
  const lines = new Set(kind === "lines" ? words.map(({ start }) => lineStart(after.text, start)) : []);
  const isCovered = ({ start }: Pick<Range, "start">): boolean =>
    current !== undefined && isWithin(current.covered, start);
  const isIntruder = (word: Word): boolean => isCovered(word) && !lines.has(lineStart(after.text, word.start));
  // A tool that counts lines counts that of a closing brace too.
  const ends =
    kind === "lines" && /\}\s*$/.test(before.text.slice(covered.start, lineEnd(before.text, covered.end))) ? nodes : [];
  const isWhole = words.every(isCovered) && ends.every(({ end }) => isCovered({ start: end - 1 }));
  if (isWhole && ((kind === "open" && !close) || !strangers.some(isIntruder))) return undefined;

  const [first] = nodes;
  if (kind === "node" && first && first.getStart() === current?.covered.start && first.end >= current.covered.end)
    return nodes.length > 1 ? { edits: insertions(directive, nodes.slice(1), strangers, trace) } : undefined;
  const old = [current, close && trace.commentFrom(close)].flatMap((comment) =>
    comment ? removal(comment, after) : [],
  );
  return { edits: [...old, ...insertions(directive, nodes, strangers, trace)] };
}
