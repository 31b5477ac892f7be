import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { tryCatchTransform } from "../../transforms/try-catch/index.js";
import { hasSourceExtension, isDeclarationFile } from "../0-base/file-kinds.js";
import { relativePath, resolvePath, withSlashes } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import type { Job, JobResult } from "../0-model/job.js";
import { chooseTarget } from "../1-discover/choose-target.js";
import { loadConfig } from "../1-discover/config/load.js";
import { discover } from "../1-discover/discover.js";
import { ignoreMatcher } from "../1-discover/patterns.js";
import { printable } from "../6-report/printable.js";
import { runJob } from "../engine/run.js";
import type { Answer, Question, TransformOptions } from "./messages.js";
import { createRuntimes } from "./runtimes.js";

type Settings = Pick<Job, "cwd" | "runtime" | "target" | "targetIsOpen" | "project">;

const byteOrderMark = "\uFEFF";

function textOption(options: TransformOptions, name: "runtime" | "target" | "project"): string | undefined {
  const value = options[name];
  if (value === undefined || (typeof value === "string" && value !== "")) return value;
  throw new UserError(`--${name} needs one value, as in --${name}=<value>.`);
}

function realPathOf({ path }: Question): string {
  if (!existsSync(path)) throw new UserError("The file must be on disk: its project decides how it is rewritten.");
  return withSlashes(realpathSync(path));
}

function isMigratable(file: string, cwd: string): boolean {
  const isDependency = relativePath(cwd, file).split("/").includes("node_modules");
  return hasSourceExtension(file) && !isDeclarationFile(file) && !isDependency;
}

/** Plans the files, and sees to it that the runtimes which they import exist before jscodeshift writes them. */
function migrateFiles(selected: ReadonlyMap<string, string>, settings: Settings, dry: boolean): JobResult {
  for (;;) {
    const discovery = discover({ cwd: settings.cwd, paths: [...selected.keys()] });
    const { surrounding, roots } = discovery;
    const job = { ...settings, selected, surrounding, roots, readText };
    const result = runJob({ ...job, keepThrowing: [], todo: false, publicApi: false }, [tryCatchTransform]);
    const runtimes = new Map([...result.texts].filter(([file]) => !selected.has(file)));
    const created = [...runtimes.keys()].map((file) => {
      const [planned, done] = existsSync(file) ? ["update", "Updated"] : ["create", "Created"];
      return `${dry ? `Would ${planned}` : done} the runtime, ${relativePath(settings.cwd, file)}.`;
    });
    if (runtimes.size > 0 && !dry && !createRuntimes(runtimes, discovery)) continue;
    return { ...result, notices: [...result.notices, ...created] };
  }
}

function answerFrom({ texts, sites, errors }: JobResult, { id, source }: Question, file: string, cwd: string): Answer {
  const name = relativePath(cwd, file);
  const text = texts.get(file);
  const reports = sites
    .filter((site) => site.file === name)
    .flatMap((site) => {
      const remark = site.status === "skipped" ? `left alone (${site.reason}): ${site.message}` : site.note;
      return remark ? [printable(`${site.line}:${site.column} ${remark}`)] : [];
    });
  const mark = source.startsWith(byteOrderMark) ? byteOrderMark : "";
  const error = errors.find((each) => each.file === name)?.message;
  return { id, source: text === undefined ? source : mark + text, reports, error };
}

/** Answers questions that have the same options. */
export function migrateBatch(batch: readonly Question[]): Answer[] {
  const options = batch[0]?.options ?? {};
  const cwd = withSlashes(realpathSync(process.cwd()));
  const config = loadConfig(cwd);
  const project = textOption(options, "project");
  const { target, targetIsOpen, runtime } = chooseTarget({
    cwd,
    selected: batch.map(realPathOf),
    target: textOption(options, "target") ?? config.target,
    runtime: textOption(options, "runtime") ?? config.runtime,
  });
  const settings: Settings = { cwd, runtime, target, targetIsOpen, project: project && resolvePath(cwd, project) };
  const isIgnored = ignoreMatcher(cwd, config.ignore);
  const skipped: Answer[] = [];
  const taken = new Map<Question, string>();
  for (const question of batch) {
    const { id } = question;
    const file = realPathOf(question);
    if (!isMigratable(file, cwd) || isIgnored(file)) skipped.push({ id, reports: [] });
    else if (isUtf8(readFileSync(file))) taken.set(question, file);
    else
      skipped.push({
        id,
        reports: ["left alone: jscodeshift would damage a file that is not UTF-8. Use try2result migrate."],
      });
  }
  if (taken.size === 0) return skipped;

  // jscodeshift asks in the order in which its reads end, and the first file gives a new runtime its style.
  const inOrder = [...taken].sort(([, a], [, b]) => (a < b ? -1 : 1));
  const selected = new Map(inOrder.map(([{ source }, file]) => [file, source.replace(/^\uFEFF/, "")]));
  const result = migrateFiles(selected, settings, options.dry === true);
  const answers = [...taken].map(([question, file]) => answerFrom(result, question, file, cwd));
  // jscodeshift reports by file only, so a notice goes with the file that it names, or else with the first.
  const names = [...taken.values()].map((file) => ` ${relativePath(cwd, file)}:`);
  for (const notice of result.notices) {
    const named = names.findIndex((name) => notice.includes(name));
    answers[Math.max(named, 0)]?.reports.push(printable(notice));
  }
  return [...skipped, ...answers];
}
