import { siteId } from "../../0-model/job.js";
import type { ConvertedSite, Route } from "../../0-model/migration-report.js";
import { isFunctionSite } from "../../6-report/function-counts.js";
import type { Plan } from "../migration/plan-migration.js";

/** A function that throws, with those that share its signature. */
export interface Family {
  name: string;
  sites: readonly ConvertedSite[];
  /** The files that converting it may change, through the functions that pass its errors on too. */
  files: ReadonlySet<string>;
}

function familiesOf({ rewrites, routes }: Plan): Family[] {
  const routeAt = new Map(routes.flatMap((route) => route.members.map((member) => [siteId(member), route] as const)));
  // One that only passes errors on converts of itself, along with the first of them.
  const throwing = rewrites.filter((sites) => sites.some((site) => isFunctionSite(site) && !site.passesOnOnly));
  return throwing.map((sites) => {
    const reached = new Set<Route>(sites.flatMap((site) => routeAt.get(siteId(site)) ?? []));
    for (const { calls } of reached)
      for (const route of calls.map(({ caller }) => caller && routeAt.get(siteId(caller))))
        if (route) reached.add(route);
    const places = [
      ...sites,
      ...[...reached].flatMap(({ members, relatives, calls }) => [...members, ...relatives, ...calls]),
    ];
    const name = sites.find(({ passesOnOnly }) => !passesOnOnly)?.name ?? "a function";
    return { name, sites, files: new Set(places.map(({ file }) => file)) };
  });
}

/** Each state of the code costs a plan. Families that have no file in common can share one. */
export function familiesInRounds(plan: Plan): Family[][] {
  const rounds: Family[][] = [];
  const roundsUsed = new Map<string, number>();
  for (const family of familiesOf(plan)) {
    const round = [...family.files].reduce((latest, file) => Math.max(latest, roundsUsed.get(file) ?? 0), 0);
    (rounds[round] ??= []).push(family);
    for (const file of family.files) roundsUsed.set(file, round + 1);
  }
  return rounds;
}
