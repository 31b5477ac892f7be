import { expect, it } from "vitest";
import { git, repository, snapshot, type Files } from "../project/sandbox.js";
import { bin, convertible, node, project } from "./run.js";

/** Its syntax tree alone is larger than the heap that the command gets. */
const huge = `export type Huge = [\n${"[A,B,C,D,E,F,G,H],\n".repeat(200_000)}];\n`;

function member(name: string, sources: Files = {}): Files {
  const files = project({ "src/a.ts": convertible, ...sources });
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`packages/${name}/${file}`, text]));
}

function workspaceWith(largeFiles: Files): string {
  const manifest = '{ "private": true, "workspaces": ["packages/*"] }';
  return repository({ "package.json": manifest, ...member("first"), ...member("large", largeFiles) });
}

function migrate(root: string, ...flags: string[]) {
  return node(root, "--max-old-space-size=128", bin, "migrate", "--quiet", ...flags);
}

it("names the package in which memory ran out, writes nothing, and gives advice that works", () => {
  const root = workspaceWith({
    "src/b.ts": 'export type { Huge } from "huge";\n',
    "node_modules/huge/package.json": "{}",
    "node_modules/huge/index.d.ts": huge,
  });
  const before = snapshot(root);

  const { status, stdout, stderr } = migrate(root);
  expect(stderr.replace(/\d+ MB/, "N MB").split("\n")).toEqual([
    "error: Ran out of memory in the package packages/large (loading), at Node's limit of N MB. Nothing was written. You can:",
    "  - give Node more, as with NODE_OPTIONS=--max-old-space-size=2048",
    '  - leave this package out with --ignore "packages/large/**"',
    "",
  ]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(snapshot(root)).toEqual(before);

  expect(migrate(root, "--ignore", "packages/large/**").status).toBe(0);
  expect(git(root, ["diff", "--name-only"])).toBe("packages/first/src/a.ts\n");
});

it("does not blame the package at hand for another's file, which is read for its imports", () => {
  const { status, stderr } = migrate(workspaceWith({ "src/huge.d.ts": huge }));
  expect(stderr).toMatch(/^error: Ran out of memory in the package packages\/large \(imports\)/);
  expect(status).toBe(2);
});
