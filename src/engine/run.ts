import { isTestFile } from "../0-base/file-kinds.js";
import { groupBy } from "../0-base/group-by.js";
import { relativePath } from "../0-base/paths.js";
import type { Job, JobResult } from "../0-model/job.js";
import type { FileError, SiteReport } from "../0-model/migration-report.js";
import { suppressionWord } from "../0-model/suppressions.js";
import { syntaxErrorIn } from "../2-load/syntax-errors.js";
import type { Document } from "../4-plan/edits/document.js";
import { unfoldBlocks } from "../4-plan/formatting/unfold-blocks.js";
import { WaysBack } from "../4-plan/imports/order/ways-back.js";
import { isLeftOutOfPackage } from "../4-plan/imports/placement/shipments.js";
import { withFileListed } from "../4-plan/imports/runtime-listing.js";
import { restoreDisplacedIgnores } from "../4-plan/requests/displaced-ignores.js";
import { idleIgnoreNotices } from "../4-plan/requests/idle-ignores.js";
import { isIgnoredFile } from "../4-plan/requests/ignored-sites.js";
import { unmatchedEntryNotices } from "../4-plan/requests/keep-throwing.js";
import { idleNameNotices, requireKnownNames } from "../4-plan/requests/only-names.js";
import type { Transform } from "../4-plan/transform.js";
import { isFunctionSite } from "../6-report/function-counts.js";
import { limitedTo, triesAroundConverted, type ChosenTries } from "./chosen-tries.js";
import { Compilers } from "./compilers.js";
import { withIdleDirectives } from "./migration/idle-directives.js";
import { missingTypesNotices } from "./missing-types.js";
import { packageGroups } from "./package-groups.js";
import { sweepUntilSettled } from "./sweeps.js";
import { withOwnResult } from "./targets/own-result.js";
import { checkRuntimes } from "./targets/runtime-check.js";
import { updateTodos } from "./todo.js";
import { harmfulUpgrades, neededUpgrades } from "./upgrade-check.js";
import { Workspace } from "./workspace.js";

/** A migration, planned and verified. */
interface Outcome {
  workspace: Workspace;
  errors: FileError[];
}

function sitesOf({ ledger, packages }: Workspace): SiteReport[] {
  return withIdleDirectives(ledger.entries).map(({ report, document: { path } }) =>
    isFunctionSite(report) && isTestFile(relativePath(packages.of(path).folder, path))
      ? { ...report, inTest: true }
      : report,
  );
}

function resultOf({ workspace, errors }: Outcome): JobResult {
  const { job, documents, packages, runtimeFiles, runtimeImporters } = workspace;
  const texts = new Map<string, string>();
  const notices = [...missingTypesNotices(workspace), ...unmatchedEntryNotices(job), ...workspace.notices];
  for (const { path, text, original } of documents.values()) if (text !== original) texts.set(path, text);
  for (const [path, text] of runtimeFiles.planned) {
    const importers = [...(runtimeImporters.get(path) ?? [])];
    if (importers.length > 0) texts.set(path, text);
    if (importers.some((importer) => isLeftOutOfPackage(path, importer, packages.of(path)))) {
      notices.push(`Add ${relativePath(job.cwd, path)} to "files" in package.json: published code now imports it.`);
    }
  }
  for (const [path, upgrade] of neededUpgrades(workspace)) {
    const name = relativePath(job.cwd, path);
    if ("text" in upgrade) texts.set(path, upgrade.text);
    else
      notices.push(
        `${name} was left in format 1, because ${upgrade.obstacle}. Its tryResult types every error as unknown.`,
      );
  }
  for (const [path, importers] of runtimeImporters) {
    for (const config of runtimeFiles.listings.configsMissing(path, importers))
      texts.set(config.path, withFileListed(texts.get(config.path) ?? job.readText(config.path) ?? "{}", config, path));
  }
  const sites = sitesOf(workspace);
  const failures = [...errors, ...workspace.crashes.errors];
  // After a failure, a missing site says nothing about its function.
  if (failures.length === 0) notices.push(...idleNameNotices(job, sites));
  return {
    texts,
    sites,
    rewrites: workspace.ledger.rewrites,
    routes: workspace.ledger.routes,
    runtimeImporters,
    mayLeadBack: (specifier, file) => new WaysBack(workspace.layout, workspace.resolver).mayCallBack(specifier, file),
    errors: failures,
    notices,
  };
}

