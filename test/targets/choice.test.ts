import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { targetReasons } from "../../src/0-model/reasons/targets.js";
import { markerFor } from "../../src/0-model/runtime-marker.js";
import { defaultStyle } from "../../src/0-model/style.js";
import { bundledTarget, targetNamed, targets } from "../../src/0-model/targets/index.js";
import { chooseTarget } from "../../src/1-discover/choose-target.js";
import { loadConfig } from "../../src/1-discover/config/load.js";
import { ts as compiler } from "../../src/2-load/compiler/ts.js";
import { helpersText } from "../../src/4-plan/imports/helpers-text.js";
import { namespacesIn } from "../../src/4-plan/imports/libraries/namespace-import.js";
import { migrate, type MigrateOptions } from "../../src/index.js";
import { cli, convertible, packageRoot } from "../cli/run.js";
import { sandbox, writeFiles } from "../project/sandbox.js";
import { projectFiles } from "../support/project.js";

function project(dependencies: string[], source = convertible, isInstalled = true): string {
  const manifest = { type: "module", dependencies: Object.fromEntries(dependencies.map((name) => [name, "*"])) };
  const cwd = sandbox({ ...projectFiles(), "package.json": JSON.stringify(manifest), "src/a.ts": source });
  if (isInstalled) fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(cwd, "node_modules"), "junction");
  return cwd;
}

const choose = (cwd: string, target?: string) =>
  chooseTarget({ cwd, target, runtime: undefined, selected: [`${cwd}/src/a.ts`] });

test("the one library that package.json depends on is used, and named; no runtime is written where none is needed", async () => {
  const { notices, changes } = await migrate({ cwd: project(["neverthrow"]), dryRun: true });
  expect(notices).toEqual([expect.stringContaining("Writing for neverthrow")]);
  expect(changes.map(({ file }) => file)).toEqual(["src/a.ts"]);
  expect(changes[0]?.after.text).toContain("Result.fromThrowable(");
});

test("two libraries, or the flag, give the bundled runtime", () => {
  const { target, notices } = choose(project(["neverthrow", "true-myth"]));
  expect([target, notices]).toEqual([bundledTarget, [expect.stringContaining("neverthrow and true-myth")]]);
  expect(choose(project(["neverthrow"]), "try2result").target).toBe(bundledTarget);
});

test("a general library is only offered, until a run has written for it", () => {
  const cwd = project(["fp-ts"]);
  const after = (...markers: string[]) => {
    const texts = new Map(markers.map((marker, index) => [`${cwd}/src/${index}.ts`, marker]));
    const { target, notices } = chooseTarget({
      cwd,
      target: undefined,
      runtime: undefined,
      selected: [`${cwd}/src/a.ts`],
      texts,
    });
    return [target.name, ...notices];
  };
  const bundled = "// try2result runtime, format 1. Keep this line";
  expect(after()).toEqual(["try2result", expect.stringContaining("use --target fp-ts")]);
  expect(after(bundled)).toEqual(["try2result"]);
  expect(after(bundled, markerFor("fp-ts"))).toEqual(["try2result"]);
  expect(after(markerFor("fp-ts"))).toEqual(["fp-ts", expect.stringContaining("earlier run")]);
  writeFiles(cwd, { "src/result.ts": markerFor("fp-ts") });
  const oneFile = { cwd, target: undefined, runtime: undefined, selected: [`${cwd}/src/a.ts`] };
  expect(chooseTarget({ ...oneFile, surrounding: [`${cwd}/src/result.ts`] }).target.name).toBe("fp-ts");
  expect(choose(project(["effect", "neverthrow"])).target.name).toBe("neverthrow");
});

test("each way in which a file can have a library's module is known", () => {
  const text = `const A = require("fp-ts/Either");
import * as B from "fp-ts/lib/Either";
import { option, either as C } from "fp-ts";
import * as O from "fp-ts/Option";
start();
const late = require("fp-ts/Either");`;
  const { from = "", namespace = { name: "" } } = targetNamed("fp-ts");
  const source = compiler.createSourceFile("a.js", text, compiler.ScriptTarget.Latest, true);
  expect(namespacesIn(source, { ...namespace, from }).map(({ local }) => local)).toEqual(["A", "B", "C"]);
});

