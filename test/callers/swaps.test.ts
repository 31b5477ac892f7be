import { check, common, exported, manifest, testCases, user } from "./support.js";

testCases({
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
  "an alias that leads to a fake": [
    "mocked",
    {
      "faked.js": exported,
      "main.js": user("./faked.js"),
      "vitest.config.js": 'export default { test: { alias: { "./faked.js": "./test/fake.js" } } };',
    },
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
  "a key of proxyquire, which is read from the module under test": [
    "mocked",
    {
      "lib/a.cjs": common,
      "lib/b.cjs": 'require("./a.cjs").check(2);',
      "a.test.cjs": 'proxyquire("./lib/b.cjs", { "./a.cjs": {} });',
    },
  ],
  "a list of aliases that leads to another file": [
    "mocked",
    {
      "a.js": exported,
      "other.js": "export function check() {}",
      "b.js": user("./a.js"),
      "vite.config.js": 'export default { resolve: { alias: [{ find: /a\\.js$/, replacement: "other.js" }] } };',
    },
  ],
  "a mapper that only drops an ending": [
    "converted",
    {
      "a.js": exported,
      "b.js": user("./a.js"),
      "/jest.config.json": JSON.stringify({ moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" } }),
    },
  ],
});
