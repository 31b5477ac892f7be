import { element } from "./elements.js";
import type { Row } from "./page-data.js";

function pane(heading: string, rows: readonly Row[], side: 0 | 1, isChanged: boolean): HTMLElement {
  const lines = rows
    .filter((row) => row[side] > 0 || row[0] + row[1] === 0)
    .map((row) => {
      const mark = !isChanged || row[side] === 0 || row[1 - side] !== 0 ? "span" : side === 0 ? "del" : "ins";
      return element(mark, "line", element("span", "number", String(row[side] || "")), row[2]);
    });
  return element("figure", "", element("figcaption", "", heading), element("pre", "", ...lines));
}

export function codePanes(rows: readonly Row[]): HTMLElement {
  const isChanged = rows.some(([before, after]) => (before === 0) !== (after === 0));
  const panes = isChanged
    ? [pane("Before", rows, 0, true), pane("After", rows, 1, true)]
    : [pane("Unchanged", rows, 0, false)];
  return element("div", "panes", ...(rows.length > 0 ? panes : []));
}
