import type { Reason } from "./reason.js";

/** Reasons that hold for every site of a file. */
export const fileReasons = {
  "not-a-module": {
    summary: "The file is a script, which cannot import the runtime",
    explanation: "An import would make it a module: its globals would vanish, and a <script> tag could not load it.",
    example: `function saveDraft(text) {
  try {
    window.localStorage.setItem("draft", text);
  } catch {}
}`,
    remedy: "If it is loaded as a module, say so with `export {}` or `module.exports`.",
  },
  "import-cycle": {
    summary: "The module named by --runtime imports this file",
    explanation: "Importing the runtime here would close a cycle, and the runtime could be used before it has loaded.",
    example: `// The module named by --runtime imports this one.
export function log(value: unknown) {
  try {
    console.log(JSON.stringify(value));
  } catch {}
}`,
    remedy: "Keep the runtime module free of imports from the project.",
  },
} satisfies Record<string, Reason>;

/** Reasons that only trying a rewrite brings out. */
export const verificationReasons = {
  "type-error": {
    summary: "Every rewrite would add a type error or change an inferred type",
    explanation: "TypeScript follows narrowing and assignments through a try block, but not through a callback.",
    example: `export function send(open: () => { write(): void; close(): void }) {
  let file: ReturnType<typeof open> | null = null;
  try {
    file = open();
    file.write();
  } catch {
    file?.close();
  }
}`,
    remedy: "Read narrowed values into a const above the try, or split the block so that each part assigns last.",
  },
  unsettled: {
    summary: "Verification ran out of rounds",
    explanation: "Each level of nesting and each failed rewrite takes one round of checking, and a run has 200.",
    example: `// …inside 200 other try statements:
try {
  JSON.parse("");
} catch {}`,
    remedy: "Run the migration again: it goes on where it stopped.",
  },
} satisfies Record<string, Reason>;
