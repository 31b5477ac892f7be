import { resolvePath } from "../../0-base/paths.js";
import { readBytes } from "../../0-base/read.js";
import type { FileChange } from "../../0-model/migration-report.js";
import { tryChanges } from "../../7-write/trial.js";
import { refuseUncommitted } from "../../7-write/uncommitted.js";
import type { Project } from "../migration/open-project.js";
import { fingerprintOf } from "./plans.js";
import { runCommand, type CommandRun } from "./run-command.js";

const firstLimitSeconds = 30 * 60;

/** Generous: a run that is cut short by mistake gets a sound rewrite blamed. */
export function limitAfter(firstRunSeconds: number): number {
  return Math.ceil(firstRunSeconds * 3 + 30);
}

/** Runs the command on one set of changes after another. Between runs, the files are as they were before. */
export class Trials {
  runs = 0;
  failuresInARow = 0;
  /** The command has both passed and failed on the same files. */
  isFlaky = false;
  /** Files that were still changing during the last run on the changes that were kept. */
  unsteady: string[] = [];
  private limit: number | undefined;
  private readonly latest = new Map<string, CommandRun>();
  private readonly foundClean = new Set<string>();

  constructor(
    readonly command: string,
    private readonly project: Project,
  ) {
    this.limit = project.options.verifyTimeout;
  }

  /** A signal ends the process at once while it plans, so this may be the last word on the state of the files. */
  sayPlanning(what: string): void {
    this.say(`planning ${what}; no file holds a rewrite now`);
  }

  private say(message: string): void {
    this.project.options.onProgress?.({ stage: "verify", done: this.runs, total: this.runs, message });
  }

  /** The last run on the same files, if there was one. */
  knownRunOn(changes: readonly FileChange[]): CommandRun | undefined {
    return this.latest.get(fingerprintOf(changes));
  }

  /** Each file is asked about once, so that what the command does to it later is not taken for uncommitted work. */
  requireCommitted(changes: readonly FileChange[]): void {
    const { cwd } = this.project.discovery;
    const files = changes.map(({ file }) => resolvePath(cwd, file)).filter((file) => !this.foundClean.has(file));
    if (!this.project.options.allowDirty) refuseUncommitted(cwd, files);
    for (const file of files) this.foundClean.add(file);
  }

  /** With `isFinal`, the changes stay if the command passes. `label` says what they are. */
  async run(changes: readonly FileChange[], label: string, isFinal = false): Promise<CommandRun> {
    const { discovery } = this.project;
    this.requireCommitted(changes);
    const bytesOf = (file: string): Buffer | undefined => readBytes(resolvePath(discovery.cwd, file));
    let run: CommandRun | undefined;
    this.unsteady = [];
    await tryChanges(discovery, changes, async (interruption) => {
      run = await this.runOnce(label, interruption);
      // With --commit, what has passed is written afterwards, step by step.
      if (!isFinal || this.project.options.commit || run.failure || interruption.aborted) return "take back";
      if (changes.every(({ file, after }) => bytesOf(file)?.equals(after.bytes))) return "keep";
      // An edit may have come after the command had read the file.
      const seen = changes.map(({ file }) => ({ file, bytes: bytesOf(file) ?? Buffer.alloc(0) }));
      run = await this.runOnce("again, since rewritten files were changed meanwhile", interruption);
      this.unsteady = seen.filter(({ file, bytes }) => !bytesOf(file)?.equals(bytes)).map(({ file }) => file);
      return run.failure ? "take back" : "keep";
    });
    return this.remember(changes, run as CommandRun);
  }

  private remember(changes: readonly FileChange[], run: CommandRun): CommandRun {
    const earlier = this.knownRunOn(changes);
    if (earlier && !earlier.failure !== !run.failure) this.isFlaky = true;
    this.latest.set(fingerprintOf(changes), run);
    this.failuresInARow = run.failure ? this.failuresInARow + 1 : 0;
    return run;
  }

  private async runOnce(label: string, interruption: AbortSignal): Promise<CommandRun> {
    const [name, limit] = [`run ${this.runs + 1}`, this.limit ?? firstLimitSeconds];
    this.say(`${name}, ${label} (limit ${limit} s)`);
    const run = await runCommand(this.command, this.project.discovery.cwd, limit, interruption);
    this.runs++;
    this.limit ??= limitAfter(run.seconds);
    if (!interruption.aborted) this.say(`${name} ${run.failure ?? "passed"} (${run.seconds.toFixed(1)} s)`);
    return run;
  }
}
