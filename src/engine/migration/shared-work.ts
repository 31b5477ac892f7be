import { cachedPer } from "../../0-base/cached-per.js";
import type { ts } from "../../2-load/compiler/ts.js";
import type { ImportGraph } from "../../3-analyse/modules/import-graph.js";

/** What the plans of one series have in common. */
export interface SharedWork {
  /** Sharing it also keeps what a command has written since, such as a report that names files, from counting as a caller. */
  imports?: ImportGraph;
  /** The parsed files of installed packages. */
  dependencies?: Map<string, ts.SourceFile>;
}

export const sharedWorkOf = cachedPer<object, SharedWork>(() => ({ dependencies: new Map() }));
