import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { migrate, type MigrateOptions, type MigrationReport } from "../../src/index.js";
import { copyRuntime } from "../../src/toolkit/copy.js";
import { node, packageRoot } from "../cli/run.js";
import { jscodeshift } from "../jscodeshift/run.js";
import { sandbox, snapshot, type Files } from "../project/sandbox.js";
import { build, outputOf } from "../support/build.js";
import { projectFiles } from "../support/project.js";

/** A runtime file as version 0.1.0 wrote it. */
function stored(name: string): string {
  return fs.readFileSync(path.join(packageRoot, "fixtures/format-1", `${name}.txt`), "utf8");
}

const typed = `function parse(text: string): number {
  if (text === "") throw new RangeError("empty");
  return Number(JSON.parse(text));
}
function size(text: string): number {
  try {
    return parse(text);
  } catch (error) {
    console.log(String(error));
    return 0;
  }
}
console.log(size(""), size("2"));
`;
const plain = typed.replace(/: (string|number)/g, "");
const printed = "RangeError: empty\n0 2\n";
const commonJs = (options: object): Files => ({
  "package.json": "{}",
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "nodenext",
      verbatimModuleSyntax: true,
      types: ["node"],
      skipLibCheck: true,
      ...options,
    },
  }),
});

async function migrateWith(
  runtime: string,
  files: Files = {},
  options: MigrateOptions = {},
  language = "ts",
): Promise<{ cwd: string; report: MigrationReport; text: string }> {
  const program = language === "ts" ? typed : plain;
  const cwd = sandbox({
    ...projectFiles(),
    [`src/result.${language}`]: runtime,
    [`src/main.${language}`]: `${program}export {};\n`,
    ...files,
  });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(cwd, "node_modules"), "junction");
  const report = await migrate({ cwd, ...options });
  expect(report.errors).toEqual([]);
  return { cwd, report, text: fs.readFileSync(path.join(cwd, `src/result.${language}`), "utf8") };
}

function expectWorks(cwd: string): void {
  expect(fs.readFileSync(path.join(cwd, "src/main.ts"), "utf8")).toContain("tryResult(");
  expect(build(cwd)).toEqual([]);
  expect(node(cwd, outputOf("src/main.ts")).stdout).toBe(printed);
}

describe("a runtime file of format 1", () => {
  test.for([
    ["bundled.ts", undefined],
    ["neverthrow.ts", "neverthrow"],
    ["ts-try.ts", "ts-try"],
  ] as const)("%s is upgraded, reformatted and with additions", async ([name, target]) => {
    const addition = "\n// Ours.\nexport const answer = 42\n";
    const style = { parser: "typescript", semi: false, singleQuote: true, useTabs: true, printWidth: 50 };
    const { cwd, text } = await migrateWith(
      `// Licence.\n${await format(stored(name), style)}${addition}`,
      {},
      { target },
    );
    expect(text).toMatch(/^\/\/ Licence.\n\/\/ try2result runtime, format 2\b/);
    expect(text).toContain("\nexport function wasThrown(");
    expect(text.endsWith(addition)).toBe(true);
    expectWorks(cwd);
    expect((await migrate({ cwd, target, dryRun: true })).changes).toEqual([]);
  });

  test.for([
    ["bundled.js", {}, undefined],
    ["neverthrow.js", {}, "neverthrow"],
    ["commonjs.js", { "package.json": "{}", "src/main.js": `${plain}module.exports = {};\n` }, undefined],
  ] as const)("%s is upgraded", async ([name, files, target]) => {
    const { cwd } = await migrateWith(stored(name), files, { target }, "js");
    const probe = 'const r = await import("./src/result.js"); console.log(r.wasThrown(r.tryResult(() => null.x)))';
    expect(node(cwd, "--input-type=module", "-e", probe).stdout).toBe("true\n");
    expect(node(cwd, "src/main.js").stdout).toBe(printed);
  });

  test.for([
    ["namespace.ts", {}, "export = size;\n", "\n  export function wasThrown("],
    ["erasable.ts", { erasableSyntaxOnly: true }, "module.exports = { size };\n", "\n  wasThrown: typeof wasThrown;\n"],
  ] as const)("%s is upgraded", async ([name, options, ending, expected]) => {
    const { cwd, text } = await migrateWith(stored(name), { ...commonJs(options), "src/main.ts": typed + ending });
    expect(text).toContain(expected);
    expect(build(cwd)).toEqual([]);
  });

  const expectsError = `import { tryResult, type Result } from "./result.js";
// @ts-expect-error
export const guard = (fn: () => Result<number>) => tryResult<number, Result<number>>(fn);
`;
  test.for([
    ["its tryResult has been edited", stored("bundled.ts").replace("const outer = tryCatch(fn);", "$& // ours"), {}],
    ["its err has been edited", stored("bundled.ts").replace("{ ok: false, error }", "Object.freeze($&)"), {}],
    ["it already uses the name Caught", `${stored("bundled.ts")}export type Caught = Error;\n`, {}],
    ["the new types would add an error to src/last.ts", stored("bundled.ts"), { "src/last.ts": expectsError }],
  ] as const)("stays where %s", async ([why, runtime, files]) => {
    const { cwd, report, text } = await migrateWith(runtime, files);
    expect(text).toBe(runtime);
    expect(report.notices).toContainEqual(
      expect.stringContaining(`src/result.ts was left in format 1, because ${why}.`),
    );
    expectWorks(cwd);
  });

  test("stays, without a word, where the migration does not use its guards", async () => {
    const { report, text } = await migrateWith(stored("bundled.ts"), {
      "src/main.ts": 'try {\n  JSON.parse("");\n} catch {\n  console.log(1);\n}\nexport {};\n',
    });
    expect(report.changes.map(({ file }) => file)).toEqual(["src/main.ts"]);
    expect([text, report.notices]).toEqual([stored("bundled.ts"), []]);
  });

  test("is among the changes of a dry run, and not written", async () => {
    const { report, text } = await migrateWith(stored("bundled.ts"), {}, { dryRun: true });
    const current = fs.readFileSync(path.join(packageRoot, "src/runtime/core.ts"), "utf8");
    const upgraded = report.changes.find(({ file }) => file === "src/result.ts")?.after.text ?? "";
    const wide = { parser: "typescript", printWidth: 120 };
    expect(await format(upgraded, wide)).toBe(await format(current, wide));
    expect(text).toBe(stored("bundled.ts"));
  });

  test("is upgraded under jscodeshift", () => {
    const main = `import { ok, tryResult } from "./result.js";
try {
  console.log(tryResult(() => ok(JSON.parse("1"))));
} catch {
  console.log("failed");
}
`;
    const root = sandbox({ ...projectFiles(), "src/result.ts": stored("bundled.ts"), "src/main.ts": main });
    expect(jscodeshift(root, ["src/main.ts", "--run-in-band"]).output).toContain("Updated the runtime, src/result.ts.");
    expect(snapshot(root)["src/result.ts"]).toContain("function wasThrown");
    expect(build(root)).toEqual([]);
  });

  test("still serves as the core of a toolkit", () => {
    const root = sandbox({ ...projectFiles(), "src/result.ts": stored("bundled.ts"), "src/main.ts": "export {};\n" });
    expect(copyRuntime(root, undefined).errors).toEqual([]);
    expect(snapshot(root)["src/result.ts"]).toBe(stored("bundled.ts"));
    expect(build(root)).toEqual([]);
  });
});
