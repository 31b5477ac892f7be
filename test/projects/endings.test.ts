import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { esmSite, tryCatchOnly, tsconfig } from "../engine/samples.js";
import { sandbox } from "../project/sandbox.js";
import { migrateTwice, run, tsc, type Command } from "./support.js";

const esm = (fields: object = {}) => ({ "package.json": JSON.stringify({ type: "module", ...fields }) });
const bundler = { module: "esnext", moduleResolution: "bundler", noEmit: true };
const node = { module: "nodenext", noEmit: true };
const empty = "export {};\n";

interface Shape {
  name: string;
  files: Record<string, string>;
  /** The file with the try statement, and what stands above that. */
  file?: string;
  head?: string;
  commands?: Command[];
  specifier: string;
}

test.for<Shape>([
  {
    name: "a second config that lists the file",
    files: { ...esm(), "tsconfig.json": tsconfig(bundler), "tsconfig.node.json": tsconfig(node) },
    commands: [tsc("7"), tsc("7", "-p", "tsconfig.node.json")],
    specifier: "./result.js",
  },
  {
    name: "a second config that reaches the file through two imports",
    files: {
      ...esm(),
      "tsconfig.json": tsconfig({ ...bundler, allowImportingTsExtensions: true }, { include: ["src"] }),
      "tools/tsconfig.json": tsconfig(node),
      "tools/run.ts": 'import "../src/b.js";\n',
      "src/b.ts": 'import "./a.js";\n',
    },
    commands: [tsc("7"), tsc("7", "-p", "tools")],
    specifier: "./result.js",
  },
  {
    name: "output that runs with no bundler",
    files: {
      ...esm({ scripts: { build: "tsc" } }),
      "tsconfig.json": tsconfig({ ...bundler, noEmit: false, rootDir: "src", outDir: "out" }),
    },
    commands: [tsc("7"), ["out/a.js"]],
    specifier: "./result.js",
  },
  { name: "Deno, by its config", files: { "deno.jsonc": "{}" }, specifier: "./result.ts" },
  {
    name: "Deno, by its global, beside a tsconfig that leaves the file out",
    files: { "package.json": "{}", "tsconfig.json": tsconfig(bundler, { include: ["web"] }), "web/b.ts": empty },
    head: "Deno.exit();\n",
    specifier: "./result.ts",
  },
  {
    name: "type stripping, by a script",
    files: { "package.json": '{ "scripts": { "start": "node --watch ./src/a.ts" } }' },
    specifier: "./result.ts",
  },
  {
    name: "type stripping, by how the file is imported",
    files: {
      ...esm(),
      "tsconfig.json": tsconfig({ ...bundler, allowImportingTsExtensions: true }),
      "src/b.ts": 'import "./a.ts";\n',
      "src/c.ts": 'import "./b";\n',
      "src/d.ts": 'import "./b";\n',
    },
    specifier: "./result.ts",
  },
  {
    name: "what most files do",
    files: {
      ...esm(),
      "tsconfig.json": tsconfig(bundler),
      "src/b.ts": 'import "./d.js";\n',
      "src/c.ts": 'import "./b";\n',
      "src/d.ts": 'import "./b";\n',
    },
    specifier: "./result",
  },
  {
    name: "imports of types, strings and comments say nothing",
    files: {
      ...esm(),
      "tsconfig.json": tsconfig(node),
      "src/b.ts": "export type B = 1;\n",
      "src/c.d.ts": "export type C = 1;\n",
    },
    head: `import type { B } from "./b.ts";\nimport type { C } from "./c.d.ts";\n// from "./b"\nconst text = 'from "./b.ts"';\n`,
    commands: [tsc("7")],
    specifier: "./result.js",
  },
  {
    name: "an import of real JavaScript says nothing",
    files: { ...esm(), "tsconfig.json": tsconfig(bundler), "src/old.js": empty },
    head: 'import "./old.js";\n',
    specifier: "./result",
  },
  {
    name: "ESM that Node detects, among files that require without endings",
    files: { "package.json": "{}", "src/b.js": 'require("./c");\n', "src/c.js": "module.exports = 1;\n" },
    file: "src/a.js",
    commands: [["src/a.js"]],
    specifier: "./result.js",
  },
])("$name: $specifier", async ({ files, file = "src/a.ts", head = "", commands = [], specifier }) => {
  const root = sandbox({ ...files, [file]: head + esmSite });
  run(root, ...commands);
  await migrateTwice(root, tryCatchOnly);
  expect(fs.readFileSync(path.join(root, file), "utf8")).toContain(`import { tryCatch } from "${specifier}";`);
  run(root, ...commands);
});

test("a file that Node strips, under a config that forbids the real ending, is left alone", async () => {
  const root = sandbox({
    ...esm({ scripts: { start: "node src/a.ts" } }),
    "tsconfig.json": tsconfig(node),
    "src/a.ts": esmSite,
  });
  expect((await migrateTwice(root, tryCatchOnly)).skipped).toEqual(["src/a.ts: no-common-import"]);
});
