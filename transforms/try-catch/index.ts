import type { Refusal } from "../../src/0-model/reasons/index.js";
import { findAll } from "../../src/3-analyse/syntax/tree.js";
import type { LocalTransform, Rewrite } from "../../src/4-plan/transform.js";
import { obstacleIn } from "./obstacles.js";
import { rewrite } from "./rewrite.js";
import { describeSite, isTryCatch, type Choices, type TryCatchStatement, type TrySite } from "./site.js";
import { stagesFor, type Stages } from "./stages/stages.js";
import { causeOf } from "./types/causes.js";

const plainest: Choices = {
  returnType: "where-needed",
  capture: false,
  lift: "where-tidy",
  merge: true,
  keepAny: false,
};

const returnTypes = ["where-needed", "outside", "copied", "never", "always", "outside-in-parts", "inferred"] as const;
const lifts = ["where-tidy", "all", "restated", "restated-first"] as const;

/** Tried in turn until one type-checks. Those that come out the same as an earlier one cost nothing. */
const variations: Partial<Choices>[] = [
  {},
  ...returnTypes.flatMap((returnType) => lifts.map((lift) => ({ capture: true, returnType, lift }))),
  { capture: true, returnType: "always", lift: "all", merge: false, keepAny: true },
  { capture: true, returnType: "never", lift: "none", keepAny: true },
];

function* attempts(site: TrySite, stages: Stages | undefined): Generator<Rewrite | Refusal, undefined> {
  // Our compiler keeps narrowing in closures where one before 5.4 does not, so there the check cannot be the guide.
  const capture = site.file.isChecked && site.file.version < 504;
  for (const variation of variations) yield rewrite(site, { ...plainest, capture, ...variation }, stages);
}

function* startingWith(first: Rewrite, rest: Iterable<Rewrite | Refusal>): Generator<Rewrite> {
  yield first;
  for (const attempt of rest) if (!("reason" in attempt)) yield attempt;
}

/** The rewrites that a type check can vouch for, or the doubt about them all. Each is made only when asked for. */
function rewrites(site: TrySite): Refusal | Iterable<Rewrite> {
  const stages = stagesFor(site);
  if (stages && "reason" in stages) return stages;
  const remaining = attempts(site, stages);
  let doubt: Refusal | undefined;
  for (let attempt = remaining.next().value; attempt; attempt = remaining.next().value) {
    if (!("reason" in attempt)) return startingWith(attempt, remaining);
    doubt ??= attempt;
  }
  return doubt ?? [];
}

export const tryCatchTransform: LocalTransform = {
  kind: "local",
  name: "try-catch",
  hint: /\bcatch\b/,
  knowsComponents: true,
  findSites: (source) => findAll(source, isTryCatch),
  plan(statement, file) {
    const site = describeSite(statement as TryCatchStatement, file);
    return obstacleIn(site) ?? rewrites(site);
  },
  explain: (statement, file, errors) => causeOf(describeSite(statement as TryCatchStatement, file), errors),
};
