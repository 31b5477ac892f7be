import { resolvePath } from "../../0-base/paths.js";
import { UserError } from "../../0-base/user-error.js";
import { counted } from "../../6-report/text-summary.js";
import { holdsBytes } from "../../7-write/write-file.js";
import { Transaction } from "../../7-write/write.js";
import type { Project } from "../migration/open-project.js";
import type { MigrateOptions } from "../migration/options.js";
import type { Outcome } from "../migration/outcome.js";
import { planMigration, type Plan } from "../migration/plan-migration.js";
import { Plans } from "./plans.js";
import type { CommandRun } from "./run-command.js";
import { Search, type Culprit } from "./search.js";
import { SideEffects } from "./side-effects.js";
import { failureOf, withCulprits } from "./taken-back.js";
import { Trials } from "./trials.js";

export function requireSoundVerifyOptions({ verify, verifyTimeout, dryRun }: MigrateOptions): void {
  if (verify?.trim() === "" || verify?.includes("\0"))
    throw new UserError('--verify needs a command, as in --verify "npm test".');
  if (verify !== undefined && dryRun)
    throw new UserError("--verify has to write the files to test them, and --dry-run writes nothing. Leave one out.");
  if (verifyTimeout === undefined) return;
  if (verify === undefined) throw new UserError("--verify-timeout needs --verify.");
  if (!(verifyTimeout > 0)) throw new UserError("--verify-timeout needs a number of seconds above 0.");
}

/**
 * Writes as much of the migration as the command passes with. Its last run passed on the files that are left.
 * Otherwise this throws a `UserError` that says what state they are in.
 */
export async function migrateVerified(command: string, project: Project, reopen: () => Project): Promise<Outcome> {
  const { cwd } = project.discovery;
  const trials = new Trials(command, project);
  // Before the first run, which may be long, and is of no use if nothing can be written.
  trials.sayPlanning("the migration");
  const plan = await planMigration(project);
  if (plan.changes.length === 0) {
    const notice = "The --verify command was not run, because there is nothing to change.";
    return { ...plan, notices: [...plan.notices, notice], writeErrors: [] };
  }
  trials.requireCommitted(plan.changes);
  const writeErrors = new Transaction(cwd, plan.changes).obstacles();
  if (writeErrors.length > 0) return { ...plan, writeErrors };

  const sideEffects = new SideEffects(project);
  const first = await trials.run([], "before any change");
  if (first.failure) throw failure(`The command ${quoted(trials)} ${first.failure} before any change.`, first);

  const isStale = plan.changes.some(({ file, before }) => !holdsBytes(resolvePath(cwd, file), before?.bytes));
  if (isStale) trials.sayPlanning("again, since files were changed meanwhile");
  const current = isStale ? reopen() : project;
  const found = await search(current, isStale ? await planMigration(current) : plan, trials);
  return {
    ...found.plan,
    sites: withCulprits(found.plan.sites, found.culprits),
    notices: [...found.plan.notices, ...noticesOf(trials, found.culprits), ...sideEffects.notices(found.plan.changes)],
    writeErrors: [],
    verification: { command, runs: trials.runs, flaky: trials.isFlaky, failures: found.culprits.map(failureOf) },
  };
}

async function search(
  project: Project,
  full: Plan,
  trials: Trials,
): Promise<{ plan: Plan; culprits: readonly Culprit[] }> {
  const plans = new Plans(project, full, (count) => trials.sayPlanning(counted(count, "rewrite")));
  const finding = await new Search(plans, trials).run();
  if ("plan" in finding) return finding;

  const control = await trials.run([], "without any change");
  if (control.failure) {
    const what = `The command ${quoted(trials)} passed at first, and now ${control.failure} without any change.`;
    throw failure(`${what} It is flaky, or something else has changed.`, control);
  }
  if (!project.job.todo) {
    const what = `The command ${quoted(trials)} keeps failing, and no rewrite can be shown to be the cause.`;
    throw failure(`${what} It may be flaky.`, finding.setback);
  }
  trials.sayPlanning("without --todo");
  const plain = { ...project, job: { ...project.job, todo: false } };
  const { plan, culprits } = await search(plain, await planMigration(plain), trials);
  const notice = "No --todo comments were written, because the command fails with them.";
  return { plan: { ...plan, notices: [...plan.notices, notice] }, culprits };
}

function noticesOf({ isFlaky, unsteady }: Trials, culprits: readonly Culprit[]): string[] {
  const flaky =
    "The command is flaky: it both passed and failed on the same files. Its last run passed on the files as they " +
    "are now, which proves less than it should.";
  const changing = `The last run passed, but these changed during it, as during the one before: ${unsteady.join(", ")}.`;
  const slow =
    "Rewrites were taken back because the command ran out of time. If it was only slow, as when its first run came " +
    "from a cache, run again with a higher --verify-timeout.";
  return [
    ...(isFlaky ? [flaky] : []),
    ...(unsteady.length > 0 ? [changing] : []),
    ...(culprits.some(({ run }) => run.isTimedOut) ? [slow] : []),
  ];
}

function quoted({ command }: Trials): string {
  return JSON.stringify(command);
}

function failure(what: string, { output, isTimedOut }: CommandRun): UserError {
  const hint = isTimedOut ? " --verify-timeout sets the limit." : "";
  return new UserError(
    `${what} Nothing was written.${hint}\n${output ? `Its output:\n${output}` : "It printed nothing."}`,
  );
}
