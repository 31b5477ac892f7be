import type { Refusal } from "../../src/0-model/reasons/index.js";
import type { ts } from "../../src/2-load/compiler/ts.js";
import type { Family } from "../../src/3-analyse/reach/typed/families.js";
import type { FileContext } from "../../src/4-plan/transform.js";

export type FunctionWithBody = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

/** A function that throws, or that calls one which does, and so may come to return a Result. */
export interface Candidate {
  declaration: FunctionWithBody;
  file: FileContext;
  name: string;
  isAsync: boolean;
  /** The throw statements that leave it. A function without any can only pass errors on. */
  throws: ts.ThrowStatement[];
  /** Where it is called. */
  calls: Call[];
  unwrappings: Unwrapping[];
  isExported: boolean;
  refusal: Refusal | undefined;
  /** Present where it was followed by its type, not by its name. */
  family?: Family;
  /** Its best signature did not type-check, so it gets a less telling one. */
  hasPlainSignature: boolean;
}

export interface Call {
  node: ts.CallExpression;
  file: FileContext;
  callee: Candidate;
  /** How many nicer treatments of this call have failed to type-check. */
  setbacks: number;
}

/** `unwrap(f())`, as an earlier run or another package's conversion left it. */
export interface Unwrapping {
  node: ts.CallExpression;
  file: FileContext;
  /** The expression that gives the Result. */
  operand: ts.Expression;
  setbacks: number;
}

/** A place where a Result arrives, and its error can be passed on. */
export type Arrival = Call | Unwrapping;

/** What a call becomes. */
export type Treatment =
  /** `return callee()` stays as it is, in a caller that returns a Result too. */
  | { kind: "forward" }
  /** It is the last statement, and has no value, as its caller has none: it gets a `return`. */
  | { kind: "finish"; statement: ts.Statement }
  /** The call moves above its statement, and a failure is returned. */
  | { kind: "hoist"; statement: ts.Statement }
  /** It was all that a guard ran: the guard goes, or flattens the Result. */
  | { kind: "direct" | "flatten"; guard: Guard }
  | { kind: "unwrap" };

/** A call of the runtime that catches what a thunk throws. */
export interface Guard {
  node: ts.Node;
  thunk: ts.ArrowFunction;
  isAsync: boolean;
}
