import { describe, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { runtimeText } from "../../src/4-plan/imports/runtime-text.js";
import { tsconfig } from "../engine/samples.js";
import { app, callsAllIn, check, manifest, plugin, work, type Shape } from "./shapes.js";
import { tsc } from "./support.js";

const esmPlugin = `export default function () {\n${work}}\n`;
const typed = `declare const console: { log(text: string): void };\n${work}export const done = true;\n`;
const loaderOf = (folder: string): string =>
  `for (const name of require("fs").readdirSync(__dirname + "/${folder}")) require("./${folder}/" + name)();\n`;

describe("a folder that something loads whole gets no runtime", () => {
  test.for<Shape>([
    {
      name: "src, read by the program",
      files: { "main.js": loaderOf("src"), "src/a.js": plugin },
      commands: [["main.js"]],
      created: ["result.js"],
    },
    {
      name: "a folder that is read although its files are also imported",
      files: { ...app, "all.js": loaderOf("lib") },
      commands: [["all.js"]],
      created: ["result.js"],
    },
    {
      name: "a package that is read from its root down",
      files: {
        "main.js": `for (const name of require("fs").readdirSync("src")) require("./" + ["src", name].join("/"))();\n`,
        "src/a.js": plugin,
      },
      commands: [["main.js"]],
      skipped: ["src/a.js: no-place-for-runtime"],
    },
    {
      name: "src, read by an unseen tool",
      files: { "src/a.js": plugin, "src/b.js": plugin },
      commands: [callsAllIn("src")],
      created: ["result.js"],
    },
    {
      name: "a folder of no known name, which only tests import",
      files: { "chores/a.js": plugin, "test/a.js": 'require("../chores/a");\n' },
      commands: [callsAllIn("chores")],
      skipped: ["chores/a.js: no-place-for-runtime"],
    },
    {
      name: "jobs that use the package's modules",
      files: { ...app, "jobs/a.js": `require("../lib/a");\n${plugin}` },
      commands: [callsAllIn("jobs")],
      created: ["lib/result.js"],
    },
    {
      name: "seeds that import each other",
      files: { "db/seeds/a.js": plugin, "db/seeds/b.js": 'module.exports = require("./a");\n' },
      commands: [callsAllIn("db/seeds")],
      skipped: ["db/seeds/a.js: no-place-for-runtime"],
    },
    {
      name: "a rootDir that is the migrations folder",
      files: { "tsconfig.json": tsconfig({ rootDir: "migrations", outDir: "out" }), "migrations/a.ts": typed },
      skipped: ["migrations/a.ts: no-place-for-runtime"],
    },
    {
      name: "a rootDir that the manifest names by a glob",
      files: {
        ...manifest({ scripts: { start: "host src/*.ts" } }),
        "tsconfig.json": tsconfig({ rootDir: "src", outDir: "out" }),
        "src/a.ts": typed,
        "src/b.ts": "export const b = 1;\n",
      },
      skipped: ["src/a.ts: no-place-for-runtime"],
    },
    {
      name: "routes that a generated file imports",
      files: {
        "tsconfig.json": tsconfig({ noEmit: true }),
        "routes/a.ts": typed,
        "routes/tree.ts": 'import "./a";\n',
      },
      created: ["result.ts"],
    },
    {
      name: "the screens of Expo's router",
      files: { ...manifest({ dependencies: { "expo-router": "*" } }), "app/index.js": esmPlugin },
      created: ["result.js"],
    },
    {
      name: "tests",
      files: { "test/a.js": `require("./helper");\n${work}`, "test/helper.js": "module.exports = 1;\n" },
      commands: [["test/a.js"]],
      created: ["result.js"],
    },
  ])("$name", check);
});

describe("a source root whose files nobody imports gets the runtime", () => {
  test.for<Shape>([
    {
      name: "if they are the package's entry points",
      files: {
        ...manifest({ exports: { "./a": "./src/a.js", "./b": "./src/b.js" } }),
        "src/a.js": plugin,
        "src/b.js": plugin,
        "demo.js": "",
      },
      commands: [["--eval", 'require("./src/a")()']],
      created: ["src/result.js"],
    },
    {
      name: "if a computed load covers the package, but nothing can list a folder",
      files: {
        "main.js": 'const load = (name) => require("./" + name);\nload("src/a".trim())();\n',
        "src/a.js": plugin,
      },
      commands: [["main.js"]],
      created: ["src/result.js"],
    },
  ])("$name", check);
});

describe("the runtime travels with its importer", () => {
  test.for<Shape>([
    {
      name: "a function folder with modules of its own",
      files: { ...app, "functions/hi/index.js": 'require("./greet")();\n', "functions/hi/greet.js": plugin },
      commands: [["functions/hi/index.js"]],
      taken: ["functions/hi"],
      created: ["functions/hi/result.js", "lib/result.js"],
    },
    {
      name: "a handler that is alone in its folder",
      files: { ...app, "cloud/hi/index.js": plugin },
      commands: [callsAllIn("cloud/hi")],
      taken: ["cloud/hi"],
      created: ["lib/result.js"],
      skipped: ["cloud/hi/index.js: no-place-for-runtime"],
    },
    {
      name: "a handler among the sources, beside a job that is not deployed alone",
      files: { "src/handlers/hi.js": plugin, "src/jobs/a.js": plugin },
      commands: [callsAllIn("src/handlers")],
      taken: ["src/handlers"],
      created: ["src/result.js"],
      skipped: ["src/handlers/hi.js: no-place-for-runtime"],
    },
    {
      name: "a compiled function that a template uploads",
      files: {
        "template.yaml": "Resources:\n  Hi:\n    Properties:\n      Role: !Ref Role\n      CodeUri: out/hi/\n",
        "tsconfig.json": tsconfig({ rootDir: "src", outDir: "out", module: "nodenext" }),
        "src/hi/index.ts": 'import "./greet";\n',
        "src/hi/greet.ts": typed,
      },
      commands: [tsc("7"), ["out/hi/index.js"]],
      created: ["src/hi/result.ts"],
    },
    {
      name: "a Dockerfile that copies one folder",
      files: {
        Dockerfile: 'FROM node\nCOPY package*.json ./\nCOPY --chown=1 \\\n  ["server", "server"]\n',
        "main.js": 'require("./lib/b");\nrequire("./server/start");\n',
        "lib/b.js": "module.exports = 1;\n",
        "server/start.js": 'require("./a")();\n',
        "server/a.js": plugin,
      },
      commands: [["server/start.js"]],
      taken: ["server"],
      created: ["server/result.js"],
    },
    {
      name: "a last stage that takes one file",
      files: {
        "docker/Dockerfile": "FROM node AS all\nCOPY main.js lib /app/\nFROM node\nCOPY --from=all /app/main.js .\n",
        "main.js": `require("fs");\n${work}`,
        "lib/a.js": "module.exports = 1;\n",
      },
      commands: [["main.js"]],
      taken: ["main.js"],
      skipped: ["main.js: stands-alone"],
    },
    {
      name: "published files",
      files: {
        ...manifest({ files: ["index.js", "parts"] }),
        "index.js": 'require("./parts/a")();\n',
        "parts/a.js": plugin,
        "src/unpublished.js": "module.exports = 1;\n",
      },
      commands: [["index.js"]],
      taken: ["index.js", "parts"],
      created: ["parts/result.js"],
    },
    {
      name: "a served folder",
      files: {
        ...manifest({ type: "module" }),
        "src/a.js": esmPlugin,
        "public/js/main.js": 'import run from "./a.js";\nrun();\n',
        "public/js/a.js": `import "./b.js";\n${esmPlugin}`,
        "public/js/b.js": "export {};\n",
        "public/js/classic.js": work,
      },
      commands: [["public/js/main.js"]],
      taken: ["package.json", "public"],
      created: ["public/js/result.js", "src/result.js"],
      skipped: ["public/js/classic.js: stands-alone"],
    },
    {
      name: "the rootDir of a config that only imports the file",
      files: {
        "tsconfig.json": tsconfig({ noEmit: true, module: "nodenext" }),
        "tsconfig.build.json": tsconfig(
          { rootDir: "core", outDir: "out", module: "nodenext" },
          { files: ["core/main.ts"] },
        ),
        "core/main.ts": 'import "./a";\n',
        "core/a.ts": typed,
        "src/b.ts": 'import "../core/a";\n',
      },
      commands: [tsc("7", "-p", "tsconfig.build.json"), ["out/main.js"]],
      created: ["core/result.ts"],
    },
  ])("$name", check);
});

describe("a script that stands alone", () => {
  const script = `#!/usr/bin/env node\n${work}`;

  test.for([".github/scripts/label.js", ".githooks/pre-commit.js", "bin/tool.js", "scripts/preinstall.js"])(
    "%s still does",
    (file) =>
      check({
        name: file,
        files: { ...app, [file]: script },
        commands: [[file]],
        taken: [file],
        created: ["lib/result.js"],
        skipped: [`${file}: stands-alone`],
      }),
  );

  test.for<Shape>([
    {
      name: "uses a runtime among the modules of its own folder",
      files: {
        ...app,
        "tools/a.js": script,
        "tools/b.js": 'require("./c");\n',
        "tools/c.js": 'require("./d");\n',
        "tools/d.js": "",
      },
      commands: [["tools/a.js"]],
      taken: ["tools"],
      created: ["lib/result.js", "tools/result.js"],
    },
    {
      name: "stays a classic worker",
      files: { ...manifest({ type: "module" }), "sw.js": `self.oninstall = () => {\n${work}};\n` },
      skipped: ["sw.js: not-a-module"],
    },
    ...["", "src/", "server/"].map((folder) => ({
      name: `converts when ${folder}main.js is the whole project`,
      files: { [`${folder}main.js`]: script },
      commands: [[`${folder}main.js`]],
      created: [`${folder}result.js`],
    })),
  ])("$name", check);
});

describe("a runtime that is there already", () => {
  const earlier = runtimeText({ language: "js", syntax: "require", format: "commonjs" }, defaultStyle);

  test.for<Shape>([
    {
      name: "is reused where a new one would not go",
      files: { "migrations/result.js": earlier, "migrations/a.js": plugin },
      commands: [["--eval", 'require("./migrations/a")()']],
    },
    {
      name: "is not borrowed from a folder that is shipped apart",
      files: { ...app, "functions/hi/result.js": earlier, "functions/hi/index.js": plugin },
      commands: [["main.js"]],
      taken: ["main.js", "lib"],
      created: ["lib/result.js"],
    },
  ])("$name", check);
});
