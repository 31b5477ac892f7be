// npm run fuzz -- [--count 1000] [--seed 1] [--kind name] [--transform names] [--target name]
//   [--with checkout] [--jobs 1] [--batch 200] [--once]
// Checks the generated programs of `count` consecutive seeds. A seed and a kind give the same program
// in any run. Without --kind, the seeds alternate between the kinds. Without --transform, steps and chains get
// their own transform, and for half of the seeds the default ones after it.
import { existsSync, rmSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { SiteReport } from "../src/0-model/migration-report.js";
import { bundledTarget, targets } from "../src/0-model/targets/index.js";
import { batchesOf, describeFault, type Fault } from "../test/generator/harness/batch.js";
import { checkInProcesses } from "../test/generator/harness/processes.js";
import { libraryFolder, writeFile } from "../test/generator/harness/project.js";
import { entryOfBuild, transformsFor } from "../test/generator/harness/real-migration.js";
import { kinds } from "../test/generator/program.js";
import { exitWithUsageError, transformNames, transformOption, wholeNumber } from "./options.js";
import { convertedShare, printSites } from "./site-summary.js";
import { workFolder } from "./workspace.js";

const { values: options } = parseArgs({
  options: {
    count: { type: "string", default: "1000" },
    seed: { type: "string", default: "1" },
    kind: { type: "string" },
    transform: transformOption,
    target: { type: "string", default: bundledTarget.name },
    with: { type: "string" },
    jobs: { type: "string", default: "1" },
    batch: { type: "string", default: "200" },
    once: { type: "boolean" },
  },
});
const count = wholeNumber("count", options.count, 1);
const firstSeed = wholeNumber("seed", options.seed, 0);
const processes = wholeNumber("jobs", options.jobs, 1);
const batchSize = wholeNumber("batch", options.batch, 1);
const checkout = options.with === undefined ? undefined : resolve(options.with);
if (checkout !== undefined && !existsSync(entryOfBuild(checkout)))
  exitWithUsageError(`--with takes a built checkout, but there is no ${entryOfBuild(checkout)}.`);
const kind = kinds.find((each) => each === options.kind);
if (options.kind !== undefined && !kind)
  exitWithUsageError(`--kind takes one of ${kinds.join(", ")}, not "${options.kind}".`);
const { target } = options;
const library = target === bundledTarget.name ? undefined : target;
const libraries = targets.map(({ name }) => name).filter((name) => existsSync(libraryFolder(name)));
if (library !== undefined && !libraries.includes(library))
  exitWithUsageError(`--target takes one of ${[bundledTarget.name, ...libraries].join(", ")}, not "${target}".`);

const keptFolder = (seed: number) => join(workFolder, "fuzz", String(seed));

function keepAndPrint(fault: Fault): void {
  const { seed, files } = fault.program;
  for (const [file, text] of files) writeFile(keptFolder(seed), `before/${basename(file)}`, text);
  for (const [file, text] of fault.after) writeFile(keptFolder(seed), `after/${basename(file)}`, text);
  writeFile(keptFolder(seed), `${fault.kind}.txt`, `${fault.detail}\n`);
  console.log(`${describeFault(fault)}\n    kept in ${relative(process.cwd(), keptFolder(seed))}`);
}

const start = performance.now();
const sites: SiteReport[] = [];
const faultySeeds = new Set<number>();
let checked = 0;
const changedSeeds = new Set<number>();
const jobs = batchesOf(firstSeed, count, batchSize, kind).map((batch) => ({
  batch: { ...batch, library, once: options.once },
  transforms: transformNames(options.transform) ?? transformsFor(batch),
  target,
  checkout,
}));
await checkInProcesses(jobs, processes, ({ batch }, result) => {
  for (const seed of batch.seeds) rmSync(keptFolder(seed), { recursive: true, force: true });
  sites.push(...result.sites);
  for (const fault of result.faults) {
    faultySeeds.add(fault.program.seed);
    if (fault.kind === "behaviour") changedSeeds.add(fault.program.seed);
    keepAndPrint(fault);
  }
  checked += batch.seeds.length;
  console.error(`${checked} of ${count} programs, ${faultySeeds.size} with a fault`);
});

const seconds = ((performance.now() - start) / 1000).toFixed(0);
console.log(`${count} programs (seeds ${firstSeed} to ${firstSeed + count - 1}) in ${seconds} s`);
printSites(sites);
console.log(`  programs with a fault: ${faultySeeds.size} (${changedSeeds.size} behave differently)`);

const convertedNothing = convertedShare(sites) === 0;
if (convertedNothing) console.error("Failed: nothing was converted, so the comparison shows nothing.");
if (faultySeeds.size > 0 || convertedNothing) process.exitCode = 1;
