import { cachedPer } from "../../0-base/cached-per.js";
import type { Trees } from "../../2-load/compiler/trees.js";
import type { ImportGraph } from "../../3-analyse/modules/import-graph.js";

/** What the plans of one series have in common. */
export interface SharedWork {
  /** Sharing it also keeps what a command has written since, such as a report that names files, from counting as a caller. */
  imports?: ImportGraph;
  trees?: Trees;
}

export const sharedWorkOf = cachedPer<object, SharedWork>(() => ({}));
