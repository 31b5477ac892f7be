import { createRequire } from "node:module";
import path from "node:path";
import ajvDraft04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { bin, cli, node } from "../cli/run.js";
import { repository, sandbox, writeFiles } from "../project/sandbox.js";
import { tryCatch } from "./support.js";

test("prints a code frame and exits with 1", () => {
  const { status, stdout } = cli(sandbox({ "a.ts": `// \x1b[2J\n\t"字"; ${tryCatch}c();\n` }), "check");
  expect(status).toBe(1);
  expect(stdout.split("\n").slice(0, 7)).toEqual([
    "a.ts:2:7  Raw try/catch. Use a Result instead. (raw-try-catch)",
    "  1 | // \\x1b[2J",
    '> 2 | \t"字"; try { a(); } catch { b(); }',
    "    | \t      ^",
    "  3 | c();",
    "",
    "1 finding in 1 file. 1 file checked.",
  ]);
});

test("cuts a long line around the finding", () => {
  const { stdout } = cli(sandbox({ "a.ts": `${"a;".repeat(500)}${tryCatch.trim()}${"b;".repeat(500)}` }), "check");
  const [, code = "", caret = ""] = stdout.split("\n");
  expect(code).toMatch(/^> 1 \| ….{160}…$/);
  expect(code.indexOf("try")).toBe(caret.indexOf("^"));
});

test.for<[string[], number, string]>([
  [["clean.ts"], 0, ""],
  [[], 2, "broken.ts: Cannot be parsed"],
  [["nothing"], 2, "No source file matches"],
  [["--rules", "raw"], 2, 'Unknown rule "raw"'],
  [["--format", "xml"], 2, "text, json, github, sarif"],
])("check %j exits with %i", ([args, code, message]) => {
  const { status, stderr } = cli(sandbox({ "clean.ts": "", "a.ts": tryCatch, "broken.ts": "try {" }), "check", ...args);
  expect(status).toBe(code);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("probably a bug");
});

test("follows the config, and flags win", () => {
  const config = JSON.stringify({ rules: ["raw-throw"], ignore: ["b.ts"] });
  const cwd = sandbox({ "try2result.config.json": config, "a.ts": `${tryCatch}throw a;`, "b.ts": "throw a;" });
  const findings = (...args: string[]) => JSON.parse(cli(cwd, "check", "--format", "json", ...args).stdout).findings;
  expect(findings()).toEqual([{ file: "a.ts", line: 2, column: 1, rule: "raw-throw", message: expect.any(String) }]);
  expect(findings("--rules", "raw-try-catch")).toMatchObject([{ line: 1 }]);
});

test("shows the progress against the baseline", () => {
  const cwd = sandbox({ "try2result.config.json": '{ "baseline": "b.json" }', "a.ts": tryCatch.repeat(4) });
  expect(cli(cwd, "check", "--update-baseline")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Created the baseline"),
  });
  writeFiles(cwd, { "a.ts": tryCatch.repeat(3) });
  const { status, stdout } = cli(cwd, "check");
  expect(status).toBe(0);
  expect(stdout).toContain("Baseline b.json: 1 of 4 fixed (25%), 3 left.");
});

test("escapes GitHub's commands, with paths from the repository's root", () => {
  const cwd = path.join(repository({ "app/a,b:%\n::c.ts": tryCatch, "app/5%.js": tryCatch.trim().repeat(200) }), "app");
  const [finding, notice] = cli(cwd, "check", "--format", "github").stdout.split("\n");
  expect(finding).toBe(
    "::error file=app/a%2Cb%3A%25%0A%3A%3Ac.ts,line=1,col=1,title=raw-try-catch::Raw try/catch. Use a Result instead.",
  );
  expect(notice).toMatch(/^::warning title=try2result::Skipped 5%25\.js, /);
});

test("writes valid SARIF", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  // One of the schema's patterns is not valid in Unicode mode.
  const validate = addFormats.default(new ajvDraft04.default({ strict: false, unicodeRegExp: false })).compile(schema);
  const cwd = sandbox({ "[id]/a b#é.ts": tryCatch, "broken.ts": "try {", "b.js": tryCatch.trim().repeat(200) });
  const log = JSON.parse(cli(cwd, "check", "--format", "sarif").stdout);
  const [{ results, invocations }] = log.runs;
  validate(log);
  expect(validate.errors).toBeNull();
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "%5Bid%5D/a%20b%23%C3%A9.ts" },
    region: { startLine: 1, startColumn: 1 },
  });
  expect(invocations[0].executionSuccessful).toBe(false);
});

test("the default rule does not load the compiler", () => {
  const cwd = sandbox({
    "a.ts": `${tryCatch}// try2result-ignore\n${tryCatch}`,
    "spy.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));',
  });
  const { stderr } = node(cwd, "--require", "./spy.cjs", bin, "check");
  expect(stderr).toContain("oxc-parser");
  expect(stderr).not.toContain("ts-morph");
});
