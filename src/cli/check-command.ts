import { Option, type Command } from "commander";
import { relativePath, repositoryRoot, resolvePath, withSlashes } from "../0-base/paths.js";
import { defaultRules, selectableRules } from "../0-model/rules.js";
import { checkFormats, type CheckFormat } from "../6-report/check-formats.js";
import { printable } from "../6-report/printable.js";
import type { CheckOptions } from "../check/check.js";
import { collect, collectNames } from "./repeated-flags.js";
import { ExitCode, printError, wantsColour } from "./terminal.js";

interface CheckFlags extends CheckOptions {
  format: CheckFormat;
}

export function addCheckCommand(program: Command, setExitCode: (code: number) => void): void {
  const rules = `any of ${selectableRules.join(", ")}; comma-separated or repeated (default: ${defaultRules.join(",")})`;
  program
    .command("check")
    .description("report raw try/catch, and exit with 1 if there is any; for CI")
    .argument("[paths...]", "files, folders or globs (default: the current folder)")
    .option("--rules <names>", rules, collectNames)
    .addOption(new Option("--format <format>", "how to report").choices(Object.keys(checkFormats)).default("text"))
    .option("--baseline <file>", "accept the findings that this file lists")
    .option("--update-baseline", "create the baseline, or remove from it what has been fixed")
    .option("--since <ref>", "check only the files changed since a git ref")
    .option("--ignore <glob>", "files to leave out; may be repeated", collect)
    .action(async (paths: string[], flags: CheckFlags) => {
      setExitCode(await runCheck({ ...flags, paths }, program.version() ?? ""));
    });
}

async function runCheck({ format, ...options }: CheckFlags, toolVersion: string): Promise<number> {
  const [{ check }, reporter] = await Promise.all([import("../check/check.js"), checkFormats[format]()]);
  const cwd = withSlashes(process.cwd());
  const report = await check({ ...options, cwd });

  const root = repositoryRoot(cwd) ?? cwd;
  const inRepository = (file: string): string => relativePath(root, resolvePath(cwd, file)) || ".";
  process.stdout.write(
    reporter(report, { colour: wantsColour(process.stdout, process.env), toolVersion, inRepository }),
  );
  for (const { file, message } of report.errors) printError(`${printable(file)}: ${message}`);
  if (report.errors.length > 0) return ExitCode.failed;
  return report.findings.length > 0 ? ExitCode.findings : ExitCode.done;
}
