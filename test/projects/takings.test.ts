import { describe, test } from "vitest";
import { tsconfig } from "../engine/samples.js";
import { app, callsAllIn, check, manifest, plugin, work, type Shape } from "./shapes.js";
import { tsc } from "./support.js";

const callsIndex = ["--eval", 'require("./index")()'];

describe("a file that is taken alone gets no import", () => {
  test.for<[string, Record<string, string>]>([
    ["a script that zips it", manifest({ scripts: { pack: "zip fn.zip index.js" } })],
    ["a shell script that copies it", { "deploy.sh": 'scp "$ROOT/index.js" box:/opt/\n' }],
    ["a command that changes its folder", { "ci/pack.sh": "cd ../.. && tar cf fn.tar app/index.js\n" }],
    ["a compiler that does not bundle", manifest({ scripts: { build: "esbuild index.js --outfile=out/a.js" } })],
    ["standard input", manifest({ scripts: { remote: "ssh box node < index.js" } })],
    ["a tool that we do not know", { "main.tf": 'source_file = "${path.module}/index.js"\n' }],
    ["a download in the manual", { "README.md": "```sh\ncurl -s https://example.test/index.js | node\n```\n" }],
    ["a volume", { "compose.yml": "services:\n  a:\n    volumes:\n      - ./index.js:/app/index.js\n" }],
    ["a list of patterns", { "serverless.yml": "package:\n  patterns: ['!**', index.js]\n" }],
    ["a mount", { "run.sh": 'docker run -v "$PWD/index.js:/app/index.js" lambda\n' }],
    ["PowerShell", { "pack.ps1": "Compress-Archive -Path index.js -DestinationPath fn.zip\n" }],
    ["a setting that names its source", { "play.yml": "- copy:\n    src: index.js\n" }],
    ["a config map", { "kustomization.yaml": "configMapGenerator:\n  - files: [index.js]\n" }],
    ["a classic script tag", { "index.html": '<script src="/index.js"></script>\n' }],
    [
      "code that reads its text",
      { "a.js": 'const { readFileSync: read } = fs;\nread(require.resolve("./index.js"));' },
    ],
    ["an import of its text", { "a.mjs": 'import text from "./index.js?raw";\n' }],
    [
      "Electron's sandbox",
      { "a.js": 'new BrowserWindow({ webPreferences: { preload: path.join(__dirname, "index.js") } });' },
    ],
    ["a worklet", { "a.mjs": 'audio.addModule(new URL("./index.js", import.meta.url));' }],
    ["gulp", { "gulpfile.js": 'gulp.src(["index.js", "a.css"]).pipe(gulp.dest("out"));' }],
    ["a bundler's copy plugin", { "webpack.config.js": 'new Copy({ patterns: [{ from: "index.js" }] });' }],
    [
      "a build in code that does not bundle",
      { "make.js": 'esbuild.build({ entryPoints: ["index.js"], outdir: "out" });' },
    ],
    ["options in a constant", { "a.js": 'const options = { webPreferences: { preload: "./index.js" } };' }],
    ["a browser extension", { "manifest.json": '{ "content_scripts": [{ "js": ["index.js"] }] }' }],
    ["an edge function", { "a.js": 'FunctionCode.fromFile({ filePath: "index.js" });' }],
    ["Angular's assets", { "angular.json": '{ "build": { "options": { "assets": ["index.js"] } } }' }],
    ["an installer's resources", manifest({ build: { extraResources: ["index.js"] } })],
    [
      "a config that turns bundling off",
      { "tsup.config.js": 'module.exports = { entry: ["index.js"], bundle: false };' },
    ],
    ["git", { ".gitignore": "/*.js\n!/index.js\n" }],
    ["npm", { ".npmignore": "*\n!index.js\n" }],
    ["Docker", { ".dockerignore": "*\n!index.js\n" }],
  ])("by %s", ([name, files]) =>
    check({
      name,
      files: { ...files, "index.js": plugin },
      commands: [callsIndex],
      taken: ["index.js"],
      skipped: ["index.js: no-place-for-runtime"],
    }),
  );

  test.for<Shape>([
    {
      name: "a template that the program copies",
      files: { "src/main.js": 'fs.cpSync(path.join(__dirname, "kits", kind), to);', "src/kits/a/index.js": plugin },
      skipped: ["src/kits/a/index.js: no-place-for-runtime"],
    },
    {
      name: "a script at the root that nothing ties to the package",
      files: { ...app, "install.js": `#!/usr/bin/env node\n${work}` },
      commands: [["install.js"]],
      taken: ["install.js"],
      created: ["lib/result.js"],
      skipped: ["install.js: stands-alone"],
    },
  ])("$name", check);
});

