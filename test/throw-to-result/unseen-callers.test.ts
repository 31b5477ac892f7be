import { check, exported, testCases } from "../callers/support.js";

testCases({
  "a function that leaves its block in sloppy mode": [
    "reached-indirectly",
    { "a.cjs": `${check}{ function check() {} }\ncheck(2);\nexports.done = true;` },
  ],
  "an object whose getter hands it on": [
    "reached-indirectly",
    {
      "a.js":
        "const limits = { clamp(n) { if (n < 0) throw new Error(); }, get most() { return helper(this); } };\nconst helper = (given) => given.clamp(5);\nlimits.clamp(1);",
    },
  ],
  "arguments.callee": [
    "reached-indirectly",
    { "a.cjs": "exports.f = function (n) { if (n < 0) throw new Error(); return n && arguments.callee(n - 1); };" },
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
  "a require after a string that ends in from": [
    "passed-as-value",
    { "a.cjs": `${check}exports.check = check;`, "b.cjs": 'console.log("from", require("./a.cjs"));' },
  ],
});
