import { siteId, type JobResult } from "../../0-model/job.js";
import type { FileChange, FileError, SiteReport } from "../../0-model/migration-report.js";
import type { Refusal } from "../../0-model/reasons/index.js";
import { planChanges } from "../../7-write/write-changes.js";
import type { Project } from "./open-project.js";

/** A migration as it would be written, to the byte. */
export interface Plan extends Pick<JobResult, "rewrites" | "routes" | "runtimeImporters"> {
  changes: FileChange[];
  sites: SiteReport[];
  errors: FileError[];
  notices: string[];
}

/** Writes nothing, and may be called more than once for a project. */
export async function planMigration(project: Project): Promise<Plan> {
  const { job, options, transforms, components, discovery, contents, planner } = project;
  job.onProgress?.({ stage: "loading", done: 0, total: job.selected.size });
  const { texts, ...planned } = await planner({
    job,
    transforms: transforms.map(({ name }) => name),
    components,
    mayRunPrettierConfig: options.runPrettierConfig ?? false,
  });
  return { ...planned, changes: planChanges(discovery, contents, texts) };
}

/** What a plan has refused is not analysed again for a part of it. Nor can it then convert, unasked. */
export function settledIn({ sites, rewrites }: Plan): Map<string, Refusal> {
  const settled = new Map<string, Refusal>();
  for (const site of sites)
    if (site.status === "skipped") settled.set(siteId(site), { reason: site.reason, message: site.message });
  for (const site of rewrites.flat()) settled.delete(siteId(site));
  return settled;
}
