import { check, common, exported, loaded, manifest, testCases, user } from "./support.js";

testCases({
  "exports that a loaded module takes from its parent": [
    "loaded-dynamically",
    { "a.cjs": `${check}exports.check = check;\nrequire("./b.cjs");`, "b.cjs": "module.parent.exports.check(2);" },
  ],
  "a command without an extension": [
    "caller-out-of-reach",
    { "a.js": exported, "bin/www": `#!/usr/bin/env node\n${user("../a.js")}` },
  ],
  "a folder of plug-ins in a variable": [
    "loaded-dynamically",
    {
      "commands/roll.js": exported,
      "main.cjs":
        'const folder = path.join(__dirname, "commands");\nfor (const name of list(folder)) { const file = path.join(folder, name); require(file); }',
    },
  ],
  "a computed path in a variable": [
    "loaded-dynamically",
    { "commands/roll.js": exported, "main.cjs": "const file = `./commands/${process.argv[2]}.js`;\nrequire(file);" },
  ],
  "a computed load over several lines": [
    "loaded-dynamically",
    {
      "commands/roll.js": exported,
      "main.js": 'await import(\n  toUrl(\n    join(import.meta.dirname, "commands", name),\n  )\n);',
    },
  ],
  "a package that loads a folder": [
    "loaded-dynamically",
    { "controllers/user.js": exported, "main.cjs": 'require("require-all")(__dirname + "/controllers");' },
  ],
  "a worker named by its path": [
    "loaded-dynamically",
    { "worker.js": exported, "main.cjs": 'new Pool({ filename: path.resolve(__dirname, "worker.js") });' },
  ],
  "a folder that only a bundler is told of": [
    "converted",
    { "app/a.js": exported, "webpack.config.cjs": 'module.exports = { context: path.resolve(__dirname, "app") };' },
  ],
  "an alias without a slash": [
    "caller-out-of-reach",
    { "shortcuts/index.js": exported, "main.js": user("@shortcuts") },
  ],
  "a computed load through an alias": [
    "loaded-dynamically",
    { "chores/a.js": exported, "main.js": "await import(`@/chores/${name}`);" },
  ],
  "the second pattern of a bundler's glob": [
    "loaded-dynamically",
    { "extras/a.js": exported, "main.js": 'import.meta.glob(["./plugins/*.js", "./extras/*.js"]);' },
  ],
  "a load with a query": [
    "loaded-dynamically",
    { "a.js": exported, "main.js": "await import(`./a.js?at=${Date.now()}`);" },
  ],
  "a mock of a path in a variable": [
    "loaded-dynamically",
    { "varied.js": exported, "a.test.js": 'const path = "./varied.js";\njest.doMock(path);' },
  ],
  "an alias with a dollar sign in its path": [
    "caller-out-of-reach",
    { "$id.js": exported, "main.js": user("~/routes/$id") },
  ],
  "a neighbour that loads only data, and a config that names the folder": [
    "converted",
    {
      "code/a.js": exported,
      "code/main.cjs": 'require(path.join(__dirname, "../package.json"));\nimport(`./${locale}.json`);',
      "eslint.config.js":
        '// What we import (and check)\nconst require = createRequire(import.meta.url);\nexport default { files: ["code/**/*.js"] };',
    },
  ],
  "a folder joined to a root in a variable": [
    "loaded-dynamically",
    { "errands/a.js": exported, "cli/main.js": 'await import(join(root, "errands", name + ".js"));' },
  ],
  "a require under another name": [
    "loaded-dynamically",
    {
      "a.cjs": `${check}exports.check = check;`,
      "b.js":
        'import { createRequire } from "node:module";\nconst load = createRequire(import.meta.url);\nload("./a.cjs").check(1);',
    },
  ],
  "a path kept in a variable": [
    "loaded-dynamically",
    { "a.js": exported, "b.js": 'const path = "./a.js";\n(await import(path)).check(1);\nexport {};' },
  ],
  "an entry point that the bundler renames": [
    "public-api",
    {
      "src/checks.js": exported,
      "src/index.js": "export {};",
      "package.json": manifest({ exports: { ".": "./dist/index.js", "./checks": "./dist/bundle2.js" } }),
    },
  ],

  "a loader of its own folder": [
    loaded,
    {
      "commands/a.js": exported,
      "commands/index.js":
        "const here = dirname(fileURLToPath(import.meta.url));\nfor (const file of readdirSync(here)) await import(join(here, file));",
    },
  ],
  "a loader of another folder": [
    "converted",
    {
      "a.js": exported,
      "commands/index.js":
        "const here = dirname(fileURLToPath(import.meta.url));\nfor (const file of readdirSync(here)) await import(pathToFileURL(join(here, file)).href);",
    },
  ],
  "a folder as a URL": [
    loaded,
    {
      "jobs/a.js": exported,
      "boot/main.js": 'const jobs = new URL("../jobs/", import.meta.url);\nawait import(new URL(name, jobs));',
    },
  ],
  "a path from the environment": [loaded, { "a.js": exported, "main.js": "await import(process.env.PLUGIN);" }],
  "a path from the environment of another package": [
    "converted",
    { "a.js": exported, "/tool/package.json": "{}", "/tool/main.js": "require(process.env.PLUGIN);" },
  ],
  "a path from a parameter": [loaded, { "a.js": exported, "main.js": "export const load = (path) => import(path);" }],
  "a parameter that shadows a constant": [
    loaded,
    { "a.js": exported, "main.js": 'const path = "fs";\nexport const load = (path) => import(path);' },
  ],
  "a variable that is assigned again": [
    loaded,
    { "a.js": exported, "main.js": 'let path = "fs";\npath = process.argv[2];\nawait import(path);' },
  ],
  "a list that grows": [
    loaded,
    {
      "a.js": exported,
      "main.cjs": 'const all = ["fs"];\nall.push(process.argv[2]);\nfor (const each of all) require(each);',
    },
  ],
  "a parameter that is only given packages": [
    "converted",
    { "a.js": exported, "main.cjs": 'function optional(name) { return require(name); }\noptional("fs");' },
  ],
  "a walk of another folder": [
    "converted",
    {
      "a.js": exported,
      "main.cjs":
        'function walk(dir) { for (const f of list(dir)) { const p = path.join(dir, f); isDir(p) ? walk(p) : require(p); } }\nwalk(path.join(__dirname, "routes"));',
    },
  ],
  "a walk of its folder": [
    loaded,
    {
      "routes/deep/a.js": exported,
      "main.cjs":
        'function walk(dir) { for (const f of list(dir)) { const p = path.join(dir, f); isDir(p) ? walk(p) : require(p); } }\nwalk(path.join(__dirname, "routes"));',
    },
  ],
  "a known suffix that fits": [loaded, { "a.job.js": exported, "main.js": "await import(`./${name}.job.js`);" }],
  "a known suffix that does not fit": [
    "converted",
    { "a.js": exported, "main.js": "await import(`./${name}.job.js`);" },
  ],
  "a package with a computed name": [
    "converted",
    { "a.js": exported, "main.js": "await import(`eslint-plugin-${name}`);" },
  ],
  "require handed to map": [loaded, { "a.cjs": common, "main.cjs": "process.argv.map(require);" }],
  "require handed to a library": [loaded, { "a.cjs": common, "main.cjs": 'lazy(require)("a");' }],
  "module.require": [loaded, { "a.cjs": common, "main.cjs": 'module.require("./a.cjs").check(1);' }],
  "an import hidden from the compiler": [
    loaded,
    { "a.js": exported, "main.cjs": 'const load = new Function("path", "return import(path)");' },
  ],
  "the matches of a glob": [
    loaded,
    { "jobs/a.js": exported, "main.cjs": 'glob.sync("src/jobs/*.js").forEach((file) => require(path.resolve(file)));' },
  ],
  "the matches of another glob": [
    "converted",
    { "a.js": exported, "main.cjs": 'glob.sync("src/jobs/*.js").forEach((file) => require(path.resolve(file)));' },
  ],
  "a load from the build of a folder": [
    loaded,
    { "jobs/a.js": exported, "/run.js": "await import(`./dist/jobs/${name}.js`);" },
  ],
  "a glob in a library's options": [
    loaded,
    { "db/a.entity.js": exported, "main.cjs": 'connect({ entities: [__dirname + "/**/*.entity{.ts,.js}"] });' },
  ],
  "a folder handed to a library that we do not know": [
    loaded,
    {
      "routes/a.js": exported,
      "main.cjs": 'const dir = path.join(__dirname, "routes");\napp.register(router, { dir });',
    },
  ],
  "a folder that is served": [
    "converted",
    { "files/a.js": exported, "main.cjs": 'app.use(express.static(__dirname + "/files"));' },
  ],
  "a load in a string or a comment": [
    "converted",
    {
      "a.js": exported,
      "main.js":
        '/* require(name) */\nexport const isLazy = (text) => text.includes("import(") || /require(x)/.test(text);',
    },
  ],
  "a folder from the URL of a dot": [
    loaded,
    {
      "jobs/a.js": exported,
      "main.js": 'const here = fileURLToPath(new URL(".", import.meta.url));\nawait import(here + "jobs/" + name);',
    },
  ],
  "a path that may be absolute": [
    loaded,
    { "a.js": exported, "boot/main.cjs": "require(path.resolve(__dirname, process.env.PLUGIN));" },
  ],
  "the entries of another folder, resolved": [
    "converted",
    {
      "a.js": exported,
      "boot/main.cjs":
        "for (const entry of fs.readdirSync(__dirname, options)) require(path.resolve(__dirname, entry.name));",
    },
  ],
  "a resolve that is not that of path": [
    loaded,
    {
      "a.js": exported,
      "boot/main.js": 'import { resolve } from "./finder.js";\nawait import(resolve("plugin", import.meta.url));',
    },
  ],
  "a require in evaluated code": [loaded, { "a.cjs": common, "main.cjs": `eval('require("./a.cjs").check(2)');` }],
  "a command that is put together": [
    loaded,
    { "a.cjs": common, "main.cjs": 'execSync("runner --plugin " + path.join(__dirname, "a.cjs"));' },
  ],
  "a generated route table": [
    loaded,
    { "a.js": exported, "main.js": 'export const routes = [{ path: "/", module: "./a" }];' },
  ],
  "an autoloader that is given the module": [
    loaded,
    { "routes/a.cjs": common, "routes/index.cjs": 'module.exports = require("require-directory")(module);' },
  ],
  "an autoloader that is given nothing": [
    loaded,
    { "routes/a.cjs": common, "routes/index.cjs": 'module.exports = require("require-dir")();' },
  ],
  "an autoloader of all source": [
    loaded,
    { "a.cjs": common, "index.cjs": 'module.exports = require("require-dir")(__dirname);' },
  ],
  "a folder of commands": [loaded, { "cmds/a.js": exported, "m.js": 'yargs().commandDir("cmds");' }],
  "webpack's context, through an alias": [
    loaded,
    { "cmds/a.js": exported, "m.js": 'require.context("@/cmds", true, /x/);' },
  ],
  "a bundler's glob from the site's root": [
    loaded,
    { "cmds/a.js": exported, "m.js": 'import.meta.glob("/src/**/*.js");' },
  ],
  "a folder from another file": [
    loaded,
    {
      "cmd/a.js": exported,
      "m.js": 'import { DIR } from "./c.js";\nawait import(`${DIR}/${n}.js`);',
      "c.js": "export const DIR = './cmd';",
    },
  ],
  "require stored in a variable": [loaded, { "a.cjs": common, "m.cjs": "let load;\nload = require;\nload(name);" }],
});
