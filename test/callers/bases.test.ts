import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { sandbox } from "../project/sandbox.js";
import { check, common, exported, loaded, manifest, outOfReach, testCases, user } from "./support.js";

const run = (text: string) => ({ "jobs/a.js": exported, "/scripts/run.js": text });
const workspace = (text: string) => ({
  "/packages/a/src/rules.js": exported,
  "/packages/a/package.json": manifest({ name: "a" }),
  "/package.json": manifest({ workspaces: ["packages/*"] }),
  "/scripts/run.js": text,
});

describe("a path starts where its loader does", () => {
  testCases({
    "a file URL": [loaded, run("await import(pathToFileURL(`./src/jobs/${name}.js`).href);")],
    "a require for another folder": [loaded, run('createRequire(new URL("../src/", import.meta.url))("./" + name);')],
    "the same, named require": [loaded, run("const require = createRequire(root);\nrequire(`./src/jobs/${name}`);")],
    "a require for its own file": ["converted", run('createRequire(import.meta.url)("./" + name);')],
    "a resolve with paths": [loaded, run('require(require.resolve("./" + name, { paths }));')],
    "a slash at the end": [loaded, { "mods/a/index.js": exported, "b.cjs": "require(`./mods/${name}/`);" }],
    "a file of any package": [loaded, workspace('await import(path.join(folder, "rules.js"));')],
  });
});

describe("a computed load of build output stands for the sources", () => {
  testCases({
    "with a folder of the build's own": [loaded, run("await import(`../dist/server/jobs/${name}.js`);")],
    "from an unknown root": [loaded, run("await import(`${root}/dist/server/jobs/${name}.js`);")],
    "in an ignored folder of any name": [
      loaded,
      { ...run("await import(`../made/jobs/${name}.js`);"), "/.gitignore": "made", "/made/jobs/a.js": "" },
    ],
    "of any package": [loaded, workspace("await import(`../packages/${name}/dist/rules.js`);")],
    "but not a folder of data": ["converted", { ...run("require(`../data/jobs/${name}`);"), "/data/jobs/a.json": "1" }],
  });
});

describe("a module is reached without an import of its path", () => {
  const evaluator = 'vm.runInContext(fs.readFileSync(path.join(__dirname, "../src/a.js"), "utf8"), context);';
  testCases({
    "through its module object": [loaded, { "a.cjs": `${common}\nexpose(module);` }],
    "but not by a comparison": ["converted", { "a.cjs": `${common}\nif (require.main === module) check(3);` }],
    "through the exports that it is compiled to": [
      "reached-indirectly",
      { "a.js": `export ${check.split("\n")[0]}\nexport const run = (name) => exports[name](2);` },
    ],
    "by running its text": ["mocked", { "a.js": `${check}export {};`, "/test/a.cjs": evaluator }],
    "under the name of a built-in module": [
      outOfReach,
      {
        "domain/index.js": exported,
        "b.js": user("domain"),
        "/tsconfig.json": JSON.stringify({ compilerOptions: { allowJs: true, baseUrl: "src", lib: ["es5"] } }),
      },
    ],
  });

  test.for([
    ["a file", "boot/on/first.js", "../../src/jobs/a.js"],
    ["a folder", "boot/on", "../src/jobs"],
  ] as const)("through a symlink to %s", async ([, link, target]) => {
    const files = { "package.json": manifest({}), "src/jobs/a.js": exported, "boot/run.js": "import(`./on/${name}`);" };
    const cwd = sandbox(files);
    fs.mkdirSync(path.dirname(path.join(cwd, link)), { recursive: true });
    fs.symlinkSync(target, path.join(cwd, link));
    const { sites } = await migrate({ cwd, transforms: ["throw-to-result"], runtime: "./src/result", dryRun: true });
    expect(sites).toMatchObject([{ file: "src/jobs/a.js", reason: loaded }]);
  });
});

describe("a module that a build may put in the place of another", () => {
  const used = { "a.js": `export ${check.split("\n")[0]}\n`, "b.js": user("./a.js") };
  const lenient = "export function check() {}";
  testCases({
    "a variant by its ending": ["mocked", { ...used, "a.electron.js": lenient }],
    "a spare with the same exports": ["mocked", { ...used, "/env/demo.js": lenient }],
    "but not a namesake that is imported": ["converted", { ...used, "c.js": lenient, "d.js": user("./c.js") }],
    "but not a wrapper": ["converted", { ...used, "c.js": `import "./a.js";\n${lenient}` }],
    "one that another tsconfig maps": [
      "mocked",
      {
        ...used,
        "b.js": user("#rules"),
        "c.js": lenient,
        "d.js": user("./c.js"),
        "/package.json": manifest({ imports: { "#rules": "./src/a.js" } }),
        "/tsconfig.demo.json": JSON.stringify({ compilerOptions: { paths: { "#rules": ["./src/c.js"] } } }),
      },
    ],
  });
});
