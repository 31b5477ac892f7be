import { check, exported, testCases } from "./support.js";

const unknown = "unknown-directive";

testCases({
  "in the function": [unknown, { "a.js": exported.replace("{", '{ "use strict"; "use step";') }],
  "in the file": [unknown, { "a.js": `"use workflow";\n${exported}` }],
  "in a function around it": [unknown, { "a.js": `export function outer() { "use dom";\n${check} }` }],
  "in a caller": [unknown, { "a.js": `${exported}export const run = () => { "use dom"; check(2); };` }],
  "in a file that passes it on": [
    unknown,
    { "a.js": exported, "b.js": '"use remote";\nexport { check } from "./a.js";' },
  ],
  "in a neighbour": ["converted", { "a.js": `${exported}export function other() { "use step"; }` }],
  "those that we know": ["converted", { "a.js": `"use strict";\n"use client";\n"use no memo";\n${exported}` }],
});
