import { groupBy } from "../0-base/group-by.js";
import { declaredDependencies } from "../0-base/packages.js";
import { dirname, isInside } from "../0-base/paths.js";
import type { Document } from "../4-plan/edits/document.js";
import type { Workspace } from "./workspace.js";

/**
 * The documents by package, each package before those that it depends on: its catch clauses are then converted by
 * the time that a function which it calls is. Packages that one tsconfig compiles together stay together.
 */
export function packageGroups({ documents, packages, units }: Workspace): Document[][] {
  const groups = groupBy(documents.values(), ({ path }) => {
    const { folder } = packages.of(path);
    const { config } = units.of(path);
    return config && isInside(dirname(config.path), folder) ? dirname(config.path) : folder;
  });
  const homes = [...groups.values()].map((group) => ({ group, home: packages.of((group[0] as Document).path) }));
  const ordered = new Set<Document[]>();
  const entered = new Set<Document[]>();
  const add = ({ group, home }: (typeof homes)[number]): void => {
    if (entered.has(group)) return;
    entered.add(group);
    const { name } = home.manifest;
    for (const other of homes) if (name && name in declaredDependencies(other.home)) add(other);
    ordered.add(group);
  };
  homes.forEach(add);
  return [...ordered];
}
