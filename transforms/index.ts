import type { Transform } from "../src/engine/transform.js";

export interface TransformEntry {
  name: string;
  summary: string;
  byDefault: boolean;
  /** Loads the transform, and with it the compiler. */
  load(): Promise<Transform>;
}

/** In the order in which they run. */
export const transforms: readonly TransformEntry[] = [
  {
    name: "promise-catch",
    summary: "Rewrites an awaited .catch(), or a two-argument .then(), into a Result and a test",
    byDefault: false,
    load: async () => (await import("./promise-catch/index.js")).promiseCatchTransform,
  },
  {
    name: "split-steps",
    summary: "Turns a try block of several steps into a straight line of checks, one for each step",
    byDefault: false,
    load: async () => (await import("./split-steps/index.js")).splitStepsTransform,
  },
  {
    name: "try-catch",
    summary: "Rewrites try/catch statements into tryCatch calls and a test of the Result",
    byDefault: true,
    load: async () => (await import("./try-catch/index.js")).tryCatchTransform,
  },
  {
    name: "throw-to-result",
    summary: "Makes throwing functions return a Result, and changes their callers with them",
    byDefault: true,
    load: async () => (await import("./throw-to-result/index.js")).throwToResultTransform,
  },
];
