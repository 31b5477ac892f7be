import fs from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import * as source from "../../src/runtime/index.js";
import { node, packageRoot } from "../cli/run.js";
import { sandbox, type Files } from "../project/sandbox.js";
import { compile, strictest } from "./compilers.js";

/** A project in which the package has its runtime, and neither the CLI nor any dependency. */
function consumer(files: Files = {}): string {
  const root = sandbox(files);
  for (const part of ["package.json", "dist/src/runtime", "dist/runtime-cjs"])
    fs.cpSync(path.join(packageRoot, part), path.join(root, "node_modules/try2result", part), { recursive: true });
  return root;
}

function bundle(contents: string, resolveDir: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

test.each(["core.ts", "core.mjs"])("%s is under 400 bytes, minified and gzipped", (name) => {
  const code = bundle(`export * from "./src/runtime/${name}"`, packageRoot);
  expect(code).toContain("tryResultAsync");
  expect(gzipSync(code).length).toBeLessThan(400);
});

test("a bundle holds only what is used, and runs without Node", () => {
  const root = consumer();
  const code = bundle('import { ok, toError } from "try2result/runtime"; report(ok(toError(1).message))', root);
  for (const unused of ["OperationError", "TimeoutError", "AbortError", "_tag", "yield"]) {
    expect(bundle('export * from "try2result/runtime"', root)).toContain(unused);
    expect(code).not.toContain(unused);
  }
  expect(runInNewContext(code, { report: JSON.stringify })).toBe('{"ok":true,"value":"1"}');
});

test("import and require give the same names", () => {
  const print = "console.log(Object.keys(runtime).sort().join())";
  const root = consumer({
    "a.mjs": `import * as runtime from "try2result/runtime"; ${print}`,
    "a.cjs": `const runtime = require("try2result/runtime"); ${print}`,
  });
  for (const file of ["a.mjs", "a.cjs"])
    expect(node(root, "--no-experimental-require-module", file).stdout.trim()).toBe(Object.keys(source).sort().join());
});

const user = `import { andThen, map, ok, taggedError, wrap, tryResult, wasThrown, err, type Result } from "try2result/runtime";
export const text: Result<string, never> = map(ok(1), String);
// @ts-expect-error The types are really there.
map(1, String);
export class Gone extends taggedError("Gone")<{ id: string }> {}
export const double = map((n: number) => n * 2);
export const again = andThen((n: number) => ok(n));
export const parse = wrap(JSON.parse);
export let last = tryResult(() => text);
last = err(new Gone({ id: "1" }));
export const caught = [tryResult(() => text)].filter(wasThrown);
export const guard = <R extends Result<number>>(fn: () => R) => tryResult(fn);
`;

test.each([
  ["node16", "node16", ["a.mts", "a.cts"]],
  ["nodenext", "nodenext", ["a.mts", "a.cts"]],
  ["bundler", "esnext", ["a.ts"]],
  ["node10", "commonjs", ["a.ts"]],
])("the types resolve under %s, and a library can declare what it makes of them", (moduleResolution, module, files) => {
  const compilerOptions = { ...strictest, module, moduleResolution, declaration: true, outDir: "out" };
  const root = consumer({
    "tsconfig.json": JSON.stringify({ compilerOptions, files }),
    ...Object.fromEntries(files.map((name) => [name, user])),
  });
  expect(compile(root, "typescript-5.9")).toBe("");
});
