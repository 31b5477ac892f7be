import { isComponentWithScripts } from "../../0-base/file-kinds.js";
import { resolvePath } from "../../0-base/paths.js";
import { readText, type FileContent } from "../../0-base/read.js";
import type { Job } from "../../0-model/job.js";
import type { FileError } from "../../0-model/migration-report.js";
import { chooseTarget } from "../../1-discover/choose-target.js";
import { loadConfig } from "../../1-discover/config/load.js";
import { idleGlobNotices, unreadConfigNotices } from "../../1-discover/config/passed-over.js";
import { discover, type Discovery } from "../../1-discover/discover.js";
import { readSources } from "../../1-discover/read-sources.js";
import { repairEarlierRuns } from "../../7-write/repair.js";
import type { Planner } from "../planner/plan-texts.js";
import { chosenTransforms, type Chosen } from "./chosen-transforms.js";
import type { MigrateOptions } from "./options.js";

/** A project as it was read, and what is asked of it. */
export interface Project {
  options: MigrateOptions;
  discovery: Discovery;
  contents: ReadonlyMap<string, FileContent>;
  /** The text of each selected file that holds scripts among other things. */
  components: ReadonlyMap<string, string>;
  transforms: Chosen;
  job: Job;
  planner: Planner;
  errors: FileError[];
  notices: string[];
}

/** Does not load the compiler. What it repairs of earlier runs is added to `repairs`, even if it then throws. */
export function openProject(options: MigrateOptions, planner: Planner, repairs: string[]): Project {
  const { dryRun = false, todo = false, publicApi = false, only, onProgress } = options;
  const folder = options.cwd ?? process.cwd();
  const config = loadConfig(folder);
  const transforms = chosenTransforms(options, config.transforms);
  const ignore = [...config.ignore, ...(options.ignore ?? [])];
  const findFiles = (): Discovery => discover({ cwd: folder, paths: options.paths, ignore, selectComponents: true });
  let discovery = findFiles();
  repairs.push(...repairEarlierRuns(discovery, dryRun));
  // A repair can add or remove a runtime file.
  if (repairs.length > 0 && !dryRun) discovery = findFiles();
  const { cwd } = discovery;
  const oversights = [...unreadConfigNotices(discovery), ...idleGlobNotices(options.ignore ?? [], discovery)];
  const sources = readSources(discovery);
  const [scripts, components] = [new Map<string, string>(), new Map<string, string>()];
  for (const [file, { text }] of sources.contents)
    (isComponentWithScripts(file) ? components : scripts).set(file, text);

  const { target, targetIsOpen, runtime, notices } = chooseTarget({
    ...discovery,
    texts: scripts,
    target: options.target ?? config.target,
    runtime: options.runtime ?? config.runtime,
  });

  return {
    options,
    discovery,
    contents: sources.contents,
    components,
    transforms,
    planner,
    job: {
      cwd,
      selected: scripts,
      surrounding: discovery.surrounding,
      roots: discovery.roots,
      publicApi,
      readText,
      project: options.project === undefined ? undefined : resolvePath(cwd, options.project),
      runtime,
      target,
      targetIsOpen,
      keepThrowing: config.keepThrowing,
      only,
      series: options.verify !== undefined || options.commit ? {} : undefined,
      todo,
      onProgress,
    },
    errors: [...discovery.errors, ...sources.errors],
    notices: [...oversights, ...notices, ...sources.notices],
  };
}
