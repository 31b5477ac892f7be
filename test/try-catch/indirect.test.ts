import { expect, test } from "vitest";
import { checked, checkThenAct } from "./before-and-after.js";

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
  "text = `${[parse].map((each) => each)}`;",
  'text = "X".replace("X", () => parse);',
  'text = (await import("node:util")).format("%s", parse);',
  "class Job { constructor(run) { this.run = run; } text() { return String(this.run); } }\ntext = new Job(parse).text();",
])("a function whose text is taken stays whole: %s", async (taking) => {
  const { outcomes } = await checked({
    "src/main.js": `import * as lib from "./lib.js";\nimport { parse } from "./lib.js";\nlet text = "";\n${taking}
console.log(new Function("return " + text)()("{"));`,
    "src/lib.js": `export ${parse}`,
  });
  expect(outcomes).toEqual(["serialised-function"]);
});

test.for([
  "orders.mapReduce(FN, sum);",
  "orders.find({ $where: FN });",
  "orders.aggregate([{ $set: { a: { $function: { body: FN } } } }]);",
  "client.execute(FN);",
  '$("#cart").execute(FN);',
  'const { Selector } = require("testcafe"), find = Selector(FN);',
  'const workers = require("workerpool").pool(); workers.exec(FN);',
  'new (require("paralleljs"))([1]).spawn(FN);',
  "const inPage = page.evaluate.bind(page); inPage(FN);",
  'FN vi.hoisted(() => parse("1"));',
  "useDerivedValue(FN);",
  "useAnimatedScrollHandler({ onScroll: FN });",
  "Gesture.Pan().onStart(start).onUpdate(FN);",
])("a function that a tool sends elsewhere stays whole: %s", async (sending) => {
  const { outcomes } = await checked({
    "src/main.js": `export function send() { ${sending.replace("FN", parse)} }\nconsole.log(typeof send);`,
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
  [
    "a part of an object",
    "const job = new AbortController(), { signal } = job;",
    "signal.throwIfAborted()",
    "job.abort()",
  ],
  [
    "an object in a property",
    "const deps = { query: new URLSearchParams() };",
    "deps.query.getAll('a')[0]",
    "deps.query.append('a', 'b')",
  ],
  [
    "an object behind a getter",
    "const last = new Date(0), clock = () => last;",
    "clock().getTime()",
    "clock().setTime(5)",
  ],
  [
    "a handle on an object",
    "const all = new Uint8Array(1), head = all.subarray(0);",
    "head.toReversed()[0]",
    "all.set([1])",
  ],
  [
    "a function from a factory",
    "let held = false;\nconst setter = (to) => () => (held = to), take = setter(true);",
    "held",
    "take()",
  ],
  ["a bound method", "const last = new Date(0), stamp = last.setTime.bind(last);", "last.getTime()", "stamp(5)"],
  [
    "an entry of a collection",
    "const all = { a: new Date(0) }, key = 'a';",
    "all[key].getTime()",
    "all[key].setTime(5)",
  ],
  [
    "an accessor",
    "const last = new Date(0), app = { get clock() { return last; } };",
    "last.getTime()",
    "app.clock.setTime(5)",
  ],
  [
    "a getter in a pattern",
    "let n = 0;\nconst all = { get used() { return n; } }, count = () => { const { used } = all; return used; };",
    "count()",
    "n++",
  ],
  [
    "a list under an alias",
    "const all = { seats: [] }, add = () => { const { seats } = all; seats.push(1); }, book = () => add();",
    "all.seats.length > 0",
    "book()",
  ],
  [
    "a callback in a field",
    "let held = false;\nclass Desk { constructor(run) { this.run = run; } }\nconst desk = new Desk(() => (held = true));",
    "held",
    "desk.run()",
  ],
  [
    "a subscriber",
    "let held = false;\nconst all = new Set(), watch = (each) => all.add(each);\nwatch(() => (held = true));",
    "held",
    "all.forEach((each) => each())",
  ],
  ["a map of functions", "let held = false;\nconst ops = new Map([[1, () => (held = true)]]);", "held", "ops.get(1)()"],
  [
    "a kept handle, awaited",
    "const all = new Uint8Array(1), head = await all.subarray(0);",
    "head.byteLength && head.subarray(0)[0]",
    "all.set([1])",
  ],
  [
    "a kept handle in a table",
    "const all = new Uint8Array(1), views = { head: all.subarray(0) };",
    "views.head.subarray(0)[0]",
    "all.set([1])",
  ],
  [
    "a kept handle in a field",
    "const all = new Uint8Array(1);\nclass Views { head = all.subarray(0); }\nconst views = new Views();",
    "views.head.subarray(0)[0]",
    "all.set([1])",
  ],
  [
    "a kept object, injected",
    "class Job { constructor(clock) { this.clock = clock; } }\nconst last = new Date(0), job = new Job(last);",
    "last.getTime()",
    "job.clock.setTime(5)",
  ],
  [
    "a kept listener of the DOM",
    'let held = false;\nconst bus = new EventTarget();\nbus.addEventListener("take", () => (held = true));',
    "held",
    'bus.dispatchEvent(new Event("take"))',
  ],
  [
    "an override",
    "let held = false;\nclass A { take() {} }\nclass B extends A { take() { held = true; } }\n/** @type {A} */ const a = new B();",
    "held",
    "a.take()",
  ],
  [
    "a field of a base class",
    "let made = 0;\nclass Base { id = ++made; }\nclass Seat extends Base {}",
    "made > 0",
    "new Seat()",
  ],
  [
    "a listener",
    'import { EventEmitter } from "node:events";\nlet sold = 0;\nconst bus = new EventEmitter();\nbus.on("sold", () => sold++);',
    "sold > 0",
    'bus.emit("sold")',
  ],
  [
    "a list that a helper fills",
    "const seats = [], add = (list) => list.push(1), book = () => add(seats);",
    "seats.length > 0",
    "book()",
  ],
])("no task comes between a check and its act: %s", async ([, state, isTaken, take]) => {
  const { outcomes } = await checked({ "src/main.js": checkThenAct(state, isTaken, take) });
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

test("an event does not come before its listener", async () => {
  const { outcomes } = await checked({
    "src/main.js": `import { Readable } from "node:stream";
async function start(ready) {
  let stream;
  try {
    if (ready) await ready;
    stream = new Readable().destroy();
  } catch {
    return;
  }
  stream.on("close", () => console.log("closed"));
}
console.log("starting");
await new Promise((done) => setTimeout(() => setTimeout(done, 0, start())));`,
  });
  expect(outcomes).toEqual(["adds-a-pause"]);
});
