import type { Command } from "commander";
import { printable } from "../6-report/printable.js";
import type { CopyReport, CopyStatus } from "../toolkit/copy.js";
import { ExitCode, printError } from "./terminal.js";

export function addRuntimeCommand(program: Command, setExitCode: (code: number) => void): void {
  program
    .command("runtime")
    .description("copy the runtime and its toolkit into the project")
    .argument("[dir]", "the folder to copy them into (default: where migrate puts its runtime)")
    .action(async (dir: string | undefined) => setExitCode(await runRuntime(dir)));
}

async function runRuntime(dir: string | undefined): Promise<number> {
  // This loads the compiler, which the other commands should not wait for.
  const { copyRuntime } = await import("../toolkit/copy.js");
  const report = copyRuntime(process.cwd(), dir);
  if (report.errors.length === 0) {
    process.stdout.write(`${linesOf(report).map(printable).join("\n")}\n`);
    return ExitCode.done;
  }
  for (const { file, message } of report.errors) printError(`${printable(file)}: ${message}`);
  printError("The toolkit was not copied.");
  return ExitCode.failed;
}

const wordings: Record<CopyStatus, ((file: string) => string) | undefined> = {
  created: (file) => `Created ${file}`,
  updated: (file) => `Updated ${file}`,
  reused: (file) => `Reused  ${file}`,
  edited: (file) => `Kept    ${file}, which has been edited`,
  unchanged: undefined,
};

function linesOf({ files, notices, entry }: CopyReport): string[] {
  const written = files.filter(({ status }) => status === "created" || status === "updated").length;
  const summary = written === 0 ? "Already up to date." : `Wrote ${written} ${written === 1 ? "file" : "files"}.`;
  return [
    ...files.flatMap(({ file, status }) => wordings[status]?.(file) ?? []),
    ...notices.map((notice) => `Notice: ${notice}`),
    `${summary} Import the toolkit from ${entry}`,
  ];
}
