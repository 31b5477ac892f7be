import { describeFailure } from "../0-base/read.js";
import { printableLines } from "../6-report/printable.js";

export const ExitCode = { done: 0, findings: 1, failed: 2 } as const;

export function wantsColour(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return stream.isTTY === true && env.TERM !== "dumb";
}

export function printError(message: string): void {
  process.stderr.write(`error: ${printableLines(message)}\n`);
}

/** A reader that has seen enough, such as `head`, is no failure. A full disk under `> file` is one. */
export function handleOutputErrors(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    printError(`The report could not be written: ${describeFailure(error)}.`);
    process.exit(ExitCode.failed);
  });
  // There is nowhere left to say that stderr is closed.
  process.stderr.on("error", () => {});
}
