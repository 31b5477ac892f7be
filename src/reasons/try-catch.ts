import type { Reason } from "./reason.js";

export const tryCatchReasons = {
  yields: {
    summary: "The try block yields",
    explanation: "A yield cannot move into a callback, and the catch also receives what the consumer throws in.",
    example: "export function* read() {\n  try {\n    yield 1;\n  } catch {\n    yield 2;\n  }\n}",
    remedy: "Compute the value inside the try block and yield it afterwards.",
  },
} satisfies Record<string, Reason>;
