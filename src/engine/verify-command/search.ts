import type { FileChange } from "../../0-model/migration-report.js";
import { isFunctionSite } from "../../6-report/function-counts.js";
import { counted } from "../../6-report/text-summary.js";
import type { Plan } from "../migration/plan-migration.js";
import { withoutPasses } from "./output.js";
import type { Plans, Rewrite } from "./plans.js";
import type { CommandRun } from "./run-command.js";
import type { Trials } from "./trials.js";

/** Rewrites that are taken back together. */
export interface Culprit {
  rewrites: readonly Rewrite[];
  /** A run that failed with them. */
  run: CommandRun;
  /** The runtime file that they would bring. */
  runtime?: FileChange;
  /** Why there may be several: that file fails on its own, or the search was given up. */
  scope: "rewrite" | "runtime" | "rest";
}

export type Finding =
  /** The plan is on disk, and the last run passed on it. */
  | { plan: Plan; culprits: readonly Culprit[] }
  /** The command keeps failing on files that it should pass on. Nothing is on disk. */
  | { setback: CommandRun };

/** Past this, the command objects to the migration as such, and each further culprit would cost several runs. */
export const mostCulprits = 20;
/** After so many, it is time to see whether the command can still pass at all. */
const mostFailuresInARow = 8;
const attemptsToPass = 3;

/**
 * Finds the rewrites that a command fails with, by adding them to a set that passes, half of the suspects at a time.
 * Of rewrites that fail only together, the last is to blame and the others stay.
 */
export class Search {
  private kept: readonly Rewrite[] = [];
  private open: readonly Rewrite[];
  private culprits: Culprit[] = [];
  /** The last culprit was the first suspect, so the next one may well be too. */
  private isDense = false;

  constructor(
    private readonly plans: Plans,
    private readonly trials: Trials,
  ) {
    this.open = plans.rewrites;
  }

  async run(): Promise<Finding> {
    // Twice, since a fluke is likelier than a culprit and far cheaper to rule out.
    let failed = await this.runUntilPassed(this.open, 2, true);
    if (!failed) return this.found();
    while (this.open.length > 0) {
      const isReproduced = await this.blameOne(failed);
      // The full plan has failed before and after a pass, so one pass without this culprit settles it.
      if (isReproduced && this.culprits.length === 1) {
        if (!(await this.runWith([...this.kept, ...this.open], true)).failure) return this.found();
      }
      if (this.trials.failuresInARow >= mostFailuresInARow) {
        const setback = await this.runUntilPassed(this.kept, attemptsToPass);
        if (setback) return { setback };
      }
      if (this.open.length === 0) break;
      failed = await this.verdictOn([...this.kept, ...this.open]);
      if (!failed.failure) break;
      if (this.culprits.length >= mostCulprits) this.blame({ rewrites: this.open, run: failed, scope: "rest" });
    }
    this.kept = [...this.kept, ...this.open];
    this.open = [];
    await this.acquitInnocents();
    const setback = await this.runUntilPassed(this.kept, attemptsToPass, true);
    return setback ? { setback } : this.found();
  }

  private async found(): Promise<Finding> {
    return { plan: await this.plans.with([...this.kept, ...this.open]), culprits: this.culprits };
  }

  /** `failed` is a run with all that is kept or open. Returns whether a failure came after a pass. */
  private async blameOne(failed: CommandRun): Promise<boolean> {
    const likely = this.likelyCulprits(failed);
    const unlikely = this.open.filter((rewrite) => !likely.has(rewrite));
    const suspects = [...unlikely, ...likely];
    // With the first `low` suspects it passes, and with the first `high` it fails.
    let [low, high, run] = [0, suspects.length, failed];
    const guesses = [...(this.isDense ? [1] : []), unlikely.length];
    let isReproduced = false;
    while (high - low > 1) {
      const count = guesses.find((guess) => low < guess && guess < high) ?? Math.ceil((low + high) / 2);
      const verdict = await this.verdictOn([...this.kept, ...suspects.slice(0, count)]);
      if (!verdict.failure) low = count;
      else [high, run, isReproduced] = [count, verdict, low > 0];
    }
    this.isDense = low === 0;
    this.kept = [...this.kept, ...suspects.slice(0, low)];
    const cleared = new Set(this.kept);
    this.open = this.open.filter((rewrite) => !cleared.has(rewrite));
    const rewrites = suspects.slice(low, high);
    await this.blameWithRuntime({ rewrites, run, scope: "rewrite", runtime: await this.runtimeBroughtBy(rewrites) });
    return isReproduced;
  }

