import { beforeAll, expect, test } from "vitest";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const check = "function check(age) { if (age < 0) throw new RangeError(); }\ncheck(1);\n";
const exported = `export ${check}`;
const user = (specifier: string) => `import { check } from "${specifier}";\ncheck(2);\n`;
const store = (method: string) =>
  `export class Store {\n  ${method}(id) { if (id < 0) throw new RangeError(); }\n  run() { this.${method}(1); }\n}\n`;
const manifest = (fields: object) => JSON.stringify({ type: "module", ...fields });

/** JavaScript, where no type error would give a missed call away. The function is in the first file. */
const cases: Record<string, [expected: string, files: Record<string, string>]> = {
  "a function that leaves its block in sloppy mode": [
    "reached-indirectly",
    { "a.cjs": `${check}{ function check() {} }\ncheck(2);\nexports.done = true;` },
  ],
  "a method that its base class calls by key": [
    "reached-indirectly",
    {
      "a.js": `import { Base } from "./base.js";\n${store("byBase").replace("Store", "Store extends Base")}`,
      "base.js": "export class Base { handle(action) { return this[action](1); } }",
    },
  ],
  "a method that a library's base class may call": [
    "reached-indirectly",
    {
      "a.js": `import { Base } from "router";\n${store("byLibrary").replace("Store", "Store extends Base")}`,
      "node_modules/router/package.json": manifest({ name: "router", types: "index.d.ts" }),
      "node_modules/router/index.d.ts": "export class Base { handle(action: string): void }",
    },
  ],
  "a method picked by a computed pattern": [
    "reached-indirectly",
    { "a.js": `${store("picked")}export function pick(key) { const { [key]: method } = new Store(); return method; }` },
  ],
  "a method read by Reflect.get": [
    "reached-indirectly",
    { "a.js": `${store("reflected")}export const read = (key) => Reflect.get(new Store(), key);` },
  ],
  "a field among its object's values": [
    "reached-indirectly",
    {
      "a.js":
        "export class Rules {\n  listed = (id) => { if (!id) throw id; };\n  one() { this.listed(1); }\n  all() { for (const rule of Object.values(this)) rule(0); }\n}",
    },
  ],
  "a class that is a parameter's default": [
    "reached-indirectly",
    {
      "a.js": `${store("defaulted")}export class Lax { defaulted() {} more() {} }\nexport function use(Made = Store) { const made = new Made(); made.defaulted(1); }`,
    },
  ],
  "a stand-in from a constructor function": [
    "reached-indirectly",
    {
      "a.js": `${store("faked")}export function Fake() { this.faked = () => 1; }\nexport const use = (made = new Store()) => made.faked(1);`,
    },
  ],
  "a built-in that fits the class": [
    "reached-indirectly",
    {
      "a.ts":
        "class Csv { parse(text: string): string[] { if (!text) throw text; return [text]; } }\nconst load = (parser: Csv) => parser.parse('[]');\nexport const rows = load(JSON);",
    },
  ],
  "an object whose getter hands it on": [
    "reached-indirectly",
    {
      "a.js":
        "const limits = { clamp(n) { if (n < 0) throw n; }, get most() { return helper(this); } };\nconst helper = (given) => given.clamp(5);\nlimits.clamp(1);",
    },
  ],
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
    { "app/a.js": exported, "bundle.cjs": 'module.exports = { context: path.resolve(__dirname, "app") };' },
  ],
  "an instance passed to a module that is loaded by a path": [
    "reached-indirectly",
    {
      "a.js": store("routed"),
      "main.js": 'import { Store } from "./a.js";\n(await import(`./api/routes/${name}`)).default(new Store());',
      "api/package.json": manifest({ name: "api" }),
      "api/routes/user.js": "export default (store) => store.routed(1);",
    },
  ],
  "an alias without a slash": [
    "caller-out-of-reach",
    { "shortcuts/index.js": exported, "main.js": user("@shortcuts") },
  ],
  "a private function that rewire gets at": [
    "mocked",
    { "a.cjs": `${check}exports.done = true;`, "a.test.cjs": 'rewire("./a.cjs").__get__("check")(2);' },
  ],
  "a module that testdouble replaces": ["mocked", { "a.js": exported, "a.test.js": 'td.replaceEsm("./a.js");' }],
  "a module that a Jest config swaps": [
    "mocked",
    {
      "swapped.js": exported,
      "main.js": user("./swapped.js"),
      "jest.config.cjs":
        'module.exports = {\n  moduleNameMapper: {\n    "/swapped\\\\.js$": "<rootDir>/fake.js",\n  },\n};',
    },
  ],
  "a module that package.json swaps for Jest": [
    "mocked",
    {
      "exchanged.js": exported,
      "main.js": user("./exchanged.js"),
      "package.json": manifest({ jest: { moduleNameMapper: { "/exchanged": "<rootDir>/fake.js" } } }),
    },
  ],
  "a class whose module is mocked": [
    "mocked",
    { "a.js": `${store("automocked")}new Store().automocked(2);`, "a.test.js": 'jest.mock("./a.js");' },
  ],
  "a mocked class that only calls the method itself": [
    "converted",
    { "a.js": store("inward"), "a.test.js": 'jest.mock("./a.js");' },
  ],
  "a fake class behind a cast": [
    "mocked",
    {
      "a.ts":
        "class Repo { private rows = 0; recast(id: number): void { if (id < this.rows) throw id; } }\nclass Fake { calls = 0; recast(): void {} }\nconst use = (repo: Repo) => repo.recast(1);\nexport const done = use(new Fake() as unknown as Repo);",
    },
  ],
  "a double made from the type": [
    "mocked",
    {
      "a.ts":
        "class Mailer { doubled(id: number): void { if (id < 0) throw id; } }\ndeclare function mock<T>(): T;\nexport const done = mock<Mailer>().doubled(1);",
    },
  ],
  "an instance cast to a record": [
    "reached-indirectly",
    {
      "a.ts":
        "class Sums { keyed(id: number): void { if (id < 0) throw id; } run() { this.keyed(1); } }\nexport const methods = new Sums() as unknown as Record<string, () => void>;",
    },
  ],
  "a visitor whose base class builds the key": [
    "reached-indirectly",
    {
      "a.js": `import { Base } from "./base.js";\n${store("visitLeaf").replace("Store", "Store extends Base")}`,
      "base.js": 'export class Base { visit(node) { return this["visit" + node.type](node); } }',
    },
  ],
  "a method that a mixin on the prototype may replace": [
    "reached-indirectly",
    { "a.js": `${store("blended")}export const mix = (more) => Object.assign(Store.prototype, more);` },
  ],
  "a method called from a template": [
    "caller-out-of-reach",
    { "a.js": store("rendered"), "page.ejs": "Total: <%= store.rendered(1) %>" },
  ],
  "an instance that reaches a library through two files and a variable": [
    "passed-as-value",
    {
      "a.js": store("resolved"),
      "context.js": 'import { Store } from "./a.js";\nexport const root = new Store();',
      "main.js":
        'import { graphql } from "graphql";\nimport { root } from "./context.js";\nconst options = { root };\ngraphql(options);',
    },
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
  "an alias that leads to a fake": [
    "mocked",
    {
      "faked.js": exported,
      "main.js": user("./faked.js"),
      "vitest.config.js": 'export default { test: { alias: { "./faked.js": "./test/fake.js" } } };',
    },
  ],
  "a neighbour that loads only data, and a config that names the folder": [
    "converted",
    {
      "code/a.js": exported,
      "code/main.cjs": 'require(path.join(__dirname, "../package.json"));\nimport(`./${locale}.json`);',
      "tool.config.js":
        '// What we import (and check)\nconst require = createRequire(import.meta.url);\nexport default { files: ["code/**/*.js"] };',
    },
  ],
  "a folder joined to a root in a variable": [
    "loaded-dynamically",
    { "errands/a.js": exported, "cli/main.js": 'await import(join(root, "errands", name + ".js"));' },
  ],
  "arguments.callee": [
    "reached-indirectly",
    { "a.cjs": "exports.f = function (n) { if (n < 0) throw n; return n && arguments.callee(n - 1); };" },
  ],
  "an object that returns itself": [
    "reached-indirectly",
    { "a.js": `${check}const api = { check, self() { return this; } };\napi.self().check(1);\nexport {};` },
  ],
  "a sibling from another file that reads this": [
    "reached-indirectly",
    {
      "a.js": `import { run } from "./b.js";\n${check}const api = { check, run };\napi.run();`,
      "b.js": "export function run() { this.check(1); }",
    },
  ],
  "an object used as a prototype": [
    "reached-indirectly",
    { "a.js": `${check}const child = { __proto__: { check } };\nchild.check(1);\nexport {};` },
  ],
  "a JSX factory": ["reached-indirectly", { "a.jsx": `/** @jsx check */\n${check}export const view = <p />;` }],
  "a type in a doc comment": ["named-in-type", { "a.js": `/** @type {(age: number) => void} */\n${exported}` }],
  "a caller in a hoisted mock factory": [
    "serialised-function",
    { "a.js": `${exported}jest.mock("fs", () => check(1));` },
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
  "a require after a string that ends in from": [
    "passed-as-value",
    { "a.cjs": `${check}exports.check = check;`, "b.cjs": 'console.log("from", require("./a.cjs"));' },
  ],
  "a module with a twin for one platform": [
    "mocked",
    { "a.js": exported, "a.ios.js": "export function check() {}", "b.js": user("./a") },
  ],
  "a conditional package import": [
    "mocked",
    {
      "server.js": exported,
      "client.js": "export function check() {}",
      "b.js": user("#check"),
      "package.json": manifest({ imports: { "#check": { node: "./server.js", default: "./client.js" } } }),
    },
  ],
  "a module that the browser field swaps": [
    "mocked",
    {
      "server.js": exported,
      "client.js": "export function check() {}",
      "b.js": user("./server.js"),
      "package.json": manifest({ browser: { "./server.js": "./client.js" } }),
    },
  ],
  "an entry point that the bundler renames": [
    "public-api",
    {
      "src/checks.js": exported,
      "src/index.js": "export {};",
      "package.json": manifest({ exports: { ".": "./dist/index.js", "./checks": "./dist/bundle2.js" } }),
    },
  ],
  "a method that a mixin overrides": [
    "overrides",
    { "a.js": `${store("mixed")}export const quiet = (Base) => class extends Base { mixed() {} other() {} };` },
  ],
  "a method that a subclass assigns": [
    "mocked",
    {
      "a.js": `${store("assigned")}export class Sub extends Store { constructor() { super(); this.assigned = () => 1; } }`,
    },
  ],
  "a receiver that may be of another class": [
    "reached-indirectly",
    {
      "a.js": `${store("shared")}class Cache { shared() {} clear() {} }\nfunction use(from = new Store()) { from.shared(1); }\nuse(new Cache());`,
    },
  ],
  "an instance handed to a library": [
    "passed-as-value",
    {
      "a.js": store("lookUp"),
      "b.js":
        'import server from "server";\nimport { Store } from "./a.js";\nconst app = server();\napp.use({ store: new Store() });',
    },
  ],
  "an instance handed to another package of the workspace": [
    "reached-indirectly",
    {
      "a.js": `import { drain } from "drains";\n${store("drained")}drain(new Store());`,
      "drains/package.json": manifest({ name: "drains", main: "index.js" }),
      "drains/index.js": "export function drain(source) { source.drained(1); }",
    },
  ],
  "a method of a migration": ["framework-convention", { "migrations/1.js": store("up") }],
  "a method that only its own class calls": ["converted", { "a.js": `${store("alone")}new Store().alone(2);` }],
};

const folderOf = (name: string) => `src/${name.replaceAll(/\W/g, "-")}`;
let result: Migrated;

beforeAll(async () => {
  const files = Object.entries(cases).flatMap(([name, [, own]]) =>
    Object.entries(own).map(([file, text]) => [`${folderOf(name)}/${file}`, text]),
  );
  result = await migrated({ ...projectFiles(), ...Object.fromEntries(files) }, { transforms: ["throw-to-result"] });
});

test.for(Object.entries(cases))("%s", ([name, [expected, files]]) => {
  expect(result.outcomes[`${folderOf(name)}/${Object.keys(files)[0]}`]).toEqual([expected]);
});

// Each has a project of its own, since such a dispatcher holds back every public method near it.
test.for([
  ["a.js", "export function send(target, key) { const handler = target[key]; return handler.apply(target, []); }"],
  ["a.js", "export const spied = (on) => new Proxy(on, { get: (target, key) => guarded(target[key]) });"],
  ["a.js", "export function send(key) { return new Store().constructor[key](1); }"],
  ["a.ts", "export const send = (target: { run(): void }, key: string) => (target as any)[key](1);"],
  ["a.ts", "export const send = (target: object, key: string) => (target as any)[key](1);"],
  ["a.ts", "export const send = <T extends object>(on: T, key: keyof T) => (on[key] as Function).call(on, 1);"],
])("a dispatcher that takes any object, in %s: %s", async ([name, dispatcher]) => {
  const outcomeWith = async (more: string) => {
    const source = store("sent").replace("(id)", "(id = 0)") + more;
    const { outcomes } = await migrated({ ...projectFiles(), [`src/${name}`]: source }, {});
    return outcomes[`src/${name}`];
  };
  expect(await outcomeWith("")).toEqual(["converted"]);
  expect(await outcomeWith(dispatcher!)).toEqual(["reached-indirectly"]);
});
