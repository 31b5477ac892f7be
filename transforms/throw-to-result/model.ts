import type { Refusal } from "../../src/0-model/reasons/index.js";
import type { ts } from "../../src/2-load/compiler/ts.js";
import type { Family } from "../../src/3-analyse/reach/typed/families.js";
import { isAsync } from "../../src/3-analyse/syntax/expressions.js";
import type { FileContext } from "../../src/4-plan/transform.js";

export type FunctionWithBody = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

/** A function that throws, calls one that does, or shares a signature with one, and so may come to return a Result. */
export interface Candidate {
  declaration: FunctionWithBody;
  file: FileContext;
  name: string;
  /** Its Result arrives in a promise. It need not be an async function. */
  isAsync: boolean;
  /** The throw statements that leave it. A function without any can only pass errors on. */
  throws: ts.ThrowStatement[];
  unwrappings: Unwrapping[];
  isExported: boolean;
  /** Its best signature did not type-check, so it gets another. */
  hasPlainSignature: boolean;
  /** It is not async yet, and is made so. */
  becomesAsync?: boolean;
  /** The guard whose thunk it is. */
  guard?: Guard;
  group: Group;
}

/** A member of an interface, an abstract method or a function type. */
export interface Signature {
  declaration: ts.SignatureDeclaration;
  file: FileContext;
}

/** The function that takes over the body of one which has to go on throwing. */
export interface Twin {
  name: string;
  /** Why the old one has to. */
  refusal: Refusal;
}

/** A place in a test that says what a mock function gives. */
export type Double = { node: ts.Expression; file: FileContext } &
  /** A value to return or to resolve to; a promise to return; or a `fn()` that is told nothing. */
  (
    | { kind: "value" | "promise" | "default" }
    | { kind: "implementation"; body: Candidate }
    /** A call that makes the mock at `path` forget what it was told. */
    | { kind: "reset"; path: string }
    /** What the factory of a mocked module exports in its place. */
    | { kind: "export" }
  );

/** What changes together, or not at all. Most groups are one function and its calls. */
export interface Group {
  members: Candidate[];
  signatures: Signature[];
  /** With a twin, only the calls that could use it. */
  calls: Call[];
  /** Where it is given as a callback, and an arrow will stand in. */
  callbacks: ts.Identifier[];
  doubles: Double[];
  refusal: Refusal | undefined;
  twin?: Twin;
  /** Present where it was followed by its type, not by its name. */
  family?: Family | undefined;
}

export function hasRelatives({ members, signatures, doubles }: Group): boolean {
  return members.length + signatures.length + doubles.length > 1;
}

export interface Call {
  node: ts.CallExpression;
  file: FileContext;
  callee: Candidate;
  /** Present where the call is `promise.then(callee)`. */
  callback?: ts.Identifier;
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

export type Kept = ts.PropertyAccessExpression | ts.SpreadElement | ts.SpreadAssignment;

/** The call moves above its statement, and a failure is returned. */
export interface Hoist {
  kind: "hoist";
  statement: ts.Statement | ts.Expression;
  /** The call, the `await` of it, or the conditional, `&&`, `||` or `??` that may choose it. */
  moved: ts.Expression;
  /** The property reads and spreads before it, which move too. */
  kept: Kept[];
}

/** What a call becomes. */
export type Treatment =
  /** `return callee()` stays as it is, in a caller that returns a Result too. */
  | { kind: "forward" }
  /** It is the last statement, and has no value, as its caller has none: it gets a `return`. */
  | { kind: "finish"; statement: ts.Statement }
  | Hoist
  /** It was all that a guard ran: the guard goes, or flattens the Result. */
  | { kind: "direct" | "flatten"; guard: Guard }
  | { kind: "unwrap" };

/** A call of the runtime that catches what a thunk throws. */
export interface Guard {
  node: ts.Node;
  thunk: ts.ArrowFunction;
  isAsync: boolean;
}

/** It returns a promise without being async, so a Result has to be put inside that. */
export function givesBarePromise({ isAsync: givesPromise, declaration, becomesAsync }: Candidate): boolean {
  return givesPromise && !becomesAsync && !isAsync(declaration);
}
