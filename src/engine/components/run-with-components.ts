import type { Job, JobResult } from "../../0-model/job.js";
import type { Transform } from "../../4-plan/transform.js";
import { runJob } from "../run.js";
import { reportLeftSites } from "./left-sites.js";
import { verificationNotices } from "./notices.js";
import { errorsOf, openComponents, withModules, withModulesClosed } from "./open-components.js";

/** Runs the job over its own files and the scripts of these components, which are given by their texts. */
export function runWithComponents(
  job: Job,
  transforms: readonly Transform[],
  componentTexts: ReadonlyMap<string, string>,
): JobResult {
  const components = openComponents(componentTexts);
  const result = runJob(withModules(job, components), transforms);
  const texts = withModulesClosed(result.texts, components);
  const wantsTries = !job.only && transforms.some(({ name }) => name === "try-catch");
  const left = reportLeftSites(wantsTries ? components : [], job.cwd);
  const changed = components.filter(({ path }) => texts.has(path));
  return {
    ...result,
    texts,
    sites: [...result.sites, ...left.sites].sort(
      (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line,
    ),
    errors: [...errorsOf(components, job.cwd), ...result.errors, ...left.errors],
    notices: [...result.notices, ...left.notices, ...verificationNotices(changed, job.cwd)],
  };
}
