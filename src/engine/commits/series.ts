import { groupBy } from "../../0-base/group-by.js";
import { dirname, resolvePath } from "../../0-base/paths.js";
import { siteId } from "../../0-model/job.js";
import type { ConvertedSite, FileChange } from "../../0-model/migration-report.js";
import { isOwnText } from "../../0-model/runtime-marker.js";
import type { Project } from "../migration/open-project.js";
import { planMigration, settledIn, type Plan } from "../migration/plan-migration.js";
import { familiesInRounds, type Family } from "./families.js";

/** One commit. The `before` of each change is what the earlier steps left. */
export interface Step {
  kind: "runtime" | "folder" | "family" | "rest";
  name: string;
  sites: ConvertedSite[];
  changes: FileChange[];
}

/** Cuts a plan into steps. The code after each is that of a smaller plan, which is verified like any other. */
class Series {
  readonly steps: Step[] = [];
  private readonly final: ReadonlyMap<string, FileChange>;
  private readonly current = new Map<string, FileChange["before"]>();
  private readonly told = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly full: Plan,
  ) {
    this.final = new Map(full.changes.map((change) => [change.file, change]));
    for (const { file, before } of full.changes) this.current.set(file, before);
  }

  async cut(): Promise<void> {
    const { full } = this;
    this.add(
      "runtime",
      "",
      full.changes.filter((change) => this.isSupport(change)),
      full,
    );
    const rounds = familiesInRounds(full);
    // The last of these plans is the whole one, without the comments that --todo leaves.
    const planAfter = async (done: number): Promise<Plan> => {
      if (done === rounds.length && !this.project.job.todo) return full;
      const message = `planning step ${done + 1} of ${rounds.length + 1}; nothing is written yet`;
      this.project.options.onProgress?.({ stage: "commit", done, total: rounds.length + 1, message });
      return this.planWithout(rounds.slice(done).flat());
    };
    const local = await planAfter(0);
    for (const [folder, changes] of groupBy(this.changesTo(local), ({ file }) => dirname(file)))
      this.add("folder", folder, changes, local);
    for (const [index, families] of rounds.entries()) this.addRound(families, await planAfter(index + 1));
    this.add("rest", "", this.changesTo(full), full);
  }

  /** A runtime file, or a config that has to list one. */
  private isSupport({ file, before }: FileChange): boolean {
    return !before || isOwnText(before.text) || !this.project.contents.has(resolvePath(this.project.job.cwd, file));
  }

  private planWithout(families: readonly Family[]): Promise<Plan> {
    const heldBack = settledIn(this.full);
    for (const site of families.flatMap(({ sites }) => sites)) heldBack.set(siteId(site), { reason: "verify-failed" });
    return planMigration({ ...this.project, job: { ...this.project.job, todo: false, heldBack } });
  }

  /** None if the plan needs a file that the whole one leaves alone. A later step then takes its rewrites. */
  private changesTo({ changes }: Plan): FileChange[] {
    if (!changes.every(({ file }) => this.final.has(file))) return [];
    const wanted = new Map(changes.map(({ file, after }) => [file, after]));
    return [...this.final.values()].flatMap((change) => {
      const after = this.isSupport(change) ? undefined : (wanted.get(change.file) ?? change.before);
      return after && after.text !== this.current.get(change.file)?.text ? [{ file: change.file, after }] : [];
    });
  }

  private addRound(families: readonly Family[], plan: Plan): void {
    const byFamily = groupBy(this.changesTo(plan), ({ file }) => families.find(({ files }) => files.has(file)));
    // Without knowing whose change it is, only the round as a whole is sure to compile.
    if (byFamily.has(undefined))
      return this.add("family", families.map(({ name }) => name).join(", "), [...byFamily.values()].flat(), plan);
    for (const family of families) this.add("family", family.name, byFamily.get(family) ?? [], plan);
  }

  private add(kind: Step["kind"], name: string, wanted: readonly FileChange[], plan: Plan): void {
    if (wanted.length === 0) return;
    const changes = wanted.map(({ file, after }) => ({ file, before: this.current.get(file), after }));
    const files = new Set(changes.map(({ file }) => file));
    const sites = plan.rewrites.flat().filter((site) => files.has(site.file) && !this.told.has(siteId(site)));
    for (const site of sites) this.told.add(siteId(site));
    for (const { file, after } of changes) this.current.set(file, after);
    this.steps.push({ kind, name, sites, changes });
  }
}

/** The project's files must be as they were when it was opened. The steps add up to the plan, to the byte. */
export async function seriesOf(project: Project, plan: Plan): Promise<Step[]> {
  const series = new Series(project, plan);
  await series.cut();
  return series.steps;
}
