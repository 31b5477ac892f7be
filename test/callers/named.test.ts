import { describe } from "vitest";
import { exported, loaded, manifest, testCases } from "./support.js";

const beside = (file: string, text: string) => ({ "jobs/a.js": exported, [file]: text });
const code = (text: string) => beside("boot.js", text);
const script = (start: string) => beside("/package.json", manifest({ scripts: { start } }));

describe("a folder that is named may be loaded", () => {
  testCases({
    "from the working folder": [loaded, code('start(path.join(process.cwd(), "src/jobs"));')],
    "as a plain path": [loaded, code('start("src/jobs");')],
    "as a word, given to a loader": [loaded, code('broker.loadServices("jobs");')],
    "under a key that other tools only read": [loaded, code('initialize({ paths: "./src/jobs" });')],
    "as the working folder of a glob": [loaded, code('start({ glob: "*.js", cwd: path.join(__dirname, "jobs") });')],
    "in options that are stored": [loaded, code('export const options = { at: path.join(__dirname, "jobs") };')],
    "as the folder of a file": [loaded, beside("jobs/b.js", "start(path.dirname(fileURLToPath(import.meta.url)));")],
    "in the settings of an unknown tool": [loaded, beside("/host.json", '{ "from": "src/jobs" }')],
    "inside a container": [loaded, beside("/.env", "SERVICES=/app/src/jobs")],
    "in a command": [loaded, script("runner -m src/jobs up")],
    "as the folder that a program starts in": [loaded, script("cd src/jobs && runner")],
    "by a search that runs a program": [loaded, script("find src/jobs -exec runner {} +")],
    "through a package manager": [loaded, script("yarn runner src/jobs")],
    "in a tool's section of package.json": [loaded, beside("/package.json", manifest({ host: { from: "src/jobs" } }))],
    "by a glob of folders": [loaded, { "shop/jobs/a.js": exported, "boot.js": 'start({ from: "src/*/jobs" });' }],
    "by one of its entries": [loaded, code('start(path.join(process.cwd(), "src/jobs", name));')],
    "by nobody, when nothing imports its modules": [loaded, beside("jobs/b.js", "export const other = 1;")],
    "but not as an address": ["converted", code('app.use("/jobs"); fetch(`${api}/jobs`);')],
    "but not as any word": ["converted", code('queue("jobs");')],
    "but not when it is only looked at": ["converted", code('const at = path.join(__dirname, "jobs");\nfs.watch(at);')],
    "but not by a test runner": ["converted", script("cd src/jobs && vitest run src/jobs")],
    "but not as all source": ["converted", script("runner ./src")],
  });
});

describe("a key means that files are only read under the tools that we know", () => {
  testCases({
    "files of an unknown tool": [loaded, beside("/host.json", '{ "files": ["src/jobs/a.js"] }')],
    "the same in code": [loaded, code('start({ files: "src/jobs/*.js" });')],
    "files of a linter": ["converted", beside("/eslint.config.js", 'export default [{ files: ["src/jobs/*.js"] }];')],
    "settings of one's own": [loaded, beside("/config/settings.json", '{ "rule": "src/jobs/a.js" }')],
    "settings of an editor": ["converted", beside("/.vscode/launch.json", '{ "program": "src/jobs/a.js" }')],
    "a reader's plugin": [loaded, beside("/typedoc.json", '{ "plugin": ["./src/jobs/a.js"] }')],
    "a reader's input": ["converted", beside("/typedoc.json", '{ "entryPoints": ["./src/jobs/a.js"] }')],
    "a compiler's transformer": [
      loaded,
      beside("/tsconfig.x.json", '{ "compilerOptions": { "plugins": [{ "transform": "./src/jobs/a.js" }] } }'),
    ],
    "a watcher's command": [loaded, beside("/nodemon.json", '{ "exec": "host src/jobs/a.js" }')],
  });
});

describe("a file is named", () => {
  testCases({
    "by the end of its path": [loaded, code('route({ action: "jobs/a" });')],
    "with an export after an at sign": [loaded, code('route("a@check");')],
    "by a URL": [loaded, beside("/host.yaml", "value: file://src/jobs/a.js:check")],
    "with a query": [loaded, beside("/host.json", '{ "loader": "./src/jobs/a.js?strict" }')],
    "by its folder with a slash": [loaded, { "a/index.js": exported, "/package.json": manifest({ use: "./src/a/" }) }],
    "by an extended glob": [loaded, code('start({ entities: "src/jobs/!(index).js" });')],
    "by a glob with a choice of endings": [loaded, beside("/host.json", '{ "load": "src/jobs/**/*.{js,ts}" }')],
    "by a glob that starts elsewhere": [loaded, beside("/host.json", '{ "load": "jobs/*.js" }')],
    "as an inline loader": [loaded, code('import "!./jobs/a.js!./data.txt";')],
    "in a style sheet": [loaded, beside("app.css", '@plugin "./jobs/a.js";')],
    "but not as its source of class names": ["converted", beside("app.css", '@source "./jobs/a.js";')],
    "in front matter": [loaded, beside("/page.md", "---\ndata: ./src/jobs/a.js\n---\n")],
  });
});
