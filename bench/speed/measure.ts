import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export interface Usage {
  seconds: number;
  cpu: number;
  megabytes: number;
  stdout: string;
}

const reporter = fileURLToPath(new URL("report-usage.cjs", import.meta.url));
const bin = fileURLToPath(new URL("../../bin/try2result.js", import.meta.url));

function once(cwd: string, args: string[]): Usage {
  const start = performance.now();
  const { output, stdout, stderr } = spawnSync(process.execPath, ["--require", reporter, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (!output[3]) throw new Error(`${args.join(" ")} did not finish:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, ...JSON.parse(output[3]), stdout };
}

/** The CPU seconds of all child processes that have ended. Only Linux tells. */
export function cpuOfChildren(): number {
  if (!existsSync("/proc/self/stat")) return NaN;
  const fields = readFileSync("/proc/self/stat", "utf8")
    .replace(/^.*\) /s, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** The run with the median time. */
function median<T extends { seconds: number }>(runs: number, run: () => T): T {
  return Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)] as T;
}

export function measure(cwd: string, args: string[], runs: number): Usage {
  return median(runs, () => once(cwd, args));
}

/** For a script that starts a native program, whose memory Node cannot report. */
export function measureLauncher(cwd: string, args: string[], runs: number): Omit<Usage, "megabytes"> {
  return median(runs, () => {
    const [start, cpuBefore] = [performance.now(), cpuOfChildren()];
    const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
    return { seconds: (performance.now() - start) / 1000, cpu: cpuOfChildren() - cpuBefore, stdout };
  });
}

/** A dry run with the whole report. It must convert something, or the figure would mean nothing. */
export function measureMigration(cwd: string, flags: string[], runs: number): Usage & { converted: number } {
  const usage = measure(cwd, [bin, "migrate", "--dry-run", ...flags], runs);
  const converted = Number(/^Would convert (\d+) of/m.exec(usage.stdout)?.[1] ?? 0);
  if (converted === 0) throw new Error(`Nothing was converted in ${cwd}:\n${usage.stdout.slice(-500)}`);
  return { ...usage, converted };
}

export function describeUsage({ seconds, cpu, megabytes }: Usage): string {
  return `${seconds.toFixed(1)} s, ${cpu.toFixed(1)} s CPU, ${megabytes.toFixed(0)} MB`;
}

/** Prints a ratio beside its limit, and fails the benchmark if it is over. */
export function judge(what: string, ratio: number, limit: number): string {
  if (ratio > limit) process.exitCode = 1;
  return `${what} ${ratio.toFixed(2)}x${ratio > limit ? ` (OVER ${limit}x)` : ""}`;
}
