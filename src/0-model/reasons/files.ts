import type { Reason } from "./reason.js";

/** Reasons that hold for every site of a file. */
export const fileReasons = {
  "component-file": {
    summary: "The site is in a part of a component that is not rewritten",
    explanation:
      "A script among the markup, such as a client script of Astro, runs apart from the component and may be unable to import. Two scripts that differ in language, or declare the same name, cannot be read as one module, nor can a component whose markup is in another file. The optional transforms leave components alone.",
    example: `<template>
  <script>
    try {
      localStorage.setItem("seen", "yes");
    } catch {}
  </script>
</template>`,
    remedy: "Move the code into a .ts or .js module and run again, or convert it by hand.",
  },
  "component-syntax": {
    summary: "The component's compiler treats this code specially",
    explanation:
      "Vue, Svelte and Astro give some code a meaning by where it stands: an await or a return at the top level, a macro, a rune, a `$:` statement. In a callback it would lose that meaning.",
    example: `<script setup>
try {
  await fetch("/seen");
} catch {}
</script>`,
    remedy: "Keep it as it is, or move the try statement into a function and run again.",
  },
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
    summary: "The module named by --runtime, or the target's, imports this file",
    explanation: "Importing the runtime here would close a cycle, and the runtime could be used before it has loaded.",
    example: `// The module named by --runtime imports this one.
export function log(value: unknown) {
  try {
    console.log(JSON.stringify(value));
  } catch {}
}`,
    remedy: "Keep the runtime module free of imports from the project.",
  },
  "runtime-unresolved": {
    summary: "The module named by --runtime cannot be imported from this file",
    explanation:
      "Its package lacks the dependency, or the name is an alias of a tsconfig that does not compile the file.",
    example: `// scripts/clean.cjs, which Node runs as it is, with --runtime @/lib/result
try {
  require("node:fs").unlinkSync("lock");
} catch {}`,
    remedy: "Migrate this file in a run of its own, without --runtime or with a path.",
  },
  "stands-alone": {
    summary: "The script stands alone, and its own folder is no place for the runtime",
    explanation:
      "It imports nothing of the project and nothing imports it, so it may be copied, checked out or run without the rest.",
    example: `// .github/scripts/label.mjs, which CI checks out alone
import { readFileSync } from "node:fs";

try {
  console.log(readFileSync("labels.txt", "utf8"));
} catch {}`,
    remedy: "If it always runs inside the project, migrate it in a run of its own with --runtime and a path.",
  },
  "no-place-for-runtime": {
    summary: "No folder that this file can import from is known to be safe for the runtime",
    explanation:
      "A folder whose files nobody imports is loaded by some tool, which would load the runtime too. A folder further away may not be built, published or deployed with this file.",
    example: `// migrations/001-users.js, among files that only a migration runner loads
exports.up = async (db) => {
  try {
    await db.createTable("users");
  } catch {}
};`,
    remedy: "Choose a place that is shipped with this file and that nothing scans, and pass it as --runtime.",
  },
  "no-common-import": {
    summary: "No spelling of the import suits both the file's runtime and its tsconfig",
    explanation: "Deno and Node's type stripping need the `.ts` ending, which a tsconfig of this file does not allow.",
    example: `// Run by \`node src/main.ts\`, under a tsconfig without allowImportingTsExtensions
export function check(text: string) {
  try {
    JSON.parse(text);
  } catch {}
}`,
    remedy: "Set allowImportingTsExtensions or rewriteRelativeImportExtensions, or pass a module name as --runtime.",
  },
} satisfies Record<string, Reason>;

/** Reasons that only trying a rewrite brings out. */
export const verificationReasons = {
  "type-error": {
    summary: "Every rewrite would add a type error or change an inferred type",
    explanation: "TypeScript infers types from the code around a try block that it does not infer through a callback.",
    example: `export function parseAll(lines: string[]) {
  const rows = [];
  try {
    for (const line of lines) rows.push(JSON.parse(line));
  } catch {
    return null;
  }
  return rows;
}`,
    remedy: "Write down the types that are inferred here: that of the variable, or what the function returns.",
  },
  "unresolved-types": {
    summary: "The rewrite cannot be verified, because it rests on types that are missing",
    explanation:
      "A type from a dependency that is not installed acts as `any`, which hides the errors that a lost narrowing or a lost contextual type will cause once it is there.",
    example: `import type { Session } from "not-installed";

export function greet(session: Session, refresh: () => void) {
  if (!session.user) return;
  try {
    refresh();
    console.log(session.user.name);
  } catch {}
}`,
    remedy: "Install the project's dependencies, generate any generated types, and run the migration again.",
  },
  "verify-failed": {
    summary: "The --verify command fails with this rewrite",
    explanation:
      "The command passed without the rewrite and failed with it, so the rewrite was taken back. It may check what " +
      "a migration does not keep, such as a stack trace, the text of a function, a lint rule or a coverage threshold.",
    example: `// …where a test expects the stack of the error to have no frame between these two functions:
export function load(read: () => string) {
  try {
    return read();
  } catch (error) {
    return (error as Error).stack;
  }
}`,
    remedy:
      "Update the test or rule that fails, or put an ignore comment above the site to keep it as it is. " +
      "If the behaviour really changed, that is a bug in try2result: please report it.",
  },
  unsettled: {
    summary: "Verification ran out of rounds",
    explanation: "Each rewrite that fails its check takes a round: a file has 200, and a package's functions have 30.",
    example: `// …after hundreds of others in the same function, whose rewrites all fail their check:
try {
  JSON.parse("");
} catch {}`,
    remedy: "Migrate fewer files at a time, or put an ignore comment above the sites reported as type-error.",
  },
  crashed: {
    summary: "The analysis crashed",
    explanation:
      "The compiler ran out of stack, or try2result has a bug. The rest is migrated, and the exit code is 2.",
    example: `// …where the type of step1 is inferred from step2, and so on for thousands of functions:
export function run() {
  try {
    return step1();
  } catch {}
}`,
    remedy: "Break a long chain of inferred types with an annotation. Report anything else, with TRY2RESULT_DEBUG=1.",
  },
} satisfies Record<string, Reason>;
