import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { sandbox } from "../project/sandbox.js";
import { bin, cli, node, packageRoot, project } from "./run.js";

describe("commands", () => {
  it("prints the package's version", () => {
    const { version } = JSON.parse(fs.readFileSync(`${packageRoot}/package.json`, "utf8"));
    expect(cli(sandbox(), "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  it("lists transforms and targets", () => {
    expect(cli(sandbox(), "list").stdout).toMatch(
      /^Transforms:[^]*\n {2}try-catch .*\(default\)[^]*\nTargets:\n {2}\S/,
    );
  });

  it("explains a reason", () => {
    const { status, stdout } = cli(sandbox(), "explain", "yields");
    expect(status).toBe(0);
    for (const part of [reasons.yields.explanation, "yield", reasons.yields.remedy]) expect(stdout).toContain(part);
  });

  it("loads the compiler only to migrate", () => {
    const cwd = sandbox({
      ...project(),
      "spy.cjs": `const load = require.extensions[".js"];
      require.extensions[".js"] = (module, file) => {
        if (/node_modules.@?ts-morph/.test(file)) require("node:fs").writeSync(2, "compiler loaded");
        load(module, file);
      };`,
    });
    const spied = (...args: string[]) => node(cwd, "--require", "./spy.cjs", bin, ...args);
    for (const args of [["--help"], ["migrate", "--help"], ["list"], ["explain"]]) {
      expect(spied(...args)).toMatchObject({ status: 0, stderr: "" });
    }
    expect(spied("migrate", "--dry-run").stderr).toContain("compiler loaded");
  });
});

describe("mistakes", () => {
  it.each([
    [[], "Usage:"],
    [["migrat"], "The commands are: migrate, check, runtime, list, explain"],
    [["migrate", "--dryrun"], "--dry-run"],
    [["migrate", "--runtime"], "argument missing"],
    [["migrate", "--format", "xml"], "text, json, patch"],
    [
      ["migrate", "-t", "try-catch,trycatch"],
      'Unknown transform "trycatch". The transforms are: promise-catch, split-steps, try-catch',
    ],
    [["migrate", "src", "\x1b[2J"], 'No source file matches "\\x1b[2J"'],
    [["migrate", "--project", "missing.json"], "missing.json"],
    [["explain", "toString"], "yields"],
  ])("%j exits with 2 and says %j", (args, message) => {
    const { status, stdout, stderr } = cli(sandbox(project()), ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at .*:\d+|probably a bug/m);
  });
});

it("explain knows the rules of check too", () => {
  expect(cli(sandbox({}), "explain", "raw-throw")).toMatchObject({
    status: 0,
    stdout: "raw-throw, a rule of check: A throw statement\n",
  });
});
