import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { git, repository, sandbox, writeFiles, type Files } from "../project/sandbox.js";
import { build } from "../support/build.js";
import { projectFiles } from "../support/project.js";

const sources = {
  "src/shop/rules.ts": `export function checkPrice(price: number): number {
  if (price < 0) throw new RangeError("price");
  return price;
}

export function checkCount(count: number): number {
  if (count < 1) throw new TypeError("count");
  return count;
}
`,
  "src/shop/total.ts": `import { checkCount, checkPrice } from "./rules.js";

function total(price: number, count: number): number {
  const checked = checkPrice(price);
  return checked * checkCount(count);
}

export function show(price: number, count: number): string {
  try {
    return String(total(price, count));
  } catch (error) {
    return String(error);
  }
}
`,
  "src/[json]/read.ts": `function filled(text: string): string {
  if (text === "") throw new Error("empty");
  return text;
}

export function read(text: string): unknown {
  try {
    return JSON.parse(filled(text));
  } catch {
    return null;
  }
}
`,
  "src/main.ts": `import { read } from "./[json]/read.js";
import { show } from "./shop/total.js";

console.log(show(2, 3), show(-1, 1), show(1, 0), read(""), read("1"));
`,
};

function project(files: Files = {}, hook?: string) {
  const cwd = repository({ ...projectFiles(), ".gitignore": "out\n", ...sources, ...files });
  const settings = {
    "user.name": "Maintainer",
    "user.email": "maintainer@example.com",
    "commit.gpgsign": "false",
    "core.hooksPath": ".git/hooks",
  };
  for (const setting of Object.entries(settings)) git(cwd, ["config", ...setting]);
  if (hook) {
    writeFiles(cwd, { ".git/hooks/pre-commit": `#!/bin/sh\n${hook}\n` });
    fs.chmodSync(path.join(cwd, ".git/hooks/pre-commit"), 0o755);
  }
  const subjects = () => git(cwd, ["log", "--reverse", "--format=%s"]).trim().split("\n").slice(1);
  return { cwd, subjects, status: () => git(cwd, ["status", "--porcelain"]) };
}

function output(cwd: string) {
  expect(build(cwd)).toEqual([]);
  return execFileSync(process.execPath, ["out/main.js"], { cwd, encoding: "utf8" });
}

test("each commit compiles and behaves the same, and together they are the migration", async () => {
  const { cwd, subjects, status } = project();
  const before = output(cwd);
  const { changes } = await migrate({ cwd, dryRun: true });
  const { commits = [] } = await migrate({ cwd, commit: true });
  expect(subjects()).toEqual([
    "Add the Result runtime",
    "Handle errors as Results in src/[json]",
    "Handle errors as Results in src/shop",
    "Return a Result from filled",
    "Return a Result from checkPrice",
    "Return a Result from checkCount",
  ]);
  expect(status()).toBe("");
  for (const { file, after } of changes) expect(fs.readFileSync(path.join(cwd, file), "utf8")).toBe(after.text);
  expect(git(cwd, ["log", "-1", "--format=%an%n%b", "HEAD~"])).toMatch(/^Maintainer\n[^]*total\.ts:3 total/);
  for (const { hash = "" } of commits) {
    git(cwd, ["checkout", "--quiet", hash]);
    expect(output(cwd)).toBe(before);
  }
});

test("a failing hook leaves the earlier commits and a clean tree, and the next run goes on", async () => {
  const { cwd, subjects, status } = project(
    {},
    'if grep -q Result src/shop/total.ts; then echo "not the shop"; exit 1; fi',
  );
  const options = { cwd, commit: true, transforms: ["try-catch"] };
  await expect(migrate(options)).rejects.toThrow(/commit 3 of 3[^]*not the shop\n2 commits.*The tree is clean/);
  expect([subjects().length, status()]).toEqual([2, ""]);
  fs.rmSync(path.join(cwd, ".git/hooks/pre-commit"));
  await migrate(options);
  expect(subjects().slice(2)).toEqual(["Handle errors as Results in src/shop"]);
});

test("a hook that refuses the runtime leaves no file, and one that reformats is no obstacle", async () => {
  const refusing = project({}, "exit 1");
  await expect(migrate({ cwd: refusing.cwd, commit: true, only: ["filled"] })).rejects.toThrow("No commit was made");
  expect(refusing.status()).toBe("");
  const { cwd, subjects, status } = project({}, "echo >> src/shop/rules.ts; git add src/shop/rules.ts");
  await migrate({ cwd, commit: true, transforms: ["throw-to-result"], paths: ["src/shop"] });
  expect([subjects().length, status()]).toEqual([3, ""]);
});

test("with --only and --verify, what passes is committed, in the history's convention", async () => {
  const { cwd, subjects, status } = project();
  git(cwd, ["commit", "--amend", "-m", "feat: start"]);
  const verify = '! grep -q "err(new TypeError" src/shop/rules.ts';
  await migrate({ cwd, commit: true, only: ["filled", "checkCount"], verify });
  expect([subjects(), status()]).toEqual([
    ["refactor: add the Result runtime", "refactor: return a Result from filled"],
    "",
  ]);
});

test("a dry run lists the commits, and the comments of --todo come last", async () => {
  const { cwd, subjects } = project({
    "src/each.ts": "export function* each() {\n  try {\n    yield 1;\n  } catch {}\n}\n",
  });
  const { commits = [] } = await migrate({ cwd, commit: true, dryRun: true, todo: true, transforms: ["try-catch"] });
  expect([commits.length, commits.at(-1)?.files, subjects()]).toEqual([4, ["src/each.ts"], []]);
});

test("it needs a repository, a clean tree, and files that git takes", async () => {
  await expect(migrate({ cwd: sandbox(sources), commit: true })).rejects.toThrow("needs a git repository");
  const { cwd, status } = project({ ".gitignore": "result.ts\n" });
  await expect(migrate({ cwd, commit: true, runtime: "./src/result.ts", transforms: ["try-catch"] })).rejects.toThrow(
    /ignored by git:\n {2}src\/result.ts/,
  );
  expect(status()).toBe("");
  writeFiles(cwd, { "notes.txt": "" });
  await expect(migrate({ cwd, commit: true })).rejects.toThrow(/clean tree.*\n {2}notes.txt/);
});
