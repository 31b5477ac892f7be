import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyRuntime } from "../../src/toolkit/copy.js";
import { node } from "../cli/run.js";
import { sandbox, snapshot, writeFiles } from "../project/sandbox.js";
import { compile, compilers, nodeTypes, strictest } from "./compilers.js";

/** Valid in both languages. It reaches most modules, and throws if any answer is wrong. */
const use = `
class Gone extends R.taggedError("Gone") {}
void R.withTimeout(1e6, () => R.mapConcurrent([1, 2], 2, (n) => R.wrap(async () => n)())).then(async (list) => {
  const sum = await R.gen(async function* () {
    return R.all([R.ok((yield* R.step(list)).length), await R.fromCallback((done) => done(null, 3))]);
  });
  const text = R.pipe(sum, R.map((pair) => pair.join()), R.expect("a pair")) + R.matchError(new Gone(), { Gone: () => "!" });
  if (text !== "2,3!" || !R.isResult(sum)) throw new Error(text);
});
`;

const esm = (ending: string) => `import * as R from "./result-toolkit/index${ending}";`;
const checkedJs = { allowJs: true, checkJs: true };
const withNode = { ...nodeTypes, skipLibCheck: true };

test.each([
  {
    name: "TypeScript, ESM",
    type: "module",
    file: "a.ts",
    seed: "export {};",
    head: esm(".js"),
    core: '"../result.js"',
    options: { verbatimModuleSyntax: true, erasableSyntaxOnly: true, declaration: true },
  },
  {
    name: "TypeScript, CommonJS, in another style",
    file: "a.ts",
    seed: "export function a() {\r\n\treturn 'a'\r\n}\r\n",
    head: esm(""),
    core: "'../result'\r\n",
    options: {},
  },
  {
    name: "TypeScript, .ts endings",
    type: "module",
    file: "a.ts",
    seed: "export {};",
    head: esm(".ts"),
    core: '"../result.ts"',
    options: { rewriteRelativeImportExtensions: true },
  },
  {
    name: "TypeScript, import =",
    file: "a.ts",
    seed: "export = 1;",
    head: 'import R = require("./result-toolkit/index");',
    core: 'require("../result")',
    options: { verbatimModuleSyntax: true, declaration: true },
  },
  {
    name: "TypeScript, require",
    file: "a.ts",
    seed: "export type A = 1;",
    head: 'const R: import("./result-toolkit/index").Toolkit = require("./result-toolkit/index");',
    core: 'require("../result")',
    options: { verbatimModuleSyntax: true, erasableSyntaxOnly: true, ...withNode },
  },
  {
    name: "JavaScript, ESM",
    type: "module",
    file: "a.js",
    seed: "export {};",
    head: esm(".js"),
    core: '"../result.js"',
    options: checkedJs,
  },
  {
    name: "JavaScript, .mjs",
    file: "a.mjs",
    seed: "export {};",
    head: esm(".mjs"),
    core: '"../result.mjs"',
    options: checkedJs,
  },
  {
    name: "JavaScript, CommonJS",
    file: "a.js",
    seed: "module.exports = {};",
    head: 'const R = require("./result-toolkit/index");',
    core: 'require("../result")',
    options: checkedJs,
  },
])("the copy compiles and runs: $name", ({ type, file, seed, head, core, options }) => {
  const compilerOptions = { ...strictest, rootDir: "src", outDir: "out", ...options };
  const root = sandbox({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    [`src/${file}`]: seed,
  });
  expect(copyRuntime(root, undefined)).toMatchObject({ errors: [], notices: [] });
  const copied = Object.values(snapshot(path.join(root, "src/result-toolkit"))).join("\n");
  expect(copied).toContain(core);
  expect(copied).toContain("/** Changes the value.");

  writeFiles(root, { [`src/${file}`]: head + use });
  for (const compiler of compilers) expect(compile(root, compiler)).toBe("");
  const program = file.endsWith(".ts") ? "out/a.js" : `src/${file}`;
  expect(fs.existsSync(path.join(root, program)) && node(root, program)).toMatchObject({ status: 0, stderr: "" });
});
