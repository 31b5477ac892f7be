// npm run bench:tidy -- [package or folder...] [--style name]
// Formats a copy of each subject in each style, migrates it, and asks the formatter and two linters about the result.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { hasSourceExtension } from "../../src/0-base/file-kinds.js";
import { migrate } from "../../src/index.js";
import { unmatched } from "../difference.js";
import { exitWithUsageError } from "../options.js";
import { benchPackages } from "../packages/subjects.js";
import { percent, tryStatements } from "../site-summary.js";
import { freshCopy, workFolder } from "../workspace.js";
import { lintFindings } from "./lint.js";
import { adopt, codeStyles, failingFiles, type CodeStyle } from "./styles.js";

const mostTypeErrors = 0.02;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { style: { type: "string" } } });
const styles = codeStyles.filter(({ name }) => (values.style ?? name) === name);
if (styles.length === 0) exitWithUsageError(`--style takes one of ${codeStyles.map(({ name }) => name).join(", ")}.`);

function copyOf(name: string): { copy: string; source: string } {
  const subject = benchPackages.find((each) => each.name === name);
  if (subject) return { copy: freshCopy(subject, "migrated"), source: subject.source };
  if (!existsSync(join(name, ".git"))) exitWithUsageError(`${name} is neither a benchmark's package nor a git clone.`);
  const copy = join(workFolder, "tidy", basename(resolve(name)));
  rmSync(copy, { recursive: true, force: true });
  const filter = (path: string): boolean => {
    if (basename(path) !== "node_modules") return true;
    symlinkSync(path, join(copy, dirname(path).slice(resolve(name).length), "node_modules"), "junction");
    return false;
  };
  cpSync(resolve(name), copy, { recursive: true, filter });
  return { copy, source: "." };
}

const totals = { changed: 0, failing: 0, tries: 0, typeErrors: 0 };

async function measure(name: string, style: CodeStyle): Promise<void> {
  const { copy, source } = copyOf(name);
  const git = (...words: string[]): string =>
    execFileSync("git", words, { cwd: copy, encoding: "utf8", maxBuffer: Infinity });
  adopt(style, copy, git("ls-files", "-z", source).split("\0").filter(hasSourceExtension));
  git("add", "--update");
  const report = await migrate({ cwd: copy, paths: [source], dryRun: true });
  const files = report.changes.map(({ file }) => file).filter(hasSourceExtension);
  const before = await lintFindings(copy, files);
  const failedBefore = failingFiles(
    style,
    copy,
    files.filter((file) => existsSync(join(copy, file))),
  );
  for (const { file, after } of report.changes) writeFileSync(join(copy, file), after.bytes);
  const after = await lintFindings(copy, files);
  const failing = failingFiles(
    style,
    copy,
    files.filter((file) => !failedBefore.includes(file)),
  );
  const tries = tryStatements(report.sites);
  const typeErrors = tries.filter((site) => site.status === "skipped" && site.reason === "type-error");

  console.log(`${name}, ${style.name}: ${failing.length} of ${files.length} changed files fail the formatter`);
  for (const line of [...failing, ...report.notices]) console.log(`    ${line}`);
  for (const linter of ["ESLint", "Biome"] as const) {
    const added = unmatched(after[linter], before[linter], (finding) => finding);
    console.log(
      `  ${linter}: ${before[linter].length} findings before, ${after[linter].length} after, ${added.length} new`,
    );
    for (const finding of new Set(added)) console.log(`    ${finding}`);
  }
  const converted = tries.filter(({ status }) => status === "converted").length;
  console.log(`  try statements: ${converted} of ${tries.length} converted, ${typeErrors.length} left as type-error`);
  totals.changed += files.length;
  totals.failing += failing.length;
  totals.tries += tries.length;
  totals.typeErrors += typeErrors.length;
}

for (const name of positionals.length > 0 ? positionals : benchPackages.map((each) => each.name))
  for (const style of styles) await measure(name, style);

const share = totals.typeErrors / Math.max(totals.tries, 1);
console.log(
  `In all, ${totals.failing} of ${totals.changed} fail, and ${percent(share)} of try statements are type-error.`,
);
if (totals.failing > 0 || share > mostTypeErrors) process.exitCode = 1;
