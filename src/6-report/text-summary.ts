import type { MigrationReport, SiteReport } from "../0-model/migration-report.js";
import { reasons } from "../0-model/reasons/index.js";
import { callCounts, functionCounts, isTestCode } from "./function-counts.js";
import { printable } from "./printable.js";
import { totalsOf } from "./totals.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function totalsLine(report: MigrationReport): string {
  const { filesRead, filesChanged, converted, skipped, errors } = totalsOf(report);
  const created = report.changes.filter((change) => !change.before).length;
  const sites =
    converted + skipped === 0
      ? "Nothing to convert."
      : `${report.written || (converted === 0 && !report.dryRun) ? "Converted" : "Would convert"} ${converted} of ` +
        `${counted(converted + skipped, "site")}${skipped > 0 ? `, ${skipped} left alone` : ""}.`;
  const files = [
    `${counted(filesRead, "file")} read`,
    ...(filesChanged > created ? [`${filesChanged - created} ${report.written ? "changed" : "to change"}`] : []),
    ...(created > 0 ? [`${created} ${report.written ? "created" : "to create"}`] : []),
    ...(errors > 0 ? [counted(errors, "error")] : []),
  ];
  return `${sites} ${files.join(", ")}.`;
}

export function functionLines(sites: readonly SiteReport[]): string[] {
  const { total, converted, twinned, boundary, left } = functionCounts(sites);
  const { passedOn, handled, unwrapped } = callCounts(sites);
  const calls = passedOn + handled + unwrapped;
  const fates = `${converted} converted, ${twinned} twinned, ${boundary} at a boundary, ${left} left`;
  const ends = `${passedOn} passed on, ${handled} handled, ${unwrapped} unwrapped`;
  return [
    ...(total > 0 ? [`${counted(total, "named throwing function")} outside tests: ${fates}.`] : []),
    ...(calls > 0 ? [`${counted(calls, "call")} of converted functions: ${ends}.`] : []),
  ];
}

export function verificationLines({ verification }: MigrationReport): string[] {
  if (!verification) return [];
  const { command, runs, failures } = verification;
  const takenBack = failures.flatMap(({ sites }) => sites).length;
  const details = [counted(runs, "run"), ...(takenBack > 0 ? [`${counted(takenBack, "site")} taken back`] : [])];
  return [
    `Verified: ${printable(JSON.stringify(command))} passed on the files as they are now (${details.join(", ")}).`,
  ];
}

export function commitLines({ commits = [], dryRun }: MigrationReport): string[] {
  if (commits.length === 0) return [];
  return [
    `${dryRun ? "Would make" : "Made"} ${counted(commits.length, "commit")}:`,
    ...commits.map(({ hash, subject }) => `  ${hash ? `${hash.slice(0, 7)} ` : ""}${printable(subject)}`),
  ];
}

export function nextSteps(report: MigrationReport): string[] {
  const { dryRun, written, changes, sites, errors, verification, commits } = report;
  const steps: string[] = [];
  if (written && commits) steps.push(`Next: review the commits${verification ? "" : ", and run your tests"}.`);
  else if (written && verification) steps.push("Next: review the diff, and commit.");
  else if (written) steps.push("Next: review the diff, run your tests, and commit.");
  else if (changes.length > 0 && dryRun) steps.push("Nothing was written. Run again without --dry-run to apply this.");
  else if (changes.length > 0) steps.push("The migration was not applied, because a file could not be written.");
  if (errors.length > 0) steps.push("Fix the errors and run again.");
  const flags = sites.flatMap((site) => (site.status === "skipped" && reasons[site.reason].liftedBy) || []);
  for (const flag of new Set(flags)) {
    steps.push(`${flag} would release ${counted(flags.filter((each) => each === flag).length, "more site")}.`);
  }
  const skipped = sites.filter((site) => site.status === "skipped").find((site) => !isTestCode(site));
  if (skipped) steps.push(`To learn more about a reason: try2result explain ${skipped.reason}`);
  return steps;
}
