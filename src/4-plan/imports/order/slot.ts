import { sortablesIn, type ImportHabits } from "./import-habits.js";
import { chunksOf, groupsOf, type LeadingImport, type Sortable } from "./leading-imports.js";
import { indexFor, isSorted, kindOf, rankOf } from "./orders.js";

/** Where a new import goes among those that lead the file. */
export interface Slot {
  /** How many of them stay above it. */
  index: number;
  /** Which neighbour it stands next to. With neither, it is a group of its own. */
  joins: "above" | "below" | "neither";
}

type Run = LeadingImport[];

function isAlike(a: Sortable, b: Sortable): boolean {
  return kindOf(a.specifier) === kindOf(b.specifier);
}

/** The last run with imports of the nearest kind. Types may have a run to themselves. */
function runFor(added: Sortable, runs: readonly Run[]): Run {
  const distanceOf = ({ specifier, isType }: Sortable): number =>
    2 * Math.abs(rankOf(specifier) - rankOf(added.specifier)) + Number(isType !== added.isType);
  const distances = runs.map((run) => Math.min(...run.map(distanceOf)));
  return runs[distances.lastIndexOf(Math.min(...distances))] ?? [];
}

/** The slot before the import at `at` of the run. */
function slotIn(run: Run, at: number, added: Sortable, imports: readonly LeadingImport[], habits: ImportHabits): Slot {
  const [above, below] = [run[at - 1], run[at]];
  const first = below ? imports.indexOf(below) : imports.length;
  const index = above ? imports.indexOf(above) + 1 : first;
  const isAtGap = imports[index]?.opensGroup !== false;
  const fitsAbove = above && (!isAtGap || !habits.parts(above, added));
  const fitsBelow = below && !habits.parts(added, below);
  if (fitsBelow && !(fitsAbove && (isAlike(above, added) || !isAlike(below, added))))
    return { index: first, joins: "below" };
  if (fitsAbove) return { index, joins: "above" };
  return { index, joins: isAtGap ? "neither" : "below" };
}

/** By the order of all the imports, or else of the largest part of them that has one. */
function sortedSlot(added: Sortable, imports: readonly LeadingImport[], habits: ImportHabits): Slot {
  const [all, last] = [sortablesIn(imports), imports.at(-1)];
  if (all.length === 0)
    return { index: imports.length, joins: last && habits.parts(last, added) ? "neither" : "above" };
  const group = runFor(added, groupsOf(imports));
  const chunk = runFor(added, chunksOf(imports));
  // A few imports are often in some order by chance.
  const usual = habits.orderOfModules([]);
  const goesByChunks = usual && isSorted<Sortable>(chunk, usual) && !isSorted<Sortable>(all, usual);
  for (const run of goesByChunks ? [chunk] : [all, chunk, group]) {
    const order = habits.orderOfModules(run);
    if (order) return slotIn(run, indexFor<Sortable>(added, run, order), added, imports, habits);
  }
  const at = group.findLastIndex(({ specifier }) => rankOf(specifier) <= rankOf(added.specifier)) + 1;
  return slotIn(group, at, added, imports, habits);
}

/** Where the file's order puts the import, but above any whose loading may call code that needs it. */
export function slotFor(
  added: Sortable,
  imports: readonly LeadingImport[],
  habits: ImportHabits,
  mayCallBack: (specifier: string) => boolean,
): Slot {
  const slot = sortedSlot(added, imports, habits);
  const above = added.isType ? [] : imports.slice(0, slot.index);
  const index = above.findIndex(({ specifier, isType }) => !isType && mayCallBack(specifier));
  return index === -1 ? slot : { index, joins: "below" };
}
