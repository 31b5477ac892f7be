import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyOf, install, migrateTwice, run, tsc, tsx, type Command } from "./support.js";

interface Kind {
  name: string;
  /** Its build and its program. */
  commands: Command[];
  /** What a build leaves behind, which is gone again when the migration runs. */
  output?: string;
  hasDependencies?: boolean;
  converted: number;
  skipped: string[];
  created: string[];
}

const kinds: Kind[] = [
  {
    name: "next-app",
    commands: [tsc("5.9"), tsx("scripts/smoke.ts")],
    hasDependencies: true,
    converted: 15,
    skipped: [
      "app/actions.ts: use-server",
      "app/posts/[id]/page.tsx: react-function",
      "lib/needs-types.ts: open-switch",
    ],
    created: ["lib/result.ts"],
  },
  {
    name: "express-service",
    commands: [tsc("4.9", "-p", "jsconfig.json"), ["server.js"]],
    hasDependencies: true,
    converted: 4,
    skipped: ["routes/users.js: passed-as-value"],
    created: ["lib/result.js"],
  },
  {
    name: "strict-4.9",
    commands: [tsc("4.9"), ["dist/main.js"]],
    output: "dist",
    converted: 8,
    skipped: ["code/narrowing.ts: lost-narrowing"],
    created: ["code/result.ts"],
  },
  {
    name: "loose-es5",
    commands: [tsc("4.9"), ["dist/main.js"]],
    output: "dist",
    converted: 3,
    skipped: [],
    created: ["app/result.ts"],
  },
  {
    name: "solution",
    commands: [tsc("5.9", "-b", "--force"), ["dist/cli/main.js"]],
    output: "dist",
    converted: 4,
    skipped: [],
    created: ["cli/result.ts", "core/result.ts", "result.ts"],
  },
  {
    name: "verbatim-commonjs",
    commands: [tsc("5.9", "-p", "tsconfig.build.json"), ["dist/main.js"]],
    output: "dist",
    converted: 4,
    skipped: [],
    created: ["result.ts", "server/result.ts"],
  },
  {
    name: "type-stripping",
    commands: [tsc("7"), tsx("src/main.ts")],
    converted: 5,
    skipped: [],
    created: ["src/result.cts", "src/result.ts"],
  },
];

test.for(kinds)("$name migrates, compiles with its own compiler and prints the same", async (kind) => {
  const { name, commands, output, hasDependencies, ...expected } = kind;
  const root = copyOf(name);
  if (hasDependencies) install(name, root);
  const printed = run(root, ...commands);
  if (output) fs.rmSync(path.join(root, output), { recursive: true });

  const { report, ...outcome } = await migrateTwice(root);
  expect(outcome).toEqual(expected);
  expect(report.notices).toEqual([]);
  expect(run(root, ...commands)).toBe(printed);
});

test("what converts before the dependencies are installed still compiles afterwards", async () => {
  const original = copyOf("next-app");
  install("next-app", original);

  const root = copyOf("next-app");
  const { report, converted, skipped } = await migrateTwice(root);
  expect(converted).toBe(14);
  expect(skipped.filter((site) => site.endsWith("unresolved-types"))).toEqual(
    Array(2).fill("lib/needs-types.ts: unresolved-types"),
  );
  expect(report.notices).toEqual([
    expect.stringContaining("tsconfig.json extends @acme/tsconfig/next.json, which is missing"),
    expect.stringContaining("Not installed: next, orm, react. Verification is weaker"),
  ]);

  install("next-app", root);
  expect(run(root, tsc("5.9"), tsx("scripts/smoke.ts"))).toBe(run(original, tsx("scripts/smoke.ts")));
});
