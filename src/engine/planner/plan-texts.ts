import type { Job, JobResult } from "../../0-model/job.js";
import type { Chosen } from "../migration/chosen-transforms.js";

export interface PlanRequest {
  job: Job;
  transforms: Chosen[number]["name"][];
  /** The text of each selected file that holds scripts among other things. */
  components: ReadonlyMap<string, string>;
  mayRunPrettierConfig: boolean;
}

/** Plain data, which can pass from one thread to another. */
export type PlannedTexts = Omit<JobResult, "mayLeadBack">;

export type Planner = (request: PlanRequest) => Promise<PlannedTexts>;

/** All the work that needs the compiler. Writes nothing. Every step that shapes the text belongs here. */
export const planTexts: Planner = async ({ job, transforms, components, mayRunPrettierConfig }) => {
  // Loading the compiler takes a while, so a mistake in the options is reported before it.
  const [{ runWithComponents }, { transformsByName }, { formatChanges }] = await Promise.all([
    import("../components/run-with-components.js"),
    import("../../../transforms/index.js"),
    import("../../4-plan/formatting/format-changes.js"),
  ]);
  const result = runWithComponents(
    job,
    transforms.map((name) => transformsByName[name]),
    components,
  );
  const { texts, notices } = await formatChanges(job, result, mayRunPrettierConfig);
  const { sites, rewrites, routes, runtimeImporters, errors } = result;
  return { texts, sites, rewrites, routes, runtimeImporters, errors, notices: [...result.notices, ...notices] };
};
