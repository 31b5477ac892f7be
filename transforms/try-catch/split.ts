import type { ts } from "../../src/2-load/compiler/ts.js";
import type { Variable } from "../../src/3-analyse/semantics/variables.js";
import type { Code, Edit } from "../../src/4-plan/edits/code.js";

export interface Thunk {
  /** The body as a block. */
  block: Code;
  /** The statement that is all of the body, and the expression that can stand for it. */
  only?: { statement: ts.Statement; expression: ts.Expression; isValue: boolean };
  /** The type of the value, without the promise around it. */
  returnType?: string;
}

/** A statement of the form `prefix value`, which can share a conditional with a like one in the handler. */
export interface Delivery {
  /** What is assigned to. Absent for a return. */
  target?: ts.Expression;
  prefix: Code;
  value: Code;
}

/** What has to happen after the thunk has succeeded. */
export interface Success {
  /** Jumps that the thunk asks for through its value. They come first. */
  jumps: { test: Code; statement: Code }[];
  statements: Code[];
  /** Whether control never gets past the statements. */
  exits: boolean;
  /** The statements declare names that must not reach the surrounding code. */
  needsBlock?: boolean;
  delivery?: Delivery;
  /** The statements stand above the handler, so that the compiler reckons with them there too. */
  comesFirst?: boolean;
}

/** A try block, divided into what runs inside the thunk and what follows it. */
export interface Split {
  thunk: Thunk;
  /** The statements inside the thunk. */
  guarded: readonly ts.Statement[];
  /** Edits inside the block, and to declarations above it. */
  edits: Edit[];
  /** The variable that receives the thunk's value. */
  subject?: string;
  /** A name in `guarded` that is assigned outside the thunk instead. */
  liftedTarget?: ts.Node;
  /** References in `guarded` that the edits turn into a variable of the thunk. */
  renamed?: ReadonlySet<ts.Node>;
  /** Outer variables that the thunk declares anew. */
  redeclared?: readonly Variable[];
  /** The thunk ends with a `return` that the block did not have. */
  addsReturn?: boolean;
  /** Outer variables whose new values come back through the thunk's own. */
  handsBack?: readonly Variable[];
  success(value: Code): Success;
}
