import { describe } from "vitest";
import { check, common, exported, loaded, manifest, outOfReach, testCases, user } from "./support.js";

const declaration = check.split("\n")[0];
const used = { "a.js": `export ${declaration}\n`, "b.js": user("./a.js") };
const beside = (file: string, text: string) => ({ ...used, [file]: text });

describe("an export that nothing uses shows that a host loads its file", () => {
  const all = "function all(ages) { for (const age of ages) check(age); }\n";
  const pair = `export ${declaration}\nexport ${all}`;
  testCases({
    "a named one": [outOfReach, { "a.js": `setUp();\n${pair}` }],
    "a default one": [outOfReach, { "a.js": `export ${declaration}\nexport default () => check(1);` }],
    "in CommonJS": [outOfReach, { "a.cjs": `${declaration}\n${all}module.exports = { check, all };` }],
    "when only its types are imported": [
      outOfReach,
      { "a.js": pair, "b.js": '/** @import { all } from "./a.js" */\nexport {};' },
    ],
    "but not when other code imports the file": ["converted", { "a.js": pair, "b.js": user("./a.js") }],
    "when its top level runs something else": [outOfReach, { "a.js": `${pair}function warm() {}\nwarm();` }],
    "but not when it is a program": ["converted", { "a.js": `${pair}check(1);` }],
  });
});

describe("a file that gives its own path away may be loaded again", () => {
  testCases({
    "by its URL": [loaded, { "a.js": `${exported}new Pool({ filename: import.meta.url });` }],
    "by its name": [loaded, { "a.cjs": `${common}\nnew Worker(__filename);` }],
    "by its path": [loaded, { "a.js": `${exported}start(new URL("./a.js", import.meta.url).href);` }],
    "by its top-level this": [loaded, { "a.cjs": `${common}\nregister(this);` }],
    "but not to label a log": ["converted", { "a.cjs": `${common}\ncreateLogger(path.basename(__filename));` }],
    "but not to see whether it is the program": [
      "converted",
      { "a.js": `${exported}const __filename = fileURLToPath(import.meta.url);\nif (argv[1] === __filename) go();` },
    ],
  });
});

describe("a loader is followed under any name", () => {
  const cjs = (text: string) => ({ "a.cjs": common, "b.cjs": text });
  testCases({
    "a bound one": [loaded, cjs("const load = module.require.bind(module);\nload(name);")],
    "that of any module object": [loaded, cjs("from.require(name);")],
    "that of a package": [loaded, beside("c.js", 'import { loadPlugin } from "load-plugin";\nloadPlugin(name);')],
    "a patched one": [loaded, cjs("Module._load = () => ({ check() {} });")],
    "one in a command": [loaded, beside("/run.sh", "node -e 'require(process.argv[1]).check(2)' $1")],
    "one given a file URL": [loaded, beside("c.js", "await import(`file:${path}`);")],
    "one that busts the cache": [loaded, beside("c.js", "await import(`./a.js#${Date.now()}`);")],
    "one behind a function of the project": [
      loaded,
      beside("c.js", 'const normalize = (name) => table[name];\nawait import(normalize("fs"));'),
    ],
    "a module made by hand": [loaded, cjs('const Module = require("module");\nnew Module().load(path);')],
    "the cache": [loaded, cjs("const modules = require.cache;")],
    "but not its keys": ["converted", cjs("for (const id of Object.keys(require.cache)) delete require.cache[id];")],
    "the main module": [loaded, { "a.cjs": `${common}\nrequire("./b.cjs");`, "b.cjs": "use(require.main);" }],
    "an eval beside the import": ["reached-indirectly", beside("c.js", 'import { check } from "./a.js";\neval(text);')],
  });
});

describe("a path that is wholly unknown reaches", () => {
  const load = "export const open = (path) => import(path);";
  const workspace = (files: Record<string, string>) => ({
    "/packages/a/rules.js": exported,
    "/packages/a/package.json": manifest({ name: "a" }),
    "/packages/kit/package.json": manifest({ name: "kit" }),
    "/package.json": manifest({ workspaces: ["packages/*"] }),
    ...files,
  });
  testCases({
    "a package that imports the loader": [
      loaded,
      workspace({ "/packages/kit/index.js": load, "/packages/a/boot.js": 'import { open } from "kit";' }),
    ],
    "but no other": ["converted", workspace({ "/packages/kit/index.js": load })],
    "the members of its workspace": [loaded, workspace({ "/scripts/run.js": load })],
    "the package around a mere `type`": [
      loaded,
      { ...used, "/scripts/package.json": manifest({}), "/scripts/run.js": load },
    ],
  });
});

