import { resolvePath } from "../../0-base/paths.js";
import { readBytes } from "../../0-base/read.js";
import { UserError } from "../../0-base/user-error.js";
import type { CommitReport } from "../../0-model/migration-report.js";
import type { Discovery } from "../../1-discover/discover.js";
import { counted } from "../../6-report/text-summary.js";
import { withSignalsHeld } from "../../7-write/interruption.js";
import { listedFiles, Repository } from "../../7-write/repository.js";
import { takeBack } from "../../7-write/take-back.js";
import { uncommittedAround, uncommittedFiles } from "../../7-write/uncommitted.js";
import { writeMigration } from "../../7-write/write-migration.js";
import { Transaction } from "../../7-write/write.js";
import type { Project } from "../migration/open-project.js";
import type { Outcome } from "../migration/outcome.js";
import { isConventional, messageOf } from "./messages.js";
import { seriesOf, type Step } from "./series.js";

/** Throws, before anything is planned, unless commits can be made here. */
export function repositoryFor({ options, discovery }: Project): Repository {
  if (options.allowDirty) throw new UserError("--commit needs a clean tree, so it does not go with --allow-dirty.");
  const repository = new Repository(discovery.cwd);
  if (!options.dryRun) repository.requireReady();
  return repository;
}

/** Why the step was not committed, if it was not. Its rewrites are then out of the files again. */
async function commitStep(
  step: Step,
  message: string,
  discovery: Discovery,
  repository: Repository,
): Promise<string | undefined> {
  const { cwd } = discovery;
  const files = step.changes.map(({ file }) => resolvePath(cwd, file));
  const edited = uncommittedFiles(files);
  if (edited.length > 0) return `a hook or someone else has changed files that it needs:${listedFiles(edited, cwd)}`;
  // A hook may have reformatted a file for an earlier commit. It will do so again.
  const changes = step.changes.map((change) => {
    const bytes = readBytes(resolvePath(cwd, change.file));
    return change.before && bytes ? { ...change, before: { ...change.before, bytes } } : change;
  });
  const journal = new Transaction(cwd, changes);
  const errors = await writeMigration(discovery, changes);
  if (errors.length > 0)
    return `a file could not be written:${errors.map((error) => `\n  ${error.file}: ${error.message}`).join("")}`;
  return withSignalsHeld(async (isInterrupted) => {
    const output = await repository.commit(files, message);
    if (output === undefined) return (await isInterrupted()) ? "the run was interrupted just after it." : undefined;
    const { entangled } = takeBack(journal, cwd);
    const kept = entangled.length > 0 ? "\nIts rewrites are still in the files, since they were edited meanwhile." : "";
    if (await isInterrupted()) return `the run was interrupted.${kept}`;
    return `git or one of its hooks refused it.${kept}\n${output ? `Its output:\n${output}` : "It printed nothing."}`;
  });
}

/** Writes a plan as commits. When one cannot be made, this throws a `UserError`, and those before it stay. */
export async function commitMigration(project: Project, outcome: Outcome, repository: Repository): Promise<Outcome> {
  const { discovery, options } = project;
  const { cwd } = discovery;
  if (outcome.changes.length === 0 || outcome.writeErrors.length > 0) return { ...outcome, commits: [] };
  repository.requireCommittable(outcome.changes.map(({ file }) => resolvePath(cwd, file)));
  const steps = await seriesOf(project, outcome);
  // Asked of the whole plan, so that a file which has changed since it was read is not written over.
  const writeErrors = options.dryRun ? [] : new Transaction(cwd, outcome.changes).obstacles();
  if (writeErrors.length > 0) return { ...outcome, writeErrors, commits: [] };

  const hasPrefix = isConventional(repository.recentSubjects);
  const commits: CommitReport[] = [];
  for (const step of steps) {
    const { subject, message } = messageOf(step, hasPrefix);
    const files = step.changes.map(({ file }) => file);
    if (!options.dryRun) {
      const place = `${commits.length + 1} of ${steps.length}`;
      options.onProgress?.({
        stage: "commit",
        done: commits.length,
        total: steps.length,
        message: `${place}: ${subject}`,
      });
      const before = repository.head;
      const cause = await commitStep(step, message, discovery, repository);
      const made = commits.length + Number(repository.head !== before);
      if (cause)
        throw new UserError(
          `Stopped at commit ${place}, "${subject}", because ${cause}\n${stateAfter(made, repository, cwd)}`,
        );
    }
    commits.push({ subject, files, ...(!options.dryRun && { hash: repository.head }) });
  }
  const dirty = options.dryRun ? [] : uncommittedAround(repository.root);
  const notices =
    dirty.length > 0 ? [`A hook or the --verify command left ${counted(dirty.length, "uncommitted file")}.`] : [];
  return { ...outcome, commits, notices: [...outcome.notices, ...notices] };
}

function stateAfter(made: number, repository: Repository, cwd: string): string {
  const dirty = uncommittedAround(repository.root);
  const history =
    made === 0 ? "No commit was made." : `${counted(made, "commit")} made so far will stay; run again to go on.`;
  return `${history} ${dirty.length === 0 ? "The tree is clean." : `These are uncommitted:${listedFiles(dirty, cwd)}`}`;
}
