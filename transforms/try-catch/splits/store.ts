import type { ts } from "../../../src/2-load/compiler/ts.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";

/** A value that the thunk hands back under `key`, to be assigned to `target`. */
export interface Store {
  key: string;
  /** How the thunk spells it. */
  value: string;
  target: string;
  /** An expression of the same value, to ask about its type. */
  use: ts.Expression | undefined;
}

export interface Stores {
  stores: Store[];
  /** The variables among the targets. */
  variables: Variable[];
  /** For the top of the thunk. */
  declarations: Code[];
  edits: Edit[];
  /** The references that the edits replace. */
  renamed?: ReadonlySet<ts.Node>;
}

export const noStores: Stores = { stores: [], variables: [], declarations: [], edits: [] };
