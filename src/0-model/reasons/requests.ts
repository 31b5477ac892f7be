import type { Reason } from "./reason.js";

/** Reasons that the project itself has given. */
export const requestReasons = {
  ignored: {
    isBoundary: true,
    summary: "A try2result-ignore comment covers it",
    explanation:
      "`// try2result-ignore` covers the next line of code, and `// try2result-ignore-file` the whole file. " +
      "`check` honours both too.",
    example: `export function parse(text: string): unknown {
  // try2result-ignore -- a hot path, where a closure costs too much
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}`,
    remedy: "Remove the comment once its reason is gone.",
  },
  "keep-throwing": {
    isBoundary: true,
    summary: "The config lists it under keepThrowing",
    explanation: "Something that the code does not show relies on the throw, such as a transaction that rolls back.",
    example: `// try2result.config.json: { "keepThrowing": ["require*"] }
function requireFunds(balance: number): void {
  if (balance < 0) throw new RangeError("overdrawn");
}
export const checked = requireFunds(1);`,
    remedy: "Remove the entry from keepThrowing, or narrow it with `Class.method` or `glob#name`.",
  },
} satisfies Record<string, Reason>;
