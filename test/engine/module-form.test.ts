import { beforeAll, expect, test } from "vitest";
import { migrated, type Migrated } from "../support/migrated.js";
import { commonJsSite, esmSite, site, tryCatchOnly, tsconfig } from "./samples.js";

const importing = (specifier: string): string => `import { tryCatch } from "${specifier}";`;
const requiring = (specifier: string): string => `const { tryCatch } = require("${specifier}");`;

const packages = {
  "package.json": "{}",
  // A script at a package's root may import only if something shows that it runs in place.
  "esm/package.json": JSON.stringify({
    type: "module",
    scripts: { a: "node exports.js", b: "node command.js", c: "node explicit.cjs" },
  }),
  "cjs/package.json": JSON.stringify({ scripts: { a: "node command.js", b: "node explicit.mjs" } }),
  "detected/package.json": "{}",
  "node/package.json": '{ "type": "module" }',
  "node/tsconfig.json": tsconfig({ module: "nodenext" }),
  "bundled/package.json": '{ "type": "module" }',
  "bundled/tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler" }),
  "stripped/package.json": '{ "type": "module" }',
  "stripped/tsconfig.json": tsconfig({ module: "nodenext", rewriteRelativeImportExtensions: true }),
};

const modules: [file: string, text: string, line: string][] = [
  ["esm/exports.js", esmSite, importing("./result.js")],
  ["esm/command.js", `#!/usr/bin/env node\n${site}process.exit(0);\n`, importing("./result.js")],
  ["esm/explicit.cjs", site, requiring("./result.cjs")],
  ["cjs/exports.js", commonJsSite, requiring("./result")],
  ["cjs/command.js", `#!/usr/bin/env node\n${site}`, requiring("./result")],
  ["cjs/asks-for-window.js", `${commonJsSite}if (typeof window) run();\n`, requiring("./result")],
  ["cjs/inner-require.js", `${commonJsSite}function load() { const require = make(); }\n`, requiring("./result")],
  ["cjs/explicit.mjs", site, importing("./result.mjs")],
  ["detected/meta.js", `${site}process.exit(import.meta.url.length);\n`, importing("./result.js")],
  ["node/main.ts", esmSite, importing("./result.js")],
  ["node/explicit.cts", esmSite, importing("./result.cjs")],
  ["bundled/main.ts", esmSite, importing("./result")],
  ["stripped/main.ts", esmSite, importing("./result.ts")],
];

const scripts: [file: string, text: string][] = [
  ["cjs/plain.js", site],
  ["cjs/umd.js", `${site}if (typeof module === "object") module.exports = {};\n`],
  ["cjs/tries-to-export.js", "try { module.exports = {}; } catch {}\n"],
  ["cjs/in-node-only.js", `${site}if (typeof window === "undefined") require("fs");\n`],
  ["cjs/own-module.js", `var module = angular.module("app");\n${site}module.run();\n`],
  ["cjs/amd.js", `require(["app"], start);\n${site}`],
  ["esm/page.js", `${site}document.title = "";\n`],
  ["esm/tries-to-require.js", 'try { require("fs"); } catch {}\n'],
];

let result: Migrated;
beforeAll(async () => {
  const files = Object.fromEntries([...modules, ...scripts].map(([file, text]) => [file, text]));
  result = await migrated({ ...packages, ...files }, tryCatchOnly);
});

test.for(modules)("%s imports the runtime as its module system needs", ([file, , line]) => {
  expect(result.texts[file]).toContain(line);
});

test.for(scripts)("%s may run as a script, and is left alone", ([file]) => {
  expect(result.outcomes[file]).toEqual(["not-a-module"]);
});