describe("an import that a tool gives another meaning", () => {
  const importing = (text: string) => beside("c.js", text);
  testCases({
    "a glob": [loaded, importing('import * as all from "./*.js";')],
    "a glob from the root": [loaded, importing('import all from "src/**/*.{js,ts}";')],
    "a query": [loaded, importing('import start from "./a.js?worker";')],
    "an inline loader": [loaded, importing('import start from "workerize-loader!./a.js";')],
    "a macro": [loaded, importing('import { check } from "./a.js" with { type: "macro" };')],
    "but not an asset": ["converted", importing('import url from "./a.svg?url";')],
    "a plug-in that picks it": [loaded, beside("c.js", 'if (id.endsWith("/a.js")) replace();')],
    "a development server": [outOfReach, importing(user("http://localhost:5173/src/a.js"))],
    "a module in src/node_modules": [outOfReach, beside("node_modules/c.js", user("../a.js"))],
    "a virtual module": [outOfReach, importing(user("virtual:validators"))],
    "an alias of CommonJS": [outOfReach, { "a.cjs": common, "b.js": 'import all from "@rules";\nall.check(2);' }],
    "a module root": [outOfReach, { "domain/index.js": exported, "b.js": user("domain") }],
    "a block of a notebook": [outOfReach, beside("page.md", `\`\`\`js\n${user("./a.js")}\`\`\`\n`)],
    "but not an example that leads nowhere": [
      "converted",
      beside("/docs/use.md", `\`\`\`js\n${user("./a.js")}\`\`\`\n`),
    ],
    "a script that is kept among the output": [outOfReach, beside("/dist/cli.js", user("./a.js"))],
  });
});

describe("a build may add or drop a `default`", () => {
  const asDefault = { "a.js": `export default ${check}`, "b.js": 'import check from "./a.js";' };
  const indirect = "reached-indirectly";
  testCases({
    "for a require": [indirect, { ...asDefault, "c.cjs": 'const check = require("./a.js");\ncheck(2);' }],
    "but not one that takes it": ["converted", { ...asDefault, "c.cjs": 'require("./a.js").default(2);' }],
    "for an ES module": [indirect, { ...asDefault, "c.mjs": 'import all from "./a.js";\nall.default(2);' }],
    "but not one that calls it": ["converted", { ...asDefault, "c.mjs": 'import check from "./a.js";\ncheck(2);' }],
  });
});

describe("a package offers a file", () => {
  const offering = (fields: object) => beside("/package.json", manifest({ name: "p", main: "src/b.js", ...fields }));
  testCases({
    "once it is published": ["public-api", offering({ publishConfig: { exports: { "./a": "./src/a.js" } } })],
    "to a CDN": ["public-api", offering({ unpkg: "src/a.js" })],
    "through JSR": [loaded, beside("/jsr.json", '{ "exports": "./src/a.js" }')],
    "as a bundle of another name": [
      "public-api",
      {
        "index.js": exported,
        "b.js": "",
        "/package.json": manifest({ exports: { ".": "./dist/p.js", "./b": "./dist/b.js" } }),
      },
    ],
  });
});

describe("a file is named where it seems only to be read", () => {
  testCases({
    "as the output of an unknown tool": [loaded, beside("/report.yaml", "output: ./src/a.js")],
    "among the settings for coverage": [
      loaded,
      beside("/vitest.config.js", 'export default { coverage: { customProviderModule: "./src/a.js" } };'),
    ],
    "in a command for an unknown runner": [loaded, beside("c.js", "await $`run-func src/a.js check`;")],
    "in a table": [loaded, beside("/routes.csv", "/age,src/a.check\n")],
    "with a space": [loaded, { "my rules.js": exported, "/host.json": '{ "rule": "./src/my rules.js" }' }],
    "but not in a message": ["converted", beside("c.js", 'console.log("see src/a.js for more");')],
    "as a copy under another name": [loaded, beside("/Dockerfile", "COPY src ./\nCOPY src/a.js ./index.js\n")],
  });
});