test("an import of a library's module that a later transform leaves idle is removed", async () => {
  const cwd = project([], 'import { check } from "./check.js";\ntry {\n  check(1);\n} catch {}\n');
  writeFiles(cwd, {
    "src/check.ts": 'export function check(n: number): void {\n  if (n < 0) throw new Error("negative");\n}\n',
  });
  const { changes } = await migrate({ cwd, target: "fp-ts", dryRun: true });
  expect(changes[0]?.after.text).toBe('import { check } from "./check.js";\nvoid check(1);\n');
});

test("a target that is not there gets the command that installs it", () => {
  const cwd = project([], convertible, false);
  expect(() => choose(cwd, "neverthrow")).toThrow("Run: npm install neverthrow");
  expect(() => choose(cwd, "@brettchalupa/result")).toThrow("Run: npx jsr add @brettchalupa/result");
  expect(() => choose(cwd, "Result-Type")).toThrow("--runtime");
});

test.for<[keyof typeof targetReasons, MigrateOptions]>([
  ["target-cannot-hold", { target: "ts-try" }],
  ["crosses-boundary", { target: "neverthrow", publicApi: true }],
])("the example of %s", async ([reason, options]) => {
  const cwd = project([], targetReasons[reason].example);
  expect((await migrate({ ...options, cwd, dryRun: true })).sites).toMatchObject([{ reason }]);
  expect((await migrate({ ...options, cwd, dryRun: true, target: "try2result" })).sites).toMatchObject([
    { status: "converted" },
  ]);
});

test("the report states what a library's Result cannot hold", () => {
  expect(choose(project([]), "ts-try").notices).toEqual([
    expect.stringContaining("a failure is an Error"),
    expect.stringContaining("bare value"),
  ]);
});

test("list marks each preset that was not tested against its package", () => {
  const lines = cli(packageRoot, "list").stdout.split("\n");
  expect(targets).toHaveLength(24);
  for (const { name, isTested } of targets) {
    expect(lines.find((line) => line.trimStart().startsWith(`${name} `))?.includes("not tested"), name).toBe(!isTested);
  }
});

test.for(targets.filter(({ isTested }) => !isTested))("the runtime file for $name at least parses", (preset) => {
  for (const language of ["ts", "js"] as const) {
    const text = helpersText(
      { ...preset, from: preset.name },
      { language, syntax: "import", format: "module" },
      defaultStyle,
      String,
    );
    expect(ts.transpileModule(text, { fileName: `a.${language}`, reportDiagnostics: true }).diagnostics).toEqual([]);
  }
});

test("a mistake in a config's own target is named", () => {
  const target = {
    name: "mine",
    ok: "{ok}($)",
    err: "{err}()",
    isOk: "$.ok",
    isErr: "!$.ok",
    value: "$.value",
    eror: "$.error",
    type: "R<$>",
  };
  const load = () =>
    loadConfig(sandbox({ "package.json": "{}", "try2result.config.json": JSON.stringify({ target }) }));
  expect(load).toThrow('"target.err" must be a template with one $');
  expect(load).toThrow('"target.error" is missing');
  expect(load).toThrow('unknown key "target.eror". The keys are: name,');
});

test("a library that arrives after the bundled runtime is not mixed with it in silence", async () => {
  const cwd = project(["neverthrow"]);
  await migrate({ cwd, target: "try2result" });
  const { notices } = await migrate({ cwd, dryRun: true });
  expect(notices).toContainEqual(expect.stringMatching(/^src\/result\.ts is the bundled runtime/));
});

test("the toolkit says that it is not for the project's library", () => {
  expect(cli(project(["neverthrow"]), "runtime").stdout).toMatch(/Notice: .* this project uses neverthrow/);
});

test("a bare-value target leaves a block that assigns an Error, however deep", async () => {
  const source = `export function problemOf(validate: () => { error?: Error }) {
  let error;
  try {
    ({ error } = validate());
  } catch {
    return "crashed";
  }
  return String(error);
}
`;
  const { sites } = await migrate({ cwd: project([], source), target: "ts-try", dryRun: true });
  expect(sites).toMatchObject([{ reason: "target-cannot-hold" }]);
});

test("a CommonJS package is told of a library that is an ES module only", () => {
  const cwd = project([]);
  expect(choose(cwd, "true-myth").notices).toEqual([]);
  fs.writeFileSync(path.join(cwd, "package.json"), "{}");
  expect(choose(cwd, "true-myth").notices).toEqual([expect.stringContaining("ES module only")]);
  expect(choose(cwd, "neverthrow").notices).toEqual([]);
});
