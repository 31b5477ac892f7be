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