  /** Those in files that the output names, and those that would have no effect if they were tried before them. */
  private likelyCulprits({ output }: CommandRun): Set<Rewrite> {
    const complaints = withoutPasses(output);
    const likely = new Set<Rewrite>();
    let hasFunction = false;
    for (const rewrite of this.open) {
      const isNamed = rewrite.some(({ file }) => complaints.includes(file));
      if (isNamed || (hasFunction && this.plans.isDependent(rewrite))) likely.add(rewrite);
      hasFunction ||= isNamed && rewrite.some(isFunctionSite);
    }
    return likely;
  }

  private async runtimeBroughtBy(rewrites: readonly Rewrite[]): Promise<FileChange | undefined> {
    const { plans, kept } = this;
    const isInUse = (runtime: FileChange): boolean => kept.some((rewrite) => plans.needs(rewrite, runtime));
    if (plans.runtimesOf(plans.full).every(isInUse)) return undefined;
    return plans.runtimesOf(await plans.with([...kept, ...rewrites])).find((runtime) => !isInUse(runtime));
  }

  /** A command may also object to a file that nothing imports, so it takes two culprits to suspect the runtime. */
  private async blameWithRuntime(culprit: Culprit): Promise<void> {
    const { runtime } = culprit;
    const earlier = this.culprits.filter((other) => runtime && other.runtime?.file === runtime.file);
    if (!runtime || earlier.length !== 1) return this.blame(culprit);
    const others = (await this.plans.with(this.kept)).changes.filter(({ file }) => file !== runtime.file);
    const run = await this.trials.run([...others, runtime], `with ${runtime.file} but nothing that uses it`);
    if (!run.failure) return this.blame(culprit);
    const users = this.open.filter((each) => culprit.rewrites.includes(each) || this.plans.needs(each, runtime));
    this.culprits = this.culprits.filter((other) => !earlier.includes(other));
    this.blame({
      rewrites: [...earlier.flatMap(({ rewrites }) => rewrites), ...users],
      run,
      runtime,
      scope: "runtime",
    });
  }

  private blame(culprit: Culprit): void {
    this.culprits.push(culprit);
    this.open = this.open.filter((rewrite) => !culprit.rewrites.includes(rewrite));
  }

  /** One failure may be a fluke, or come from the lack of a rewrite that has been added since. */
  private async acquitInnocents(): Promise<void> {
    for (const culprit of [...this.culprits]) {
      const together = [...this.kept, ...culprit.rewrites];
      if (await this.runUntilPassed(together, this.trials.isFlaky ? attemptsToPass : 1)) continue;
      this.kept = together;
      this.culprits = this.culprits.filter((other) => other !== culprit);
    }
  }

  /** Returns the last failure, if every attempt failed. */
  private async runUntilPassed(
    rewrites: readonly Rewrite[],
    attempts: number,
    isFinal = false,
  ): Promise<CommandRun | undefined> {
    for (let attempt = 1; ; attempt++) {
      const run = await this.runWith(rewrites, isFinal);
      if (!run.failure) return undefined;
      if (attempt >= attempts) return run;
    }
  }

  /** Different rewrites can give the same files, as when one has no effect without another. */
  private async verdictOn(rewrites: readonly Rewrite[]): Promise<CommandRun> {
    return this.trials.knownRunOn((await this.plans.with(rewrites)).changes) ?? this.runWith(rewrites);
  }

  private async runWith(rewrites: readonly Rewrite[], isFinal = false): Promise<CommandRun> {
    const { changes } = await this.plans.with(rewrites);
    const label = `with ${rewrites.length} of ${counted(this.plans.rewrites.length, "rewrite")}`;
    return this.trials.run(changes, label, isFinal);
  }
}
