import { element, shape } from "./elements.js";
import type { PageCall, PageSite } from "./page-data.js";

/** One row of the picture. */
interface Stop {
  kind: "throw" | "function" | PageCall["end"];
  label: string;
  detail: string;
  depth: number;
  /** The rows that the error comes from. */
  from: number[];
}

const mostStops = 150;
const [rowHeight, indent, characterWidth] = [42, 28, 7.4];
const endings = {
  passed: "passed on by",
  handled: "handled in",
  boundary: "thrown again at a boundary, in",
  held: "held back in",
};

function stopsOfLeft({ title, place, fate, reason, message }: PageSite): Stop[] {
  const kind = fate === "boundary" ? "boundary" : "held";
  const label = kind === "boundary" ? `goes on throwing at a boundary, in ${title}` : `held back in ${title}`;
  return [
    { kind: "throw", label: "thrown", detail: place, depth: 0, from: [] },
    { kind, label, detail: `${reason}: ${message}`, depth: 1, from: [0] },
  ];
}

function stopsOf(site: PageSite, sites: readonly PageSite[]): Stop[] {
  const family = sites[site.family ?? -1];
  if (!family) return stopsOfLeft(site);
  const stops = (family.throws ?? []).map(({ text, place }): Stop => ({
    kind: "throw",
    label: text,
    detail: place,
    depth: 0,
    from: [],
  }));
  const depth = Math.min(stops.length, 1);
  stops.push({
    kind: "function",
    label: `returned by ${site.title}`,
    detail: site.place,
    depth,
    from: stops.map((_, row) => row),
  });
  const seen = new Set([family]);
  const follow = (callee: PageSite, from: number, level: number): void => {
    for (const call of callee.calls ?? []) {
      if (stops.length > mostStops) return;
      const next = sites[sites[call.next ?? -1]?.family ?? -1];
      const detail = [call.place, call.why, next && seen.has(next) && "goes on as above"].filter(Boolean).join(" · ");
      stops.push({ kind: call.end, label: `${endings[call.end]} ${call.in}`, detail, depth: level, from: [from] });
      if (!next || seen.has(next)) continue;
      seen.add(next);
      follow(next, stops.length - 1, level + 1);
    }
  };
  follow(family, stops.length - 1, depth + 1);
  return stops;
}

/** A tree from the function's throws down to each place where its error ends. */
export function errorWay(site: PageSite, sites: readonly PageSite[]): HTMLElement {
  const all = stopsOf(site, sites);
  const stops = all.slice(0, mostStops);
  const centreOf = (row: number): [number, number] => [12 + (stops[row]?.depth ?? 0) * indent, 14 + row * rowHeight];
  const lines = stops.flatMap(({ from }, row) =>
    from.map((source) =>
      shape("path", { d: `M${centreOf(source).join(" ")}V${centreOf(row)[1]}H${centreOf(row)[0]}` }),
    ),
  );
  const marks = stops.map(({ kind, label, detail }, row) => {
    const [x, y] = centreOf(row);
    const texts = [
      shape("text", { x: x + 14, y: y + 5 }, label),
      shape("text", { x: x + 14, y: y + 21, class: "detail" }, detail),
    ];
    return shape("g", { class: kind, role: "listitem" }, shape("circle", { cx: x, cy: y, r: 7 }), ...texts);
  });
  const widths = stops.map(
    ({ label, detail }, row) => centreOf(row)[0] + 30 + Math.max(label.length * 1.2, detail.length) * characterWidth,
  );
  const picture = shape(
    "svg",
    { width: Math.max(...widths), height: stops.length * rowHeight, role: "list" },
    ...lines,
    ...marks,
  );
  const frame = element("div", "way", picture);
  // It can scroll, so the keyboard must be able to reach it.
  frame.tabIndex = 0;
  const caption =
    all.length > stops.length ? `The error's way, as far as its first ${mostStops} stops` : "The error's way";
  return element("figure", "", element("figcaption", "", caption), frame);
}
