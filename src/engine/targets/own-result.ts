import { isDeclarationFile, isTestFile, withoutExtension } from "../../0-base/file-kinds.js";
import { Packages } from "../../0-base/packages.js";
import { basename, relativePath } from "../../0-base/paths.js";
import { moduleMockers } from "../../0-frameworks/tools/module-mockers.js";
import type { Job } from "../../0-model/job.js";
import { isOwnText, libraryOfRuntime } from "../../0-model/runtime-marker.js";
import type { Target } from "../../0-model/targets/target.js";
import { Compiler } from "../../2-load/compiler/compiler.js";
import { parseWithinLimits } from "../../2-load/compiler/parse.js";
import { ts } from "../../2-load/compiler/ts.js";
import { fits } from "../../3-analyse/results/cases.js";
import {
  hintsAtOwnResult,
  mayDeclareResult,
  ownResultsIn,
  type OwnResult,
} from "../../3-analyse/results/own-results.js";
import { doubtAboutTarget, holdsErrors, targetFor } from "../../4-plan/spelling/own-target.js";
import { Workspace } from "../workspace.js";
import { errorsOfTarget } from "./runtime-check.js";

const mostNamed = 3;
const generated = /@generated|do not edit|auto-?generated/i;
const callWithPath = /\b([\w.]{1,40})\(\s*(?:import\()?["'`]([^"'`\n]+)/g;
/** Frameworks keep such a module from the other side. */
const oneSided = /(?:^|[/.])(server|client)[/.]/;

/** Each module is read on its own, which takes no more than the oldest standard library. */
function ownResultsAmong(texts: ReadonlyMap<string, string>, cwd: string): OwnResult[] {
  const files = [...texts]
    .filter(([path, text]) => mayDeclareResult(parseWithinLimits(path, text, ts.ScriptTarget.Latest, true)))
    .map(([path]) => path);
  if (files.length === 0) return [];
  const options = { strict: true, allowJs: true, noResolve: true, lib: ["lib.es5.d.ts"], types: [] };
  const read = (path: string): string | undefined => texts.get(path);
  const sources = { read, edited: read, created: () => [], sourceFor: () => undefined };
  const program = new Compiler({ options, version: Infinity, loose: true, files }, sources, cwd).program();
  const checker = program.getTypeChecker();
  const found = files.flatMap((path) => {
    const source = program.getSourceFile(path);
    return source ? ownResultsIn(source, checker) : [];
  });
  // Helpers in one file and their type in another are one Result.
  const servesAnother = ({ cases }: OwnResult): boolean =>
    found.some(({ declared }) => cases && declared && fits(cases.failure, declared.failure));
  return found.filter((own) => own.declared ?? !servesAnother(own));
}

/** The Results of the packages being migrated, and the files that earlier runs wrote there. */
function survey(job: Job): { found: OwnResult[]; earlier: Map<string, string> } {
  const packages = new Packages(job.cwd);
  const homes = new Set([...job.selected.keys()].map((path) => packages.of(path).folder));
  const [hinted, earlier] = [new Map<string, string>(), new Map<string, string>()];
  for (const path of job.surrounding) {
    const { folder } = packages.of(path);
    if (!homes.has(folder) || isDeclarationFile(path) || isTestFile(relativePath(folder, path))) continue;
    const text = job.selected.get(path) ?? job.readText(path) ?? "";
    if (isOwnText(text)) earlier.set(path, text);
    else if (hintsAtOwnResult(text) && !generated.test(text.slice(0, 1000))) hinted.set(path, text);
  }
  return { found: ownResultsAmong(hinted, job.cwd), earlier };
}

/** Any call of a mocking tool with a path that ends in the module's name counts. */
function mayBeMocked(path: string, job: Job): boolean {
  const name = basename(withoutExtension(path).replace(/\/index$/, ""));
  const isMock = ([, callee = "", specifier = ""]: RegExpMatchArray): boolean =>
    moduleMockers.test(callee) && basename(withoutExtension(specifier).replace(/\/index$/, "")) === name;
  return job.surrounding.some((file) => {
    const text = job.readText(file) ?? "";
    return moduleMockers.test(text) && [...text.matchAll(callWithPath)].some(isMock);
  });
}

function doubtAboutProject(job: Job, { path }: OwnResult): string | undefined {
  if (mayBeMocked(path, job)) return "a test replaces its module";
  const workspace = new Workspace(job);
  const { packages, documents } = workspace;
  const users = [...documents.values()].filter((each) => each.path !== path && /\b(catch|throw)\b/.test(each.text));
  if (users.some((each) => packages.of(each.path).folder !== packages.of(path).folder))
    return "other packages are migrated too";
  const sideOf = (file: string): string | undefined => oneSided.exec(relativePath(packages.of(path).folder, file))?.[1];
  if (sideOf(path) && [...documents.keys()].some((file) => sideOf(file) !== sideOf(path)))
    return `it lies in the code of the ${sideOf(path)}`;
  const apart = users.filter((each) => !workspace.runtimeFiles.mayImport(each.path, path));
  if (apart.length * 2 > users.length) return "most files cannot be shown to reach it";
  return errorsOfTarget(path, workspace).length > 0 ? "the helpers that it lacks would not compile with it" : undefined;
}

function offer(
  { path, name, declared }: OwnResult,
  target: Target | undefined,
  doubt: string | undefined,
  cwd: string,
): string {
  const file = relativePath(cwd, path);
  const found = `${file} has a Result of the project's own, ${name}.`;
  const bound = declared?.failure.bound ?? "unknown";
  if (!holdsErrors(bound)) return `${found} It is no target: its failure holds only ${bound}, not whatever was thrown.`;
  if (!target) return `${found} Its code does not show how to write for it; a "target" in the config can say.`;
  const config = JSON.stringify({ target: { ...target, from: `./${file}` } });
  return `${found} It was not written for, because ${doubt}. This try2result.config.json would: ${config}`;
}

/** Where nobody has chosen a target: takes the project's own Result if there is no doubt about it, or else offers it. */
export function withOwnResult(given: Job): { job: Job; notices: string[] } {
  if (!given.targetIsOpen) return { job: given, notices: [] };
  const { found, earlier } = survey(given);
  const notices: string[] = [];
  for (const own of found.slice(0, mostNamed)) {
    const target = targetFor(own);
    const [rival] = [...earlier].find(([, text]) => libraryOfRuntime(text) !== own.name) ?? [];
    // The series lets the migration have the import graph that the decision takes.
    const job = target && { ...given, target, ownResult: own.path, series: given.series ?? {} };
    const doubt =
      job &&
      (doubtAboutTarget(own, target) ??
        (found.length > 1 ? "the project has more than one" : undefined) ??
        (rival && `an earlier run wrote ${relativePath(given.cwd, rival)} for other Results`) ??
        doubtAboutProject(job, own));
    if (job && doubt === undefined) {
      const subject = `the project's own ${own.name}, in ${relativePath(given.cwd, own.path)}`;
      return { job, notices: [`Writing for ${subject}. Use --target try2result for the bundled runtime.`] };
    }
    notices.push(offer(own, target, doubt, given.cwd));
  }
  return { job: given, notices };
}
