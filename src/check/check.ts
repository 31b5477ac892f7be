import { existsSync } from "node:fs";
import { isComponentWithScripts } from "../0-base/file-kinds.js";
import { relativePath } from "../0-base/paths.js";
import { requireKnownOptions, type OptionKinds } from "../0-base/script-options.js";
import { UserError } from "../0-base/user-error.js";
import type { CheckReport, Finding } from "../0-model/check-report.js";
import { chooseRules, type RuleName } from "../0-model/rules.js";
import { suppressionWord } from "../0-model/suppressions.js";
import { loadConfig } from "../1-discover/config/load.js";
import { discover, type Discovery } from "../1-discover/discover.js";
import { ignoreMatcher, matcherFor, parsePattern } from "../1-discover/patterns.js";
import type { Located } from "./baseline.js";
import { applyIgnores } from "./ignores.js";
import { Lines } from "./lines.js";
import type { ScannedFile } from "./outline.js";
import { scanFiles, type Scan } from "./scan.js";

/** An option that is given wins over the project's config. */
export interface CheckOptions {
  /** What paths are relative to, in the options and in the report. The process's working folder by default. */
  cwd?: string;
  /** Files, folders or globs. The whole of `cwd` by default. */
  paths?: readonly string[];
  /** Globs of files to leave out, beside those that the config names. */
  ignore?: readonly string[];
  /** Names of rules. `raw-try-catch` by default. */
  rules?: readonly string[];
  /** The file of findings to accept. */
  baseline?: string;
  /** Create the baseline, or remove from it what has been fixed. */
  updateBaseline?: boolean;
  /** A git ref. Only the files changed since then are checked. */
  since?: string;
}

const optionKinds: OptionKinds<CheckOptions> = {
  cwd: "string",
  paths: "strings",
  ignore: "strings",
  rules: "strings",
  baseline: "string",
  updateBaseline: "boolean",
  since: "string",
};

/**
 * Checks a project. Files that cannot be read or parsed are listed in the report's `errors`.
 * Rejects with a `UserError` when the options or the project rule out the whole run.
 */
export async function check(options: CheckOptions = {}): Promise<CheckReport> {
  requireKnownOptions(options, optionKinds);
  const { paths = [], since, updateBaseline: update = false } = options;
  const folder = options.cwd ?? process.cwd();
  const config = loadConfig(folder);
  const rules = chooseRules(options.rules ?? config.rules ?? []);
  const baselineName = options.baseline ?? config.baseline;
  if (update && baselineName === undefined) {
    throw new UserError('--update-baseline needs a file: add --baseline <file>, or "baseline" to the config.');
  }
  const ignore = [...config.ignore, ...(options.ignore ?? [])];
  // A hook passes whatever was staged.
  const discovered = discover({ cwd: folder, paths, ignore, selectComponents: true, mayBeEmpty: paths.length > 0 });
  const { cwd } = discovered;
  const baselines = baselineName === undefined ? undefined : await import("./baseline.js");
  const baseline = baselineName === undefined ? undefined : baselines?.openBaseline(cwd, baselineName, update);
  const isChanged = since === undefined ? () => true : (await import("./since.js")).changedSince(cwd, since);
  const discovery = { ...discovered, selected: discovered.selected.filter(isChanged) };

  const scan = await scanFiles(discovery, rules, baseline !== undefined);
  const typed = scan.files.filter((file) => needsTypes(file, rules));
  if (typed.length > 0) (await import("./typed-scan.js")).addTypedFacts(typed, discovery, scan);

  const { found, ignored } = findingsOf(scan, rules, cwd);
  const failures = [...scan.failures].map(([path, message]) => ({ file: relativePath(cwd, path), message }));
  const errors = [...discovery.errors, ...failures].sort((a, b) => (a.file < b.file ? -1 : 1));
  const checked = new Set(discovery.selected.filter((path) => !scan.failures.has(path) && !scan.skipped.has(path)));
  const isDeleted = deletedAmong(discovery, paths, ignore);
  const outcome =
    baseline &&
    (await baselines?.applyBaseline(baseline, found, {
      update,
      isComplete: errors.length === 0,
      wasChecked: ({ file, rule }) =>
        rules.some((name) => name === rule) && (checked.has(file) || (isChanged(file) && isDeleted(file))),
    }));
  if (baseline && !baseline.content && errors.length > 0) {
    scan.notices.push(`${baseline.name} was not created, because some files could not be checked.`);
  }
  return {
    version: 1,
    rules,
    filesChecked: checked.size,
    findings: (outcome?.fresh ?? found).map(({ finding }) => finding),
    ignored,
    ...(outcome && { baseline: outcome.progress }),
    errors,
    notices: scan.notices.sort(),
  };
}

/** Without `unhandled-result`, types are needed only to tell whether an ignore comment is in use. */
function needsTypes(file: ScannedFile, rules: readonly RuleName[]): boolean {
  if (rules.includes("unhandled-result")) return true;
  if (!file.text.includes(suppressionWord) || isComponentWithScripts(file.path)) return false;
  return applyIgnores(file, rules, new Lines(file.text)).dependsOnTypes;
}

type Found = Located & { finding: Finding };

function findingsOf(scan: Scan, rules: readonly RuleName[], cwd: string): { found: Found[]; ignored: number } {
  const found: Found[] = [];
  let ignored = 0;
  for (const file of scan.files.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    if (scan.failures.has(file.path)) continue;
    const name = relativePath(cwd, file.path);
    const lines = new Lines(file.text);
    const verdict = applyIgnores(file, rules, lines);
    ignored += verdict.ignored;
    for (const site of verdict.sites) {
      const { line, column } = lines.locate(site.position);
      const { rule, message } = site;
      found.push({
        file,
        site,
        finding: { file: name, line, column, rule, message, excerpt: lines.excerptAround(line) },
      });
    }
  }
  return { found, ignored };
}

/** Tests whether a file is gone that the run would otherwise have looked at. */
function deletedAmong(
  { cwd, errors }: Discovery,
  paths: readonly string[],
  ignore: readonly string[],
): (file: string) => boolean {
  // A file in a folder that cannot be listed only seems to be gone.
  if (errors.length > 0) return () => false;
  const wanted = paths.filter((text) => !text.startsWith("!"));
  const negated = paths.filter((text) => text.startsWith("!")).map((text) => text.slice(1));
  return (file) =>
    !existsSync(file) &&
    (wanted.length > 0 ? wanted : ["."]).some((text) => matcherFor(parsePattern(cwd, text))(file)) &&
    !ignoreMatcher(cwd, [...ignore, ...negated])(file);
}
