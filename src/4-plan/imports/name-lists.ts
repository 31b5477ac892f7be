import { ts } from "../../2-load/compiler/ts.js";
import { rangeOf } from "../../3-analyse/syntax/tree.js";
import { commentsIn, endWithComments, indentationAt, startsLine } from "../../3-analyse/syntax/trivia.js";
import { replace, type Edit } from "../edits/code.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";
import { namedImportOf } from "./import-statements.js";
import type { ImportHabits } from "./order/import-habits.js";

type NameList = ts.NamedImports | ts.ObjectBindingPattern;

/** Puts items before the one at `index`, or last. The list keeps its layout, and each comment its name. */
export function insertNames(list: NameList, index: number, items: readonly string[]): Edit[] {
  const source = list.getSourceFile();
  const { text } = source;
  const at = (start: number, code: string): Edit => ({ start, end: start, code });
  const next: ts.Node | undefined = list.elements[index];
  const neighbour = next ?? (list.elements.at(-1) as ts.Node);
  const isOnOwnLine = startsLine(text, neighbour.getStart());
  const gap = isOnOwnLine ? `\n${indentationAt(text, neighbour.getStart())}` : " ";
  const item = items.join(`,${gap}`);
  if (next) {
    const above = commentsIn(source, { start: next.pos, end: next.getStart() });
    return [at(above.find(({ start }) => startsLine(text, start))?.start ?? next.getStart(), `${item},${gap}`)];
  }
  if (!list.elements.hasTrailingComma) {
    const end = isOnOwnLine ? endWithComments(neighbour) : neighbour.end;
    return [at(neighbour.end, ","), at(end, gap + item)];
  }
  const { end } = list.elements;
  const remark = isOnOwnLine ? ts.getTrailingCommentRanges(text, end)?.at(-1)?.end : undefined;
  return [at(remark ?? end, `${gap}${item},`)];
}

/** Sorts again the lists that a transform's own edits have put a name into, where they were sorted before. */
export function withListsSorted(
  source: ts.SourceFile,
  edits: readonly Edit[],
  rendering: Rendering,
  habits: ImportHabits,
): Rendering {
  const touched = source.statements
    .filter((node) => ts.isImportDeclaration(node) && edits.some(({ start }) => node.pos < start && start < node.end))
    .flatMap((statement) => namedImportOf(statement) ?? [])
    .filter(({ list }) => commentsIn(source, rangeOf(list)).length === 0);
  if (touched.length === 0) return rendering;
  const after = ts.createSourceFile(source.fileName, rendering.text, ts.ScriptTarget.Latest, true);
  const moves = touched.flatMap(({ start, bindings: before }) => {
    const statement = after.statements.find((node) => node.getStart() === rendering.positionAfter(start));
    const [order, now] = [habits.orderOfNames(before), statement && namedImportOf(statement)];
    if (!order || !now) return [];
    const elements: readonly ts.Node[] = now.list.elements;
    const sorted = now.bindings.toSorted(order).map((binding) => elements[now.bindings.indexOf(binding)] as ts.Node);
    return elements.flatMap((element, at) =>
      sorted[at] === element ? [] : replace(element, sorted[at]?.getText() ?? ""),
    );
  });
  return rendering.followedBy(render(after, moves));
}
