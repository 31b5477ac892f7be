// npm run bench:check -- [--runs n] [--eslint-runs n]
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { wholeNumber } from "../options.js";
import { workFolder } from "../workspace.js";
import { installRivals, try2result, type Command, type Contender } from "./contenders.js";
import { copyCorpus } from "./corpus.js";

const MIN_FILES = 2000;
const MAX_TIMES_AST_GREP = 1.5;
const MIN_SPEEDUP_OVER_ESLINT = 15;

const { values } = parseArgs({
  options: { runs: { type: "string", default: "15" }, "eslint-runs": { type: "string", default: "3" } },
});
const runs = wholeNumber("runs", values.runs, 1);
const eslintRuns = wholeNumber("eslint-runs", values["eslint-runs"], 0);

const corpus = join(workFolder, "check-files");
rmSync(corpus, { recursive: true, force: true });
mkdirSync(corpus, { recursive: true });
const { files, bytes } = copyCorpus(corpus);
// A repository of its own keeps our .gitignore from hiding the files.
execFileSync("git", ["init", "--quiet"], { cwd: corpus });
const { astGrep, eslint } = installRivals();

function run([program, ...args]: Command): { seconds: number; stdout: string } {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd: corpus,
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${program} ${args.join(" ")} failed: ${error ?? stderr}`);
  return { seconds, stdout: stdout.toString() };
}

function median(times: readonly number[]): number {
  const sorted = times.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** The commands take turns, so that a busy moment slows them all. */
function medianSeconds(commands: Command[], count: number): number[] {
  const rounds = Array.from({ length: count }, () => commands.map((command) => run(command).seconds));
  return commands.map((_, index) => median(rounds.map((round) => round[index]!)));
}

function sitesOf({ jsonCommand, sitesIn }: Contender): Set<string> {
  return new Set(sitesIn(run(jsonCommand).stdout, corpus).map((site) => site.replaceAll("\\", "/")));
}

const failures: string[] = files < MIN_FILES ? [`the corpus has fewer than ${MIN_FILES} files`] : [];
console.log(`${files} files, ${(bytes / 1e6).toFixed(1)} MB`);
console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}\n`);

// These runs also warm the file cache.
const ours = sitesOf(try2result);
for (const rival of eslintRuns > 0 ? [astGrep, eslint] : [astGrep]) {
  const theirs = sitesOf(rival);
  const differences = [
    ...[...ours].filter((site) => !theirs.has(site)).map((site) => `  only try2result: ${site}`),
    ...[...theirs].filter((site) => !ours.has(site)).map((site) => `  only ${rival.name}: ${site}`),
  ];
  console.log(`Same sites as ${rival.name}: ${differences.length === 0 ? "yes" : "no"} (${ours.size}, ${theirs.size})`);
  for (const difference of differences) console.log(difference);
  if (differences.length > 0) failures.push(`${rival.name} finds other sites`);
}

const withBaseline: Command = [...try2result.command, "--baseline", "baseline.json"];
run([...withBaseline, "--update-baseline"]);
const [own = 0, baselined = 0, native = 0] = medianSeconds([try2result.command, withBaseline, astGrep.command], runs);
const printTime = (name: string, seconds: number, count: number): void =>
  console.log(`${name.padEnd(30)}${seconds.toFixed(2).padStart(6)} s  (median of ${count})`);
console.log();
printTime(try2result.name, own, runs);
printTime(`${try2result.name} --baseline`, baselined, runs);
printTime(astGrep.name, native, runs);
const [linter] = eslintRuns > 0 ? medianSeconds([eslint.command], eslintRuns) : [];
if (linter !== undefined) printTime(eslint.name, linter, eslintRuns);

console.log(`\n${(own / native).toFixed(2)} times as long as ast-grep (at most ${MAX_TIMES_AST_GREP})`);
if (own / native > MAX_TIMES_AST_GREP) failures.push("too slow beside ast-grep");
if (linter !== undefined) {
  console.log(`${(linter / own).toFixed(1)} times faster than ESLint (at least ${MIN_SPEEDUP_OVER_ESLINT})`);
  if (linter / own < MIN_SPEEDUP_OVER_ESLINT) failures.push("too slow beside ESLint");
}
for (const failure of failures) console.error(`Failed: ${failure}.`);
if (failures.length > 0) process.exitCode = 1;
