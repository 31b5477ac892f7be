import { once } from "node:events";
import { describeFailure } from "../../0-base/read.js";
import { UserError } from "../../0-base/user-error.js";
import { Output } from "./output.js";
import { ProcessGroup } from "./process-group.js";

export interface CommandRun {
  /** What it did instead of passing, such as "exited with 1". */
  failure: string | undefined;
  isTimedOut: boolean;
  /** Both streams, in the order that they arrived. */
  output: string;
  seconds: number;
}

/** Between asking a command to end and killing it. */
const graceMilliseconds = 2000;
/** A daemon that has left the group may hold the pipes open for ever. */
const drainMilliseconds = 1000;
const longestTimer = 2 ** 31 - 1;

/** Runs a shell command. By the time that this settles, nothing is left of its process group. */
export async function runCommand(
  command: string,
  cwd: string,
  limitSeconds: number,
  interruption: AbortSignal,
): Promise<CommandRun> {
  const start = performance.now();
  const group = new ProcessGroup(command, cwd);
  const { leader } = group;
  const output = new Output();
  const timers: NodeJS.Timeout[] = [];
  const after = (milliseconds: number, act: () => void): void =>
    void timers.push(setTimeout(act, Math.min(milliseconds, longestTimer)));
  const stop = (): void => {
    group.signal("SIGTERM");
    after(graceMilliseconds, () => group.signal("SIGKILL"));
  };
  let isTimedOut = false;
  after(limitSeconds * 1000, () => {
    isTimedOut = true;
    stop();
  });
  interruption.addEventListener("abort", stop);
  const streams = [leader.stdout, leader.stderr];
  for (const stream of streams) stream?.on("data", (chunk: Buffer) => output.add(chunk));
  const closed = new Promise<void>((resolve) => leader.on("close", resolve));
  try {
    const [code, signal] = await once(leader, "exit");
    const seconds = (performance.now() - start) / 1000;
    timers.forEach(clearTimeout);
    // The shell dies at once, and what it started may still be cleaning up.
    if (isTimedOut || interruption.aborted)
      await Promise.race([closed, new Promise<void>((resolve) => after(graceMilliseconds, resolve))]);
    group.close();
    await Promise.race([closed, new Promise<void>((resolve) => after(drainMilliseconds, resolve))]);
    const ending = signal ? `was ended by ${signal}` : code === 0 ? undefined : `exited with ${code}`;
    const failure = isTimedOut ? `did not end within ${limitSeconds} s` : ending;
    return { failure, isTimedOut, output: output.text, seconds };
  } catch (error) {
    group.close();
    throw new UserError(`The --verify command could not be started: ${describeFailure(error)}. Nothing was written.`);
  } finally {
    timers.forEach(clearTimeout);
    interruption.removeEventListener("abort", stop);
    for (const stream of streams) stream?.destroy();
  }
}
