import { resolvePath } from "../0-base/paths.js";
import { requireKnownOptions } from "../0-base/script-options.js";
import { UserError } from "../0-base/user-error.js";
import type { MigrationReport } from "../0-model/migration-report.js";
import { refuseUncommitted } from "../7-write/uncommitted.js";
import { writeMigration } from "../7-write/write-migration.js";
import { commitMigration, repositoryFor } from "./commits/commit-migration.js";
import { openProject, type Project } from "./migration/open-project.js";
import { optionKinds, type MigrateOptions } from "./migration/options.js";
import type { Outcome } from "./migration/outcome.js";
import { planMigration } from "./migration/plan-migration.js";
import { planTexts, type Planner } from "./planner/plan-texts.js";
import { migrateVerified, requireSoundVerifyOptions } from "./verify-command/verify.js";

export type { MigrateOptions };

/**
 * Migrates a project. Files that cannot be read, parsed or written are listed in the report's `errors`.
 * Rejects with a `UserError`, having written nothing, when the options or the project rule out the whole run.
 * With `verify`, the error says what state the files are in.
 */
export function migrate(options: MigrateOptions = {}): Promise<MigrationReport> {
  return migrateWith(planTexts, options);
}

export async function migrateWith(planner: Planner, options: MigrateOptions): Promise<MigrationReport> {
  requireKnownOptions(options, optionKinds);
  const repairs: string[] = [];
  try {
    return await runMigration(options, planner, repairs);
  } catch (error) {
    // There will be no report, and the user must still hear that files were repaired.
    throw error instanceof UserError && repairs.length > 0
      ? new UserError([...repairs, error.message].join("\n"))
      : error;
  }
}

async function runMigration(options: MigrateOptions, planner: Planner, repairs: string[]): Promise<MigrationReport> {
  const { dryRun = false, verify } = options;
  requireSoundVerifyOptions(options);
  const project = openProject(options, planner, repairs);
  const repository = options.commit ? repositoryFor(project) : undefined;
  const planned =
    verify === undefined
      ? await migratePlainly(project)
      : await migrateVerified(verify, project, () => openProject(options, planner, repairs));
  const outcome = repository ? await commitMigration(project, planned, repository) : planned;
  const { changes, sites, routes, errors, notices, writeErrors, verification, commits } = outcome;
  return {
    version: 1,
    dryRun,
    written: !dryRun && changes.length > 0 && writeErrors.length === 0,
    filesRead: project.contents.size,
    sites,
    changes,
    errors: [...project.errors, ...errors, ...writeErrors],
    notices: [...repairs, ...project.notices, ...notices],
    ...(verification && { verification }),
    ...(commits && { commits }),
    routes,
  };
}

async function migratePlainly(project: Project): Promise<Outcome> {
  const { options, discovery } = project;
  const plan = await planMigration(project);
  if (options.dryRun || options.commit) return { ...plan, writeErrors: [] };
  if (!options.allowDirty) {
    const files = plan.changes.map(({ file }) => resolvePath(discovery.cwd, file));
    refuseUncommitted(discovery.cwd, files);
  }
  return { ...plan, writeErrors: await writeMigration(discovery, plan.changes) };
}
