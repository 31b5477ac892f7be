import type { Job } from "../../0-model/job.js";
import { format1Marker, isRuntimeText, libraryOfRuntime } from "../../0-model/runtime-marker.js";
import type { Style } from "../../0-model/style.js";
import { ts } from "../../2-load/compiler/ts.js";
import { upgradeRuntime, type Upgrade } from "./runtime-upgrade.js";

/** Shows each runtime file of format 1 in format 2 from the start, so that every check sees the same text. */
export class RuntimeUpgrades {
  private readonly byPath = new Map<string, Upgrade>();

  constructor(
    private readonly job: Job,
    /** False where --runtime names a module that we do not write. */
    private readonly isEnabled: boolean,
    private readonly held: ReadonlyMap<string, string>,
    private readonly styleOf: (source: ts.SourceFile) => Style,
  ) {}

  /** Any file's text. */
  read(path: string): string | undefined {
    const text = this.job.readText(path);
    const upgrade = this.of(path, text);
    return upgrade && "text" in upgrade ? upgrade.text : text;
  }

  /** Undefined for anything but a runtime file of format 1 for this job's target. */
  of(path: string, text = this.job.readText(path)): Upgrade | undefined {
    const { target } = this.job;
    if (!this.isEnabled || !text || !isRuntimeText(text) || !format1Marker.test(text)) return undefined;
    if (path.includes("/node_modules/") || libraryOfRuntime(text) !== (target.from && target.name)) return undefined;
    const obstacle = this.held.get(path);
    if (obstacle) return { obstacle };
    if (!this.byPath.has(path)) {
      const style = this.styleOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
      this.byPath.set(path, upgradeRuntime(path, text, target, style));
    }
    return this.byPath.get(path);
  }
}
