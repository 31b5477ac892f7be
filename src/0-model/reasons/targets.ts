import type { Reason } from "./reason.js";

/** What the chosen library's Result cannot do. */
export const targetReasons = {
  "target-cannot-hold": {
    summary: "The target would take this value for a failure",
    explanation:
      "In some libraries a success is the bare value, so an Error that is returned cannot be told from one that is thrown.",
    example: `// With --target ts-try.
export function lastError(read: () => Error) {
  try {
    return read();
  } catch {
    return undefined;
  }
}`,
    remedy: "Wrap the value in an object, or use a target with a separate success case.",
  },
  "crosses-boundary": {
    summary: "The target's Result would have to be serialised",
    explanation:
      "What a server action or a loader returns is sent to the browser, where a class instance arrives without its methods.",
    example: `// With --target neverthrow --public-api.
"use server";
export async function save(name: string) {
  if (name === "") throw new Error("no name");
}`,
    remedy:
      "Move the logic into a function that the action calls, or use the bundled runtime, whose Results are plain objects.",
  },
} satisfies Record<string, Reason>;
