// npm run bench -- [package...] [--transform names] [--public-api] [--verbose]
import { parseArgs } from "node:util";
import type { SiteReport } from "../../src/0-model/migration-report.js";
import { migrateCopy } from "../migrate-copy.js";
import { exitWithUsageError, publicApiOption, transformNames, transformOption } from "../options.js";
import { convertedShare, percent, printSites, tryStatements } from "../site-summary.js";
import { loadErrors } from "./load-errors.js";
import { benchPackages, type BenchPackage } from "./subjects.js";
import { typeErrorsAdded, typeErrorsBefore } from "./type-errors.js";

/** The share of try statements that must be converted, over all the packages that ran. */
const requiredShare = 0.92;

interface Measurement {
  sites: SiteReport[];
  seconds: number;
  errorsAdded: number;
  filesFailed: number;
}

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { transform: transformOption, "public-api": publicApiOption, verbose: { type: "boolean", short: "v" } },
});
const transforms = transformNames(options.transform);

function packageNamed(name: string): BenchPackage {
  const found = benchPackages.find((subject) => subject.name === name || subject.package === name);
  const valid = benchPackages.map((subject) => subject.name).join(", ");
  return found ?? exitWithUsageError(`No package is called "${name}". Choose from: ${valid}.`);
}

async function measure(subject: BenchPackage): Promise<Measurement> {
  const before = subject.language === "typescript" ? typeErrorsBefore(subject) : undefined;
  const { copy, report, seconds } = await migrateCopy(subject, {
    paths: [subject.source],
    transforms,
    publicApi: options["public-api"],
  });
  const added = before ? typeErrorsAdded(before, copy) : loadErrors(copy, report.changes);

  const title = `${subject.package} ${subject.pins[subject.package]} ${subject.source}`;
  console.log(`${title}: ${report.filesRead} files in ${seconds.toFixed(1)} s`);
  printSites(report.sites, options.verbose, transforms);
  for (const notice of report.notices) console.log(`  notice: ${notice}`);
  for (const { file, message } of report.errors) console.log(`  not migrated: ${file}: ${message}`);
  if (before) console.log(`  type errors added: ${added.length} (${before.length} before)`);
  else console.log(`  syntax and import errors added: ${added.length}`);
  for (const error of added) console.log(`    ${error}`);
  console.log();
  return { sites: report.sites, seconds, errorsAdded: added.length, filesFailed: report.errors.length };
}

const measurements: Measurement[] = [];
for (const subject of names.length > 0 ? names.map(packageNamed) : benchPackages) {
  measurements.push(await measure(subject));
}

const total = (key: Exclude<keyof Measurement, "sites">) => measurements.reduce((sum, each) => sum + each[key], 0);
const sites = measurements.flatMap((each) => each.sites);
console.log(`Overall: ${total("seconds").toFixed(1)} s`);
printSites(sites, false, transforms);
console.log(`  errors added: ${total("errorsAdded")}`);

const failures: string[] = [];
if (total("errorsAdded") > 0) failures.push("the migration added errors");
if (total("filesFailed") > 0) failures.push("some files could not be migrated");
const share = convertedShare(tryStatements(sites));
if ((!transforms || transforms.includes("try-catch")) && share < requiredShare)
  failures.push(`try-catch converted ${percent(share)}, under ${percent(requiredShare)}`);
for (const failure of failures) console.error(`Failed: ${failure}.`);
if (failures.length > 0) process.exitCode = 1;
