import { expect, test } from "vitest";
import { checked, checkThenAct } from "./before-and-after.js";

const isStaged = /tryCatchAsync\([^]*tryCatch\(|tryCatch\([^]*tryCatchAsync\(/;

test.for([
  [
    "a list that two helpers hand down",
    "const seats = [], put = (into) => into.push(1), add = (list) => put(list), book = () => add(seats);",
    "seats.length > 0",
    "book()",
  ],
  [
    "a record that a helper writes by key",
    "const flags = {}, raise = (all, key) => (all[key] = true), hold = () => raise(flags, 'held');",
    "flags.held",
    "hold()",
  ],
  [
    "a template",
    "let n = 0;\nconst counter = { toString: () => String(n) }, add = () => n++;",
    "`${counter}` !== '0'",
    "add()",
  ],
  [
    "an iterator",
    "let n = 0;\nconst all = { *[Symbol.iterator]() { yield n; } }, first = () => { for (const one of all) return one; };",
    "first()",
    "n++",
  ],
  [
    "a proxy's trap",
    "let n = 0;\nconst view = new Proxy({}, { get: () => n }), look = () => view.count;",
    "look()",
    "n++",
  ],
  ["a default value", "let n = 0;\nconst count = (now = n) => now;", "count()", "n++"],
  [
    "a function in a variable",
    "let n = 0, take;\nconst install = (given) => (take = given);\ninstall(() => n++);",
    "n > 0",
    "take()",
  ],
])("no task comes between a check and its act: %s", async ([, state, isTaken, take]) => {
  const { outcomes } = await checked({ "src/main.js": checkThenAct(state, isTaken, take) });
  expect(outcomes).toEqual(["converted"]);
});

test.for([
  ["a kept `resolve`", "let wake;\nconst woken = new Promise((resolve) => (wake = resolve));", "wake()"],
  [
    "an event",
    `import { EventEmitter } from "node:events";
const bus = new EventEmitter(), woken = new Promise((resolve) => bus.once("ready", resolve));`,
    'bus.emit("ready")',
  ],
])("a task that %s wakes does not get ahead of what follows", async ([, state, wake]) => {
  const { text } = await checked({
    "src/main.js": `${state}
let phase = "starting";
woken.then(() => console.log(phase));
try {
  await null;
  ${wake};
} catch {}
phase = "ready";`,
  });
  expect(text).toMatch(isStaged);
});

test.for([
  ["keeps the promise for later", "const pending = load();\nconsole.log('next');\nawait pending;"],
  ["goes through a wrapper", "const start = () => load();\nvoid start();\nconsole.log('next');"],
  ["is a constructor", "class Page { constructor() { load(); } }\nnew Page();\nconsole.log('next');"],
  ["is given the function", "function run(job) { job(); console.log('next'); }\nrun(load);"],
])("a caller that %s does not overtake a block that skips its await", async ([, caller]) => {
  await checked({
    "src/main.js": `async function load(pending) {
  try {
    if (pending) await pending;
  } catch {}
  console.log("loaded");
}
${caller}`,
  });
});

test("a module is not overtaken by the one beside it", async () => {
  await checked({
    "src/main.js": `import "./first.js";\nimport "./second.js";`,
    "src/first.js": `try {\n  if (globalThis.pending) await globalThis.pending;\n} catch {}\nconsole.log("first");\nexport {};`,
    "src/second.js": `console.log("second");\nexport {};`,
  });
});

test.for([
  ["a pattern", "const { id } = input;"],
  ["a helper that reads a property", "const id = idOf(input);"],
  ["a spread", "const id = [...input];"],
])("a failure of %s before the await reaches the handler at once", async ([, statement]) => {
  await checked({
    "src/main.js": `let status = "new";
const idOf = (value) => value.id;
async function save(input) {
  try {
    ${statement}
    await id;
  } catch {
    status = "invalid";
  }
}
const saving = save(null);
console.log(status);
await saving;`,
  });
});

test.for([
  ["a helper", "const job = { id: 1 };\n    defer(job);"],
  ["a computed key", "const job = { id: 1 };\n    job[key] = start;"],
])("does not wait for an object that %s gives a `then`", async ([, made]) => {
  const { outcomes } = await checked({
    "src/main.js": `const key = "then", start = (done) => done(console.log("started"));
const defer = (target) => (target.then = start);
let kept;
try {
  await null;
  ${made}
  kept = job;
} catch {
  process.exit(1);
}
console.log(kept?.id);`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test("does not wait for an instance of a generic thenable", async () => {
  await checked({
    "src/main.ts": `interface Box<T> { item: T }
class Lazy<T> {
  constructor(public item: T) {}
  then(done: () => void) { console.log("started"); done(); }
}
const made: Box<number>[] = [new Lazy(1)];
async function main() {
  let box: Box<number>;
  try {
    await null;
    box = made[0]!;
  } catch {
    return;
  }
  console.log(box.item);
}
await main();`,
  });
});
