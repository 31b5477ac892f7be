import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyRuntime } from "../../src/toolkit/copy.js";
import { withMarker } from "../../src/toolkit/marker.js";
import { cli, convertible, project } from "../cli/run.js";
import { sandbox, snapshot, writeFiles } from "../project/sandbox.js";

const map = "src/result-toolkit/map.ts";
const statusOf = (root: string, file: string, dir?: string) =>
  copyRuntime(root, dir).files.find((each) => each.file === file)?.status;

test("says what it wrote; migrate then imports the core, and migrate and check pass over the rest", () => {
  const root = sandbox(project());
  const { status, stdout } = cli(root, "runtime");
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Created ${map}\n`)]);
  expect(stdout).toContain("Import the toolkit from src/result-toolkit/index.js");
  fs.appendFileSync(path.join(root, map), convertible);
  const before = snapshot(root);
  expect(cli(root, "migrate").status).toBe(0);
  expect(snapshot(root)).toEqual({ ...before, "src/a.ts": expect.stringContaining('from "./result.js"') });
  expect(cli(root, "check").status).toBe(0);
  expect(cli(root, "runtime")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${map}, which has been edited`),
  });
  expect(snapshot(root)[map]).toBe(before[map]);
});

test("reuses the core that migrate wrote, and finds its own copy again", () => {
  const root = sandbox(project());
  cli(root, "migrate");
  expect(statusOf(root, "src/result.ts", "src/lib")).toBe("reused");
  const before = snapshot(root);
  expect(before["src/lib/result-toolkit/map.ts"]).toContain('from "../../result.js"');
  expect(statusOf(root, "src/lib/result-toolkit/map.ts")).toBe("unchanged");
  expect(snapshot(root)).toEqual(before);
});

test("puts a new core in the named folder, and says when the build leaves that out", () => {
  const { files, notices } = copyRuntime(sandbox(project()), "vendor");
  expect(files[0]).toEqual({ file: "vendor/result.ts", status: "created" });
  expect(notices).toEqual([expect.stringContaining("tsconfig.json does not include")]);
});

test("takes neither the user's result.ts nor another library's helpers for the core", () => {
  const helpers = "// try2result runtime, format 1, for neverthrow. Keep this line.\nexport {};\n";
  const root = sandbox(project({ "src/result.ts": "export {};\n", "src/helpers.ts": helpers }));
  expect(statusOf(root, "src/try2result.ts")).toBe("created");
});

test("updates an older file that was not edited", () => {
  const root = sandbox(project({ "src/a.ts": convertible, [map]: withMarker("export {};\n", "\r\n") }));
  expect(statusOf(root, map)).toBe("updated");
  expect(snapshot(root)[map]).toContain("export function mapErr");
});

test.each([
  ["export {};\n", "Is not a file that try2result wrote"],
  [`${withMarker("export {};\n", "\n")}// Mine.\n`, "Has been edited, and needs an update"],
])("writes nothing when a file is in the way (%#)", (text, message) => {
  const root = sandbox(project({ "src/a.ts": convertible, [map]: text }));
  const before = snapshot(root);
  expect(cli(root, "runtime")).toMatchObject({ status: 2, stderr: expect.stringContaining(`${map}: ${message}`) });
  expect(snapshot(root)).toEqual(before);
});

test("stays inside the project", () => {
  const [root, outside] = [sandbox(project()), sandbox()];
  fs.symlinkSync(outside, path.join(root, "src/result-toolkit"), "junction");
  expect(() => copyRuntime(root, undefined)).toThrow("src/result-toolkit leads out of the project");
  expect(() => copyRuntime(root, "src/result-toolkit/deep")).toThrow("leads out of the project");
  expect(() => copyRuntime(root, outside)).toThrow("is outside the project");
  expect(() => copyRuntime(root, "src/a.ts/deep")).toThrow("src/a.ts is not a folder");
  expect(snapshot(outside)).toEqual({});
});

test("writes nothing that would not compile", () => {
  const root = sandbox(project());
  writeFiles(root, { "tsconfig.json": '{ "compilerOptions": { "lib": ["es2015"], "types": [] } }' });
  expect(() => copyRuntime(root, undefined)).toThrow('a "lib" of ES2018');
  expect(fs.readdirSync(path.join(root, "src"))).toEqual(["a.ts"]);
});

test("serves a package that has no source yet, and sends a workspace to its members", () => {
  expect(statusOf(sandbox({ "package.json": "{}" }), "result-toolkit/index.js")).toBe("created");
  expect(statusOf(sandbox(project({})), "src/result-toolkit/index.ts")).toBe("created");
  const workspace = sandbox({ "package.json": '{ "workspaces": ["a"] }', "a/package.json": "{}", "a/a.js": "" });
  expect(() => copyRuntime(workspace, undefined)).toThrow("such as a. Run the command in one of them");
});
