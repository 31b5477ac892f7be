// Puts each question that a migration asks of its own compiler to TypeScript 7 as well.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createFileSystemLayer } from "typescript-7/fs";
import { API } from "typescript-7/sync";
import { groupBy } from "../../src/0-base/group-by.js";
import { readText } from "../../src/0-base/read.js";
import { Compiler } from "../../src/2-load/compiler/compiler.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { migrate } from "../../src/index.js";
import { cpuOfChildren } from "./measure.js";

/** The project's files that differ from those on disk. */
type Texts = [path: string, text: string][];

interface Question {
  texts: Texts;
  file: string;
  isAsked(position: number): boolean;
  /** Each as "position code". */
  errors: string[];
}

function ownCpu(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const spent = { building: 0, checking: 0 };

function timed<T>(part: keyof typeof spent, act: () => T): T {
  const start = ownCpu();
  const result = act();
  spent[part] += ownCpu() - start;
  return result;
}

function listen(program: ts.Program, isTrial: boolean, questions: Question[]): void {
  const texts = program
    .getSourceFiles()
    .filter(({ fileName, text }) => !fileName.includes("/node_modules/") && text !== readText(fileName))
    .map(({ fileName, text }): Texts[number] => [fileName, text]);
  const { getSemanticDiagnostics, getTypeChecker } = program;
  if (isTrial) program.getTypeChecker = () => timed("building", getTypeChecker);
  program.getSemanticDiagnostics = (source, token, regions?: readonly ts.Node[]) => {
    const found: ts.Diagnostic[] = timed("checking", () =>
      Reflect.apply(getSemanticDiagnostics, program, [source, token, regions]),
    );
    const ranges = regions?.map(({ pos, end }) => ({ pos, end }));
    const isAsked = (position: number): boolean =>
      ranges?.some(({ pos, end }) => pos <= position && position < end) ?? true;
    const errors = found
      .filter(({ category, start = 0 }) => category === ts.DiagnosticCategory.Error && isAsked(start))
      .map(({ start, code }) => `${start} TS${code}`);
    if (source) questions.push({ texts, file: source.fileName, isAsked, errors });
    return found;
  };
}

async function questionsOfMigration(cwd: string): Promise<Question[]> {
  const questions: Question[] = [];
  const heard = new WeakSet<ts.Program>();
  const { program } = Compiler.prototype;
  Compiler.prototype.program = function (trial) {
    const build = (): ts.Program => program.call(this, trial);
    const built = trial?.size ? timed("building", build) : build();
    if (!heard.has(built)) listen(built, Boolean(trial?.size), questions);
    heard.add(built);
    return built;
  };
  try {
    await migrate({ cwd, dryRun: true });
  } finally {
    Compiler.prototype.program = program;
  }
  return questions;
}

/** One server for all questions, which is told only of the files that changed, and checks each batch at once. */
function nativeAnswers(cwd: string, questions: readonly Question[]): Map<Question, string[]> {
  const config = join(cwd, "tsconfig.json");
  const api = new API({ cwd });
  const answers = new Map<Question, string[]>();
  let snapshot = api.createSnapshot({ openProjects: [config] });
  const current = new Map<string, string>();
  for (const [texts, batch] of groupBy(questions, (question) => question.texts)) {
    const wanted = new Map([...[...current.keys()].map((path) => [path, readText(path) ?? ""] as const), ...texts]);
    const changed = [...wanted].filter(([path, text]) => current.get(path) !== text);
    for (const [path, text] of changed) current.set(path, text);
    const previous = snapshot;
    snapshot = previous.update({ fileSystem: createFileSystemLayer(changed), ensurePrograms: true });
    previous.dispose();
    const { program } = snapshot.getConfiguredProject(config) ?? {};
    if (!program) throw new Error(`TypeScript 7 did not load ${config}`);
    const found = program.getSemanticDiagnostics([...new Set(batch.map(({ file }) => file))]);
    for (const question of batch) {
      const own = found.filter(({ fileName, pos }) => fileName === question.file && question.isAsked(pos));
      answers.set(
        question,
        own.filter(({ category }) => category === 1).map(({ pos, code }) => `${pos} TS${code}`),
      );
    }
  }
  api.close();
  return answers;
}

export async function compareVerifiers(name: string, copy: string): Promise<void> {
  const start = ownCpu();
  const questions = await questionsOfMigration(copy);
  const whole = ownCpu() - start;
  const [ownBefore, childrenBefore] = [ownCpu(), cpuOfChildren()];
  const answers = nativeAnswers(copy, questions);
  const client = ownCpu() - ownBefore;
  // The server's time counts once it has ended.
  while (cpuOfChildren() === childrenBefore) await setTimeout(100);
  const native = client + cpuOfChildren() - childrenBefore;

  const theirs = (question: Question): string[] => answers.get(question) ?? [];
  const unlike = questions.filter((each) => each.errors.toSorted().join() !== theirs(each).toSorted().join());
  const opposed = unlike.filter((each) => each.errors.length === 0 || theirs(each).length === 0);
  const failed = questions.filter(({ errors }) => errors.length > 0);
  const programs = new Set(questions.map(({ texts }) => texts)).size;
  const seconds = (cpu: number): string => `${cpu.toFixed(1)} s CPU`;
  console.log(`${name}: ${questions.length} checks of a file in ${programs} programs; ${failed.length} find errors
  ours: ${seconds(spent.checking)} checking, ${seconds(spent.building)} building trials, of ${seconds(whole)} in all
  TypeScript 7: ${seconds(native)}; other errors in ${unlike.length} checks, and the other verdict in ${opposed.length}`);
  for (const question of unlike) {
    const only = (one: string[], other: string[]): string =>
      one.filter((each) => !other.includes(each)).join(", ") || "none";
    const [ours, native] = [question.errors, theirs(question)];
    console.log(
      `    ${question.file.slice(copy.length + 1)}: only ours ${only(ours, native)}; only 7's ${only(native, ours)}`,
    );
  }
}