describe("the runtime goes with the file", () => {
  test.for<Shape>([
    {
      name: "in a folder that is copied",
      files: { ...manifest({ scripts: { build: "cp -r src /opt" } }), "src/a.js": plugin, "src/b.js": plugin },
      commands: [["--eval", 'require("./src/a")()']],
      taken: ["src"],
      created: ["src/result.js"],
    },
    {
      name: "in a folder that is served",
      files: {
        "server/main.js": 'require("../client/a");\nexpress.static("client");\n',
        "client/main.js": 'require("./a")();\n',
        "client/a.js": plugin,
      },
      commands: [["client/main.js"]],
      taken: ["client"],
      created: ["client/result.js"],
    },
    {
      name: "that is bundled, or run where it is",
      files: {
        ...manifest({ scripts: { build: "esbuild index.js --bundle", seed: "node seed.js", lint: "eslint seed.js" } }),
        "index.js": plugin,
        "seed.js": `require("fs");\n${work}`,
      },
      commands: [callsIndex, ["seed.js"]],
      created: ["result.js"],
    },
  ])("$name", check);
});

describe("the runtime stays in a part of the sources that is taken alone", () => {
  const copy = "FROM node\nCOPY src/server ./server\n";
  test.for<[string, Record<string, string>]>([
    ["a Dockerfile in any folder", { "ops/images/Dockerfile": copy }],
    ["a Dockerfile with a suffix", { "Dockerfile-server": copy }],
    ["the ignore file of one image", { "Dockerfile.dockerignore": "*\n!src/server\n" }],
    ["an installer's own config", { "electron-builder.yml": "files: [src/server/**]\n" }],
    ["JSR", { "jsr.json": '{ "publish": { "include": ["src/server"] } }' }],
    ["a template of any name", { "infra/stack.yaml": "Function:\n  CodeUri: ../src/server\n" }],
    ["an upload", manifest({ scripts: { deploy: "aws s3 sync src/server s3://site" } })],
    ["an archive made inside it", manifest({ scripts: { build: "cd src/server && zip -r ../../a.zip ." } })],
    ["tsc without a config", manifest({ scripts: { build: "tsc --allowJs src/server/main.js --outDir dist" } })],
  ])("by %s", ([name, files]) =>
    check({
      name,
      files: {
        ...files,
        "src/index.js": 'require("./server/main");\n',
        "src/server/main.js": 'require("./a")();\n',
        "src/server/a.js": plugin,
      },
      commands: [["src/server/main.js"]],
      taken: ["src/server"],
      created: ["src/server/result.js"],
    }),
  );
});

describe("files that are listed one by one get no new import", () => {
  const files = { "src/main.js": 'require("./a")();\n', "src/a.js": plugin };
  const listed = ["src/main.js", "src/a.js"];
  test.for<[string, Record<string, string>]>([
    ["a Makefile", { Makefile: `FILES = ${listed.join(" ")}\n` }],
    ["a build file", { "BUILD.bazel": `data = ${JSON.stringify(listed, null, 2)}\n` }],
    ["a manifest", { "manifest.json": JSON.stringify({ resources: listed }) }],
    ["a service worker", { "sw.js": `cache.addAll(${JSON.stringify(listed.map((file) => `/${file}`))});\n` }],
  ])("in %s", ([name, list]) =>
    check({
      name,
      files: { ...files, ...list },
      commands: [["src/main.js"]],
      taken: listed,
      created: [],
      skipped: ["src/a.js: no-place-for-runtime"],
    }),
  );
});

