import { spawnSync } from "node:child_process";

export interface TestOutcome {
  file: string;
  name: string;
  passed: boolean;
}

/** Only stops a hang. */
const FILE_TIMEOUT_MS = 120_000;

function runFile(copy: string, file: string): TestOutcome[] {
  const run = spawnSync(process.execPath, ["--test-reporter=tap", file], {
    cwd: copy,
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: FILE_TIMEOUT_MS,
    // Without the caller's environment, no proxy setting can send a request off this machine.
    env: { PATH: process.env.PATH },
  });
  const tests = [...run.stdout.matchAll(/^ *(ok|not ok) \d+ - (.*)$/gm)]
    .map(([, verdict, name = ""]) => ({ file, name, passed: verdict === "ok" }))
    .filter(({ name }) => !/ # (SKIP|TODO)/.test(name));
  // A crash after the last test shows only in the exit code.
  return [...tests, { file, name: EXITS_CLEANLY, passed: run.status === 0 }];
}

export const EXITS_CLEANLY = "(the file exits with code 0)";

/** One file at a time, because many of these tests race against timers. */
export function runTests(copy: string, files: string[]): TestOutcome[] {
  return files.flatMap((file) => runFile(copy, file));
}