function migrateGroup(
  documents: readonly Document[],
  transforms: readonly Transform[],
  workspace: Workspace,
): FileError[] {
  const byUnit = groupBy(documents, ({ path }) => workspace.units.of(path));
  const compilers = new Compilers(workspace, new Set(byUnit.keys()));
  const errors: FileError[] = [];
  const isHinted = ({ text }: Document): boolean => transforms.some(({ hint }) => hint.test(text));
  const parsableByUnit = workspace.turnTo(() =>
    [...byUnit].map(([unit, own]) => {
      const program = own.some(isHinted) ? compilers.of(unit).program() : compilers.of(unit).syntaxProgram();
      const parsable = own.filter((document) => {
        const message = syntaxErrorIn(document, program);
        if (message && !isIgnoredFile(document))
          errors.push({ file: relativePath(workspace.job.cwd, document.path), message });
        return !message;
      });
      return [unit, parsable] as const;
    }),
  );

  sweepUntilSettled(transforms, parsableByUnit, compilers, workspace);
  for (const [unit, parsable] of parsableByUnit) {
    const commented = parsable.filter(({ original }) => original.includes(suppressionWord));
    commented.forEach(restoreDisplacedIgnores);
    for (const document of commented) {
      try {
        workspace.notices.push(...idleIgnoreNotices(document, compilers.of(unit).program(), workspace.job.cwd));
      } catch (error) {
        workspace.crashes.record(error, document.path, "Its ignore comments could not be checked");
      }
    }
  }
  return errors;
}

function plan(
  job: Job,
  given: readonly Transform[],
  tries?: ChosenTries,
  heldRuntimes: ReadonlyMap<string, string> = new Map(),
): Outcome {
  const workspace = new Workspace(
    job,
    given.map(({ name }) => name),
    heldRuntimes,
  );
  const transforms = tries ? given.map((transform) => limitedTo(tries, transform, workspace)) : given;
  // Callers are looked for everywhere, and a program that grows file by file would be built again and again.
  if (transforms.some(({ kind }) => kind === "linked")) for (const path of job.surrounding) workspace.units.of(path);
  const errors = packageGroups(workspace).flatMap((documents) => {
    const paths = documents.map(({ path }) => path);
    workspace.progress.enterPackageOf(paths[0] as string);
    try {
      return migrateGroup(documents, transforms, workspace);
    } catch (error) {
      const { folder } = workspace.packages.of(paths[0] as string);
      workspace.crashes.record(error, folder, "The compiler could not load this package");
      return [];
    } finally {
      workspace.progress.finish(paths);
    }
  });
  const harmful = harmfulUpgrades(workspace);
  return harmful.size > 0 ? plan(job, given, tries, new Map([...heldRuntimes, ...harmful])) : { workspace, errors };
}

/** Try statements are converted before functions, and which of them matter is known only after: hence two plans. */
function planChosen(job: Job, transforms: readonly Transform[]): Outcome {
  requireKnownNames(job);
  const linked = transforms.filter(({ kind }) => kind === "linked");
  const first = plan(job, linked);
  const tries = triesAroundConverted(first.workspace);
  return tries.size > 0 && linked.length < transforms.length ? plan(job, transforms, tries) : first;
}

/** Plans and verifies a migration in memory. Nothing is written. */
export function runJob(given: Job, transforms: readonly Transform[]): JobResult {
  const { job, notices } = withOwnResult(given);
  const outcome = job.only ? planChosen(job, transforms) : plan(job, transforms);
  const { workspace } = outcome;
  workspace.notices.push(...notices, ...checkRuntimes(workspace));
  for (const document of workspace.documents.values())
    if (document.text !== document.original) unfoldBlocks(document, (source) => workspace.styleOf(source));
  updateTodos(workspace.ledger.entries, job.todo);
  return resultOf(outcome);
}
