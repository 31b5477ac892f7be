import { isComponentWithScripts } from "../0-base/file-kinds.js";
import { resolvePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { requireKnownOptions, type OptionKinds } from "../0-base/script-options.js";
import { UserError } from "../0-base/user-error.js";
import type { Progress } from "../0-model/job.js";
import type { MigrationReport, SiteReport } from "../0-model/migration-report.js";
import type { Target } from "../0-model/targets/target.js";
import { transforms as available } from "../0-model/transforms.js";
import { chooseTarget } from "../1-discover/choose-target.js";
import { loadConfig } from "../1-discover/config/load.js";
import { idleGlobNotices, unreadConfigNotices } from "../1-discover/config/passed-over.js";
import { discover, type Discovery } from "../1-discover/discover.js";
import { readSources } from "../1-discover/read-sources.js";
import { repairEarlierRuns } from "../7-write/repair.js";
import { refuseUncommitted } from "../7-write/uncommitted.js";
import { planChanges } from "../7-write/write-changes.js";
import { writeMigration } from "../7-write/write-migration.js";

/** An option that is given wins over the project's config. */
export interface MigrateOptions {
  /** What paths are relative to, in the options and in the report. The process's working folder by default. */
  cwd?: string;
  /** Files, folders or globs. The whole of `cwd` by default. */
  paths?: readonly string[];
  /** Report the changes without writing them. */
  dryRun?: boolean;
  /** Names of transforms. They run in their own fixed order. */
  transforms?: readonly string[];
  /** Convert just these functions, each as `name` or `Class.method`, with their families and their calls. */
  only?: readonly string[];
  /** The name of the Result library to write for. The bundled runtime by default. */
  target?: string | Target;
  /** Where the runtime file goes, or a specifier to import instead. */
  runtime?: string;
  /** The tsconfig to use, instead of the one that each file belongs to. */
  project?: string;
  /** Globs of files to leave as they are, beside those that the config names. */
  ignore?: readonly string[];
  /** Also convert exported functions whose callers may be out of sight. */
  publicApi?: boolean;
  /** Leave a comment with the reason at each site left alone. */
  todo?: boolean;
  /** Also rewrite files that have uncommitted changes. */
  allowDirty?: boolean;
  onProgress?: (progress: Progress) => void;
}

const optionKinds: OptionKinds<MigrateOptions> = {
  cwd: "string",
  paths: "strings",
  dryRun: "boolean",
  transforms: "strings",
  only: "strings",
  target: "target",
  runtime: "string",
  project: "string",
  ignore: "strings",
  publicApi: "boolean",
  todo: "boolean",
  allowDirty: "boolean",
  onProgress: "function",
};

/**
 * Migrates a project. Files that cannot be read, parsed or written are listed in the report's `errors`.
 * Rejects with a `UserError`, having written nothing, when the options or the project rule out the whole run.
 */
export async function migrate(options: MigrateOptions = {}): Promise<MigrationReport> {
  requireKnownOptions(options, optionKinds);
  const repairs: string[] = [];
  try {
    return await runMigration(options, repairs);
  } catch (error) {
    // There will be no report, and the user must still hear that files were repaired.
    throw error instanceof UserError && repairs.length > 0
      ? new UserError([...repairs, error.message].join("\n"))
      : error;
  }
}

async function runMigration(options: MigrateOptions, repairs: string[]): Promise<MigrationReport> {
  const { dryRun = false, todo = false, only, onProgress } = options;
  const folder = options.cwd ?? process.cwd();
  const config = loadConfig(folder);
  const wanted = chooseTransforms(options.transforms?.length ? options.transforms : (config.transforms ?? []));
  const chosen = only ? transformsForOnly(only, wanted, options.transforms ?? []) : wanted;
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

  const { target, runtime, notices } = chooseTarget({
    ...discovery,
    texts: scripts,
    target: options.target ?? config.target,
    runtime: options.runtime ?? config.runtime,
  });

  onProgress?.({ stage: "loading", done: 0, total: scripts.size });
  // Loading the compiler takes a while, so a mistake in the options is reported before it.
  const [{ runJob }, { transformsByName }] = await Promise.all([
    import("./run.js"),
    import("../../transforms/index.js"),
  ]);
  const result = runJob(
    {
      cwd,
      selected: scripts,
      surrounding: discovery.surrounding,
      roots: discovery.roots,
      publicApi: options.publicApi ?? false,
      readText,
      project: options.project === undefined ? undefined : resolvePath(cwd, options.project),
      runtime,
      target,
      keepThrowing: config.keepThrowing,
      only,
      todo,
      onProgress,
    },
    chosen.map(({ name }) => transformsByName[name]),
  );

  const { reportComponents } = await import("./components.js");
  const leftOut = reportComponents(
    !only && chosen.some(({ name }) => name === "try-catch") ? components : new Map(),
    cwd,
  );

  const changes = planChanges(discovery, sources.contents, result.texts);
  if (!dryRun && !options.allowDirty) {
    const files = changes.map(({ file }) => resolvePath(cwd, file));
    refuseUncommitted(cwd, files);
  }
  const writeErrors = dryRun ? [] : await writeMigration(discovery, changes);
  return {
    version: 1,
    dryRun,
    written: !dryRun && changes.length > 0 && writeErrors.length === 0,
    filesRead: sources.contents.size,
    sites: [...result.sites, ...leftOut.sites].sort(byFile),
    changes,
    errors: [...discovery.errors, ...sources.errors, ...result.errors, ...leftOut.errors, ...writeErrors],
    notices: [...repairs, ...oversights, ...notices, ...sources.notices, ...result.notices, ...leftOut.notices],
  };
}

function byFile(a: SiteReport, b: SiteReport): number {
  return Number(a.file > b.file) - Number(a.file < b.file);
}

type Chosen = (typeof available)[number][];

/** Throw-to-result, and try-catch for the handlers of what it converts, unless that one is switched off. */
function transformsForOnly(only: readonly string[], wanted: Chosen, given: readonly string[]): Chosen {
  if (only.length === 0 || only.includes("")) throw new UserError("--only needs the name of a function.");
  const isPossible =
    given.includes("throw-to-result") && given.every((name) => name === "throw-to-result" || name === "try-catch");
  if (given.length > 0 && !isPossible)
    throw new UserError("--only runs throw-to-result, with or without try-catch. Leave out --transform.");
  return available.filter(
    (each) => each.name === "throw-to-result" || (each.name === "try-catch" && wanted.includes(each)),
  );
}

function chooseTransforms(names: readonly string[]): Chosen {
  const valid: string[] = available.map(({ name }) => name);
  const unknown = names.find((name) => !valid.includes(name));
  if (unknown !== undefined) {
    throw new UserError(`Unknown transform "${unknown}". The transforms are: ${valid.join(", ")}.`);
  }
  return available.filter(({ name, byDefault }) => (names.length > 0 ? names.includes(name) : byDefault));
}
