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
