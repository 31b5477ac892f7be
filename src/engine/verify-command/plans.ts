import { createHash } from "node:crypto";
import { relativePath, resolvePath } from "../../0-base/paths.js";
import { siteId } from "../../0-model/job.js";
import type { ConvertedSite, FileChange } from "../../0-model/migration-report.js";
import type { Refusal } from "../../0-model/reasons/index.js";
import { isFunctionSite } from "../../6-report/function-counts.js";
import type { Project } from "../migration/open-project.js";
import { planMigration, settledIn, type Plan } from "../migration/plan-migration.js";

/** What can be taken back on its own: one try statement, or one function with its family. */
export type Rewrite = readonly ConvertedSite[];

const mostPlansKept = 8;

/** The same for changes that give the same files. */
export function fingerprintOf(changes: readonly FileChange[]): string {
  const hash = createHash("sha256");
  for (const { file, after } of changes) hash.update(`${file}\0${after.bytes.length}\0`).update(after.bytes);
  return hash.digest("hex");
}

/** Plans of one project, each with only some of the rewrites of its full plan. */
export class Plans {
  /** Each stands after those without which it has no effect, so that the last one added is the one to blame. */
  readonly rewrites: readonly Rewrite[];
  private readonly settled: ReadonlyMap<string, Refusal>;
  private readonly recent = new Map<string, Plan>();

  constructor(
    private readonly project: Project,
    readonly full: Plan,
    private readonly onPlanning: (count: number) => void,
  ) {
    const rank = (rewrite: Rewrite): number => Number(this.isChosenTry(rewrite));
    this.rewrites = full.rewrites.toSorted((a, b) => rank(a) - rank(b));
    this.settled = settledIn(full);
  }

  /** The project's files must be as they were when it was opened. */
  async with(rewrites: readonly Rewrite[]): Promise<Plan> {
    const wanted = new Set(rewrites);
    const left = this.rewrites.filter((rewrite) => !wanted.has(rewrite));
    if (left.length === 0) return this.full;
    const ids = left.flat().map(siteId);
    const key = ids.join("\0");
    const plan = this.recent.get(key) ?? (await this.planWithout(ids, wanted.size));
    this.recent.delete(key);
    this.recent.set(key, plan);
    for (const old of [...this.recent.keys()].slice(0, -mostPlansKept)) this.recent.delete(old);
    return plan;
  }

  /** Whether it has an effect only once a function that it calls is converted. */
  isDependent(rewrite: Rewrite): boolean {
    return this.isChosenTry(rewrite) || rewrite.every(({ passesOnOnly }) => passesOnOnly);
  }

  /** Under --only, a try statement converts only where it calls a converted function. */
  private isChosenTry(rewrite: Rewrite): boolean {
    return this.project.job.only !== undefined && !rewrite.some(isFunctionSite);
  }

  /** The runtime files that a plan creates or upgrades. */
  runtimesOf({ changes, runtimeImporters }: Plan): FileChange[] {
    return changes.filter(({ file }) => runtimeImporters.has(resolvePath(this.project.job.cwd, file)));
  }

  /** Whether a rewrite stands in a file that the full plan has import this runtime file. */
  needs(rewrite: Rewrite, runtime: FileChange): boolean {
    const { cwd } = this.project.job;
    const importers = this.full.runtimeImporters.get(resolvePath(cwd, runtime.file)) ?? [];
    return [...importers].some((path) => rewrite.some(({ file }) => file === relativePath(cwd, path)));
  }

  private planWithout(ids: readonly string[], count: number): Promise<Plan> {
    this.onPlanning(count);
    const heldBack = new Map(this.settled);
    for (const id of ids) heldBack.set(id, { reason: "verify-failed" });
    return planMigration({ ...this.project, job: { ...this.project.job, heldBack } });
  }
}
