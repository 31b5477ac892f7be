// npm run bench:fastify -- [--transform names] [--public-api] [--whole] [--verbose]
// Runs fastify's own tests before and after migrating its lib. selection.ts says which, and why.
// The tests are always in the copy, so the migration sees them as callers; only with --whole may it rewrite them.
import { parseArgs } from "node:util";
import { unmatched } from "../difference.js";
import { migrateCopy } from "../migrate-copy.js";
import { publicApiOption, transformNames, transformOption } from "../options.js";
import { idleTransforms, printSites } from "../site-summary.js";
import { baseline } from "../workspace.js";
import { EXITS_CLEANLY, runTests, type TestOutcome } from "./run-tests.js";
import { leftOut, loopbackTestFiles } from "./selection.js";
import { fastify } from "./subject.js";

/** Fewer passes than this share means that the set-up is broken, and the comparison would say little. */
const MIN_PASSING_BEFORE = 0.95;

const { values: options } = parseArgs({
  options: {
    transform: transformOption,
    "public-api": publicApiOption,
    whole: { type: "boolean" },
    verbose: { type: "boolean", short: "v" },
  },
});

const passing = (outcomes: TestOutcome[]) => outcomes.filter((outcome) => outcome.passed);
const title = ({ file, name }: TestOutcome) => `${file}: ${name}`;

function summary(outcomes: TestOutcome[]): string {
  const tests = outcomes.filter(({ name }) => name !== EXITS_CLEANLY);
  return `${passing(tests).length} of ${tests.length} tests pass, in ${outcomes.length - tests.length} files`;
}

const before = baseline(fastify, leftOut, (copy) => {
  console.error("Running the tests before the migration");
  const outcomes = runTests(copy, loopbackTestFiles(copy));
  if (passing(outcomes).length <= outcomes.length * MIN_PASSING_BEFORE) {
    throw new Error(`Too many tests fail before the migration: ${summary(outcomes)}`);
  }
  return outcomes;
});

const paths = options.whole ? ["lib", "fastify.js", "test"] : ["lib"];
const transforms = transformNames(options.transform);
const { copy, report, seconds } = await migrateCopy(fastify, { paths, transforms, publicApi: options["public-api"] });
console.log(`fastify ${fastify.pins.fastify} ${paths.join(" ")}: ${report.filesRead} files in ${seconds.toFixed(1)} s`);
printSites(report.sites, options.verbose);
for (const { file, message } of report.errors) console.log(`  not migrated: ${file}: ${message}`);
console.log(`  before: ${summary(before)}`);

const after = runTests(copy, loopbackTestFiles(copy));
const broken = unmatched(passing(before), passing(after), title);
console.log(`  after:  ${summary(after)}`);
console.log(`  passed before and not after: ${broken.length}`);
for (const outcome of broken) console.log(`    ${title(outcome)}`);

const idle = idleTransforms(report.sites, transforms);
for (const name of idle) console.error(`Failed: ${name} converted nothing, so the tests show nothing about it.`);
if (broken.length > 0 || report.errors.length > 0 || idle.length > 0) process.exitCode = 1;
