import { sortablesIn, type ImportHabits } from "./import-habits.js";
import { groupsOf, type LeadingImport, type Sortable } from "./leading-imports.js";
import { indexFor, kindOf, rankOf } from "./orders.js";

/** Where a new import goes among those that lead the file. */
export interface Slot {
  /** How many of them stay above it. */
  index: number;
  /** Which neighbour it stands next to. With neither, it is a group of its own. */
  joins: "above" | "below" | "neither";
}

/** The group that holds the most imports of the same kind. Types may have a group to themselves. */
function groupFor(
  added: Sortable,
  groups: readonly LeadingImport[][],
  habits: ImportHabits,
): LeadingImport[] | undefined {
  const kind = kindOf(added.specifier);
  const alike = groups.filter((group) => sortablesIn(group).some(({ specifier }) => kindOf(specifier) === kind));
  const sameUse = alike.filter((group) => group.some(({ isType }) => isType === added.isType));
  const unparted = (group: LeadingImport[]): boolean =>
    sortablesIn(group).some(({ specifier }) => {
      const [above, below] = [specifier, added.specifier].sort((a, b) => rankOf(a) - rankOf(b)).map(kindOf);
      return above && below && !habits.parts(above, below);
    });
  const distance = (group: LeadingImport[]): number =>
    Math.min(...sortablesIn(group).map(({ specifier }) => Math.abs(rankOf(specifier) - rankOf(added.specifier))));
  const nearest = Math.min(...groups.map(distance));
  return sameUse.at(-1) ?? alike.at(-1) ?? groups.findLast((group) => distance(group) === nearest && unparted(group));
}

/** After the last import that is no nearer to the file. */
function indexByKind(added: Sortable, imports: readonly LeadingImport[]): number {
  const effects = imports.findIndex(({ firstName }) => firstName !== undefined);
  const last = imports.findLastIndex(
    ({ specifier, firstName }) => firstName !== undefined && rankOf(specifier) <= rankOf(added.specifier),
  );
  return Math.max(last + 1, effects === -1 ? imports.length : effects);
}

function sortedSlot(added: Sortable, imports: readonly LeadingImport[], habits: ImportHabits): Slot {
  const group = groupFor(added, groupsOf(imports), habits);
  if (!group) {
    const index = indexByKind(added, imports);
    const isInGroup = imports[index]?.opensGroup === false || sortablesIn(imports).length === 0;
    return { index, joins: isInGroup ? "above" : "neither" };
  }
  const sortables = sortablesIn(group);
  const order = habits.orderOfModules(sortables);
  const at = order ? indexFor<Sortable>(added, sortables, order) : indexByKind(added, sortables);
  const above = sortables[at - 1];
  return above
    ? { index: imports.indexOf(above) + 1, joins: "above" }
    : { index: imports.indexOf(sortables[0] as LeadingImport), joins: "below" };
}

/**
 * Where the file's order puts the import, but above any that may lead back to the file: in a cycle, its functions can
 * be called before its later imports have run.
 */
export function slotFor(
  added: Sortable,
  imports: readonly LeadingImport[],
  habits: ImportHabits,
  mayLeadBack: (specifier: string) => boolean,
): Slot {
  const slot = sortedSlot(added, imports, habits);
  const above = added.isType ? [] : imports.slice(0, slot.index);
  const index = above.findIndex(({ specifier, isType }) => !isType && mayLeadBack(specifier));
  return index === -1 ? slot : { index, joins: "below" };
}
