import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { UserError } from "../0-base/user-error.js";
import { printableLines } from "../6-report/printable.js";
import { addCheckCommand } from "./check-command.js";
import { addExplainCommand } from "./explain-command.js";
import { addListCommand } from "./list-command.js";
import { addMigrateCommand } from "./migrate-command.js";
import { addRuntimeCommand } from "./runtime-command.js";
import { ExitCode, handleOutputErrors, printError } from "./terminal.js";

/** Runs one command line and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  handleOutputErrors();
  let exitCode: number = ExitCode.done;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    // Commander has printed its own message, and also ends --help and --version by throwing.
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.done : ExitCode.failed;
    printError(error instanceof UserError ? error.message : describeCrash(error));
    return ExitCode.failed;
  }
}

function createProgram(setExitCode: (code: number) => void): Command {
  const manifest: { version: string; description: string } = createRequire(import.meta.url)("try2result/package.json");
  const program = new Command("try2result")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
    .showHelpAfterError("Add --help to see the usage.");
  addMigrateCommand(program, setExitCode);
  addCheckCommand(program, setExitCode);
  addRuntimeCommand(program, setExitCode);
  addListCommand(program);
  addExplainCommand(program);
  program.on("command:*", ([name]: string[]) => {
    const valid = program.commands.map((command) => command.name());
    throw new UserError(`Unknown command "${name}". The commands are: ${valid.join(", ")}.`);
  });
  return program;
}

function describeCrash(error: unknown): string {
  if (process.env.TRY2RESULT_DEBUG && error instanceof Error && error.stack) return error.stack;
  return `${String(error)}\nThis is probably a bug in try2result. Set TRY2RESULT_DEBUG=1 to see where it happened.`;
}
