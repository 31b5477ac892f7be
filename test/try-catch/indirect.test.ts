import { expect, test } from "vitest";
import { checked } from "./before-and-after.js";

const parse = "function parse(text) { try { return JSON.parse(text); } catch { return null; } }";

test.for([
  "text = [parse].map((each) => each.toString())[0];",
  "text = Object.values({ parse }).map(String)[0];",
  "for (const [, each] of Object.entries(lib)) text = `${each}`;",
  "function pack(...all) { for (const each of all) text += each; }\npack(parse);",
  "text = [...new Set([parse])].join();",
  'text = [parse].reduce((all, each) => all + each, "");',
  "function pack(run = parse) { return `${run}`; }\ntext = pack();",
  "text = Object.values(Object.freeze({ parse })).join();",
  "const show = (each) => each.toString();\ntext = [parse].map(show)[0];",
  "const kit = { all: [parse] };\ntext = kit.all.join();",
  "const make = () => parse;\ntext = make().toString();",
  'const all = new Map();\nall.set("a", parse);\ntext = all.get("a").toString();',
  "const all = [];\nall.push(parse);\ntext = all.join();",
  "text = JSON.parse(JSON.stringify({ parse }, (_, each) => (each.call ? each.toString() : each))).parse;",
  'text = "".concat(parse);',
  "class Job { constructor(run) { this.run = run; } text() { return String(this.run); } }\ntext = new Job(parse).text();",
])("a function whose text is taken stays whole: %s", async (taking) => {
  const { outcomes } = await checked({
    "src/main.js": `import * as lib from "./lib.js";\nimport { parse } from "./lib.js";\nlet text = "";\n${taking}
console.log(new Function("return " + text)()("{"));`,
    "src/lib.js": `export ${parse}`,
  });
  expect(outcomes).toEqual(["serialised-function"]);
});

test("the text of a name that lies beside a function is not that of the function", async () => {
  const { outcomes } = await checked({
    "src/main.js": `${parse}
for (const [name, run] of Object.entries({ parse })) console.log(\`\${name}\`, run("{"));
for (const [path, run] of [["/a", parse]]) console.log("at " + path, run("1"));`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test.for([
  [
    "a module behind two helpers",
    `import * as outer from "process";
import * as inner from "node:process";
const mask = () => outer.umask(), isHeld = () => mask() === 0o77;
const setMask = () => inner.umask(0o77), hold = () => setMask();
outer.umask(0o22);`,
    "isHeld()",
    "hold()",
  ],
  ["an object of the platform", "const query = new URLSearchParams();", "query.size > 0", 'query.append("a", "b")'],
  ["the keys of an object", "const seen = {};", "Object.keys(seen).length > 0", "seen.key = 1"],
  ["one key of an object", "const seen = {};", '"key" in seen', "seen.key = 1"],
  ["a date", "const last = new Date(0);", "last.getTime() > 0", "last.setTime(5)"],
  ["a property that unseen code changes", "const job = new AbortController();", "job.signal.aborted", "job.abort()"],
  [
    "a table of functions",
    "let held = false;\nconst ops = { take() { held = true; } };",
    "held",
    'ops["take".trim()]()',
  ],
  [
    "a pair of closures",
    "function once() { let done = false; return [() => done, () => (done = true)]; }\nconst [isDone, finish] = once();",
    "isDone()",
    "finish()",
  ],
])("no task comes between a check and its act: %s", async ([, state, isTaken, take]) => {
  const { outcomes } = await checked({
    "src/main.js": `${state}
async function run() {
  try {
    await null;
    if (${isTaken}) throw new Error("taken");
  } catch {
    return "late";
  }
  ${take};
  return "first";
}
console.log(await Promise.all([run(), run()]));`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test("a task that the block starts does not get ahead of what follows", async () => {
  await checked({
    "src/main.js": `class Job extends EventTarget { async start() { await null; this.dispatchEvent(new Event("done")); } }
const job = new Job();
try {
  await null;
  job.start();
} catch {}
job.addEventListener("done", () => console.log("done"));`,
  });
});

test("forEach does not overtake a callback that skips its await", async () => {
  await checked({
    "src/main.js": `[true].forEach(async (isCached) => {
  try {
    if (!isCached) await null;
  } catch {}
  console.log("loaded");
});
console.log("after");`,
  });
});
