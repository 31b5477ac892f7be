import type { Packages } from "../../0-base/packages.js";
import { relativePath } from "../../0-base/paths.js";
import type { Job } from "../../0-model/job.js";

/** Says how far a plan has got. Its last word also names the package to blame, should memory run out. */
export class PlanProgress {
  private readonly done = new Set<string>();
  private stage = "loading";
  private package: string | undefined;

  constructor(
    private readonly job: Job,
    private readonly packages: Packages,
    private readonly documents: ReadonlyMap<string, unknown>,
  ) {}

  enterPackageOf(path: string): void {
    this.package = this.folderOf(path);
    this.report("loading");
  }

  report(stage: string): void {
    this.say((this.stage = stage), this.package);
  }

  finish(paths: readonly string[]): void {
    for (const path of paths) if (this.documents.has(path)) this.done.add(path);
    this.report(this.stage);
  }

  /** Runs work that reads files of any package, and tells of each one before it does. */
  across<T>(stage: string, work: (onFile: (path: string) => void) => T): T {
    let last: string | undefined;
    let isRunning = true;
    try {
      return work((path) => {
        const folder = isRunning ? this.folderOf(path) : last;
        if (folder !== last) this.say(stage, (last = folder));
      });
    } finally {
      isRunning = false;
      this.report(this.stage);
    }
  }

  private folderOf(path: string): string {
    return relativePath(this.job.cwd, this.packages.of(path).folder) || ".";
  }

  private say(stage: string, folder: string | undefined): void {
    this.job.onProgress?.({ stage, done: this.done.size, total: this.documents.size, package: folder });
  }
}
