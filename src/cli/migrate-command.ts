import { Option, type Command } from "commander";
import { relativePath, withSlashes } from "../0-base/paths.js";
import type { MigrationReport } from "../0-model/migration-report.js";
import { transforms } from "../0-model/transforms.js";
import { formats, type Format } from "../6-report/formats.js";
import { folderToApplyIn } from "../6-report/patch.js";
import { printable } from "../6-report/printable.js";
import { commitLines, functionLines, totalsLine, verificationLines } from "../6-report/text-summary.js";
import { migrateWith } from "../engine/migrate.js";
import { PlannerThread } from "../engine/planner/planner-thread.js";
import { keepHeapTight } from "./heap-growth.js";
import { progressLine } from "./progress.js";
import { collect, collectNames } from "./repeated-flags.js";
import { ExitCode, printError, wantsColour } from "./terminal.js";

interface MigrateFlags {
  dryRun?: boolean;
  transform?: string[];
  only?: string[];
  target?: string;
  runtime?: string;
  project?: string;
  ignore?: string[];
  publicApi?: boolean;
  todo?: boolean;
  allowDirty?: boolean;
  commit?: boolean;
  runPrettierConfig?: boolean;
  verify?: string;
  verifyTimeout?: number;
  quiet?: boolean;
  format: Format;
}

export function addMigrateCommand(program: Command, setExitCode: (code: number) => void): void {
  const defaults = transforms.filter(({ byDefault }) => byDefault).map(({ name }) => name);
  program
    .command("migrate")
    .description("rewrite files, and print the diff and a summary")
    .argument("[paths...]", "files, folders or globs (default: the current folder)")
    .option("-d, --dry-run", "print the same, write nothing")
    .option("-t, --transform <names>", `comma-separated or repeated (default: ${defaults.join(",")})`, collectNames)
    .option("--only <name>", "convert just this function or Class.method, and its calls; may be repeated", collect)
    .option(
      "--target <name>",
      "the Result library to write for (default: the one in package.json, or the bundled runtime)",
    )
    .option("--runtime <path|specifier>", "where the runtime file goes, or what to import instead")
    .option("-p, --project <tsconfig>", "the tsconfig to use, instead of each file's own")
    .option("--ignore <glob>", "files to leave as they are; may be repeated", collect)
    .option("--public-api", "also convert exported functions whose callers may be out of sight")
    .option("--todo", "leave a comment with the reason at each site left alone")
    .addOption(new Option("--format <format>", "how to report").choices(Object.keys(formats)).default("text"))
    .option("--allow-dirty", "also rewrite files that have uncommitted changes")
    .option("--commit", "write the migration as a series of git commits, each of which compiles")
    .option("--run-prettier-config", "let Prettier run your config, where that is code, and its plug-ins")
    .option("--verify <command>", "run this before and after, and take back the rewrites that it fails with")
    .option("--verify-timeout <seconds>", "the limit on each run of it (default: from the first run)", Number)
    .option("-q, --quiet", "print no diff and no progress")
    .action(async (paths: string[], flags: MigrateFlags) => setExitCode(await runMigrate(paths, flags)));
}

async function runMigrate(paths: string[], flags: MigrateFlags): Promise<number> {
  keepHeapTight();
  const { format, quiet = false, transform, ...options } = flags;
  const cwd = withSlashes(process.cwd());
  const progress = progressLine(process.stderr, Date.now, process.env.TERM !== "dumb");
  const onProgress = quiet ? undefined : progress.update;
  const thread = new PlannerThread();
  const report = await migrateWith(thread.plan, { ...options, cwd, paths, transforms: transform, onProgress }).finally(
    () => {
      thread.close();
      progress.clear();
    },
  );

  process.stdout.write(await formats[format](report, { cwd, quiet, colour: wantsColour(process.stdout, process.env) }));
  if (format === "patch") printPatchSummary(report, cwd);
  for (const { file, message } of report.errors) printError(`${printable(file)}: ${message}`);
  return report.errors.length > 0 ? ExitCode.failed : ExitCode.done;
}

/** A patch has no room for remarks, so they go to stderr. */
function printPatchSummary(report: MigrationReport, cwd: string): void {
  const folder = relativePath(cwd, folderToApplyIn(report, cwd));
  const lines = [
    ...report.notices.map((notice) => `Notice: ${notice}`),
    totalsLine(report),
    ...functionLines(report.sites),
    ...verificationLines(report),
    ...commitLines(report),
  ];
  if (folder !== "") lines.push(`The patch changes files outside this folder: run git apply in ${folder}`);
  process.stderr.write(`${lines.map(printable).join("\n")}\n`);
}