describe("a file that goes alone gets no import", () => {
  test.for<[string, Record<string, string>]>([
    ["a copy through a package manager", manifest({ scripts: { pack: "yarn copyfiles src/a.js up" } })],
    ["an argument of a script", manifest({ scripts: { deploy: "node upload.js src/a.js" } })],
    ["a template", { "chart/config.tpl": 'hook: {{ .Files.Get "src/a.js" }}\n' }],
    ["a setting of an unknown tool", { "tenant.yaml": "code: ./src/a.js\n" }],
  ])("by %s", ([name, files]) =>
    check({
      name,
      files: { ...files, "src/a.js": plugin, "src/main.js": "" },
      commands: [["--eval", 'require("./src/a.js")()']],
      taken: ["src/a.js"],
      skipped: ["src/a.js: no-place-for-runtime"],
    }),
  );
});

test("the runtime takes no name that code looks for", () =>
  check({
    name: "a file that is written later",
    files: {
      "src/main.js": 'require("./a")();\nconsole.log(require("fs").existsSync(__dirname + "/result.js"));\n',
      "src/a.js": plugin,
    },
    commands: [["src/main.js"]],
    created: ["src/result.cjs"],
  }));

test("a whole program keeps its runtime, though others borrow from it", () =>
  check({
    name: "a site",
    files: { "site/main.js": 'require("./a")();\n', "site/a.js": plugin, "scripts/seed.js": 'require("../site/a");\n' },
    commands: [["site/main.js"]],
    taken: ["site"],
    created: ["site/result.js"],
  }));

describe("a folder that is handed to a loader, or listed, gets no runtime", () => {
  test.for<Shape>([
    {
      name: "the source root",
      files: { "main.js": 'require("each")(__dirname + "/src");\n', "src/a.js": plugin },
      commands: [callsAllIn("src")],
      created: ["result.js"],
    },
    {
      name: "the package's root",
      files: { "main.js": 'require("each")(__dirname);\n', "a.js": plugin },
      skipped: ["a.js: no-place-for-runtime"],
    },
    {
      name: "a listing",
      files: { ...app, "list.js": 'console.log("caught", require("fs").readdirSync("lib"));\n' },
      commands: [["list.js"]],
      created: ["result.js"],
    },
  ])("$name", check);
});

test.for<[string, Record<string, string>, string]>([
  ["a page beside the output", { "out/index.html": '<script src="a.js"></script>\n' }, "no-place-for-runtime"],
  ["Apps Script", manifest({ devDependencies: { "@google/clasp": "2" } }), "not-a-module"],
])("a compiled script gets no require for %s", ([name, files, reason]) =>
  check({
    name,
    files: {
      ...files,
      "tsconfig.json": tsconfig({ rootDir: "src", outDir: "out", module: "commonjs", moduleResolution: "node" }),
      "src/a.ts": 'try { JSON.parse("{"); } catch {}\n',
    },
    skipped: [`src/a.ts: ${reason}`],
  }),
);

test("a user script gets no import", () =>
  check({
    name: "",
    files: {
      ...manifest({ type: "module" }),
      "src/a.user.js": '// ==UserScript==\ntry { JSON.parse("{"); } catch {}\n',
    },
    skipped: ["src/a.user.js: not-a-module"],
  }));

describe("a second config still compiles the file", () => {
  test.for([{ strict: false }, { target: "es5", lib: ["es5"] }, { target: "es2015", importHelpers: true }])(
    "%j",
    (compilerOptions) =>
      check({
        name: "",
        files: {
          "tsconfig.json": tsconfig({ rootDir: "src", outDir: "out", module: "commonjs", moduleResolution: "node" }),
          "tsconfig.build.json": JSON.stringify({ extends: "./tsconfig.json", compilerOptions }),
          "src/a.ts": `declare const console: { log(...values: unknown[]): void };
try { JSON.parse("{"); } catch (error) { console.log("caught", typeof error); }
export {};\n`,
        },
        commands: [tsc("5.9", "-p", "tsconfig.build.json"), ["out/a.js"]],
        created: ["src/result.ts"],
      }),
  );
});
