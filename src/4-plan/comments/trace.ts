import { firstIndexWhere } from "../../0-base/binary-search.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt } from "../../3-analyse/syntax/tree.js";
import { commentsIn } from "../../3-analyse/syntax/trivia.js";
import type { Rendering } from "../edits/rendering.js";
import { codeOf } from "./directives.js";

export const wordPattern = /[\p{L}\p{N}_$]+/gu;

/** A word of the new text's code. */
export interface Word {
  text: string;
  start: number;
  isKept: boolean;
  /** Where it stood, or where its edit began. */
  origin: number;
}

export function isWithin({ start, end }: Range, position: number): boolean {
  return start <= position && position < end;
}

export function isStatementOrMember(node: ts.Node): boolean {
  if (ts.isBlock(node)) return ts.isIfStatement(node.parent);
  return ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node);
}

/** Follows code from one text of a file to the next, word by word. Punctuation is rearranged too freely to tell. */
export class Trace {
  readonly after: ts.SourceFile;
  readonly words: Word[];
  private readonly claimed = new Set<number>();

  constructor(
    readonly before: ts.SourceFile,
    readonly rendering: Rendering,
  ) {
    this.after = ts.createSourceFile(before.fileName, rendering.text, ts.ScriptTarget.Latest, true);
    this.words = Array.from(codeOf(this.after).matchAll(wordPattern), ({ 0: text, index: start }) => ({
      text,
      start,
      isKept: rendering.isKept(start),
      origin: rendering.positionBefore(start),
    }));
  }

  /** The words that stood in the range, and those of the edits that began there. */
  from(range: Range): Word[] {
    return this.words.filter(({ origin }) => isWithin(range, origin));
  }

  /** The words that stood outside the range. */
  strangersTo(range: Range): Word[] {
    return this.words.filter(({ isKept, origin }) => isKept && !isWithin(range, origin));
  }

  /** Where a comment is now. A rewrite that had no place for it has written a copy. Each copy is given out once. */
  commentFrom({ start, end }: Range): Range | undefined {
    const { after, before, rendering } = this;
    const kept = rendering.positionAfter(start);
    const essence = (text: string): string => text.replace(/\s+/g, " ");
    const isCopy = (comment: Range): boolean => {
      const edit = rendering.editAt(comment.start);
      return (
        !rendering.isKept(comment.start) &&
        !this.claimed.has(comment.start) &&
        (!edit || isWithin(edit, start)) &&
        essence(after.text.slice(comment.start, comment.end)) === essence(before.text.slice(start, end))
      );
    };
    const found =
      kept === undefined
        ? commentsIn(after, { start: 0, end: after.text.length }).find(isCopy)
        : commentsIn(after, { start: kept, end: kept + 1 })[0];
    if (found) this.claimed.add(found.start);
    return found;
  }

  /** The largest statements that hold these words and no stranger, or failing that the largest expressions. */
  nodesHolding(words: readonly Word[], strangers: readonly Word[]): ts.Node[] {
    const isPure = (node: ts.Node): boolean => {
      const start = node.getStart();
      return (strangers[firstIndexWhere(strangers, (word) => word.start >= start)]?.start ?? Infinity) >= node.end;
    };
    const nodes: ts.Node[] = [];
    for (const { start } of words) {
      if (start < (nodes.at(-1)?.end ?? 0)) continue;
      const token = nodeAt(this.after, start);
      const pure = [token, ...ancestorsOf(token, this.after)].filter(isPure);
      const node = pure.findLast(isStatementOrMember) ?? pure.at(-1);
      if (node) nodes.push(node);
    }
    return nodes;
  }
}
