import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../project/sandbox.js";
import { copyOf, migrateTwice, run, tsc } from "./support.js";

const build = tsc("7", "-b", "--force");
const program = ["packages/till/dist/main.js"];
const printed = "350\nError: negative\nError: not a price: free\nError: empty basket\n";
const runtimes = ["packages/money/src/result.ts", "packages/till/src/result.ts"];

/** npm links every member at the root; pnpm links each into the members that depend on it. */
function workspace(manager: "npm" | "pnpm" | "nothing"): string {
  const root = copyOf("workspace");
  if (manager === "pnpm") {
    writeFiles(root, {
      "package.json": '{ "private": true, "devDependencies": { "typescript": "catalog:" } }',
      "pnpm-workspace.yaml": "packages:\n  - packages/*\ncatalog:\n  typescript: ^7.0.0\n",
    });
  }
  if (manager !== "nothing") link(root, manager === "npm" ? "." : "packages/till");
  return root;
}

function link(root: string, folder: string): void {
  const scope = path.join(root, folder, "node_modules/@shop");
  fs.mkdirSync(scope, { recursive: true });
  fs.symlinkSync(path.join(root, "packages/money"), path.join(scope, "money"), "junction");
}

test("the workspace prints what the tests below expect", () => {
  expect(run(workspace("npm"), build, program)).toBe(printed);
});

test.for([
  { manager: "npm", isBuilt: true, publicApi: false },
  { manager: "npm", isBuilt: true, publicApi: true },
  { manager: "pnpm", isBuilt: false, publicApi: false },
  { manager: "pnpm", isBuilt: true, publicApi: true },
  { manager: "nothing", isBuilt: false, publicApi: true },
] as const)(
  "installed by $manager, built: $isBuilt, --public-api: $publicApi",
  async ({ manager, isBuilt, publicApi }) => {
    const root = workspace(manager);
    if (isBuilt) run(root, build);
    const { report, ...outcome } = await migrateTwice(root, { publicApi });
    expect(outcome).toEqual({
      converted: publicApi ? 4 : 3,
      skipped: publicApi ? [] : ["packages/money/src/prices.ts: public-api"],
      created: runtimes,
    });
    expect(report.notices).toEqual([]);
    if (manager === "nothing") link(root, ".");
    expect(run(root, build, program)).toBe(printed);
  },
);

test.for(["npm", "pnpm"] as const)(
  "inside one member under %s, a sibling's call keeps a function throwing",
  async (manager) => {
    const root = workspace(manager);
    const outcome = await migrateTwice(path.join(root, "packages/money"), { publicApi: true });
    expect(outcome).toMatchObject({
      converted: 1,
      skipped: ["src/prices.ts: caller-out-of-reach"],
      created: ["src/result.ts"],
    });
    expect(run(root, build, program)).toBe(printed);
  },
);
