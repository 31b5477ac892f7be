import path from "node:path";
import { describe, expect, test } from "vitest";
import { UserError } from "../../src/0-base/user-error.js";
import { loadConfig } from "../../src/1-discover/config/load.js";
import { sandbox, type Files } from "../project/sandbox.js";

const file = "try2result.config.json";
const json = JSON.stringify;

describe("the search", () => {
  const rulesIn = (files: Files, folder: string) =>
    loadConfig(path.join(sandbox({ [`${folder}/a.ts`]: "", ...files }), folder)).rules;
  const config = json({ rules: ["raw-throw"] });

  test.for<[string, Files]>([
    ["in the package's root", { "p/package.json": "{}", [`p/${file}`]: config }],
    ["in package.json", { "p/package.json": `\uFEFF{ "try2result": ${config} }` }],
    [
      "in the workspace's root",
      { "package.json": json({ workspaces: ["p"] }), "p/package.json": "{}", [file]: config },
    ],
    ["in a repository without package.json", { ".git/HEAD": "", [file]: config }],
    ["below another", { "p/package.json": json({ try2result: {} }), [`p/src/${file}`]: config }],
    ["beside a broken package.json", { "p/package.json": "{", [`p/${file}`]: config }],
  ])("finds a config %s", ([, files]) => {
    expect(rulesIn(files, "p/src")).toEqual(["raw-throw"]);
  });

  test("stops at the project's root, and does not take a dependency for a config", () => {
    const manifest = json({ devDependencies: { try2result: "*" } });
    expect(rulesIn({ [file]: config, "p/package.json": manifest }, "p/src")).toBeUndefined();
  });
});

test("paths and globs start at the config's folder", () => {
  const settings = {
    runtime: "src/lib/",
    baseline: "ci/baseline.json",
    ignore: ["*.test.ts", "legacy/", "src/generated"],
    keepThrowing: ["Store.#load", "#save", "src/db/*.ts#with*", "jobs.ts#Queue.#run"],
  };
  const root = sandbox({ "package.json": "{}", [file]: json(settings), "src/a.ts": "" });
  expect(loadConfig(path.join(root, "src"))).toMatchObject({
    runtime: `${root}/src/lib/`,
    baseline: `${root}/ci/baseline.json`,
    ignore: [`${root}/**/*.test.ts`, `${root}/**/legacy`, `${root}/src/generated`],
    keepThrowing: [
      { name: "Store.#load" },
      { name: "#save" },
      { files: `${root}/src/db/*.ts`, name: "with*" },
      { files: `${root}/**/jobs.ts`, name: "Queue.#run" },
    ],
  });
});

test("a runtime that is a module name stays one", () => {
  expect(loadConfig(sandbox({ [file]: json({ runtime: "@acme/result" }) })).runtime).toBe("@acme/result");
});

test.for<[Files, string]>([
  [{ [file]: json({ ignores: [] }) }, `${file}: unknown key "ignores". The keys are: $schema, version, transforms,`],
  [{ "package.json": json({ try2result: { rule: 1 } }) }, 'package.json, under "try2result": unknown key "rule".'],
  [
    { [file]: json({ transforms: ["try"] }) },
    '"transforms[0]" must be one of promise-catch, split-steps, try-catch, throw-to-result, not "try".',
  ],
  [{ [file]: json({ target: "other" }) }, `${file}: "target" must be a target object or one of try2result`],
  [{ [file]: json({ ignore: "dist" }) }, '"ignore" must be a list of globs, not "dist".'],
  [{ [file]: json({ keepThrowing: ["src/a.ts"] }) }, "must be a function's name, Class.method or glob#name"],
  [{ [file]: json({ version: 2, novelty: true }) }, '"version" is 2, and this try2result reads version 1. Update'],
  [{ [file]: "[]" }, `${file}: the config must be an object, not [].`],
  [{ [file]: '{\n  "ignore": [],\n}' }, "on line 3"],
  [{ [`${file}/inside`]: "" }, `${file}: cannot be read`],
  [{ "package.json": '{ "try2result": {' }, "package.json: not valid JSON"],
  [{ [file]: "{}", "package.json": json({ try2result: {} }) }, "Keep one."],
])("%j is refused", ([files, message]) => {
  const load = () => loadConfig(sandbox(files));
  expect(load).toThrow(UserError);
  expect(load).toThrow(message);
});
