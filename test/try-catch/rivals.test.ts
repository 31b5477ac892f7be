import { expect, test } from "vitest";
import { checked } from "./before-and-after.js";

test.for([
  {
    about: "a flag, then a write out of sight",
    near: "if (isClosed) return",
    far: 'wire.append("data", "")',
    rival: 'isClosed = true; wire.append("end", "")',
    isBroken: 'String(wire).startsWith("end=&")',
  },
  {
    about: "a write out of sight, then its count",
    near: 'wire.append("data", "")',
    far: "sent += 1",
    rival: 'isClosed = wire.getAll("data").length !== sent',
    isBroken: "isClosed",
  },
  {
    about: "a signal that is checked, then listened to",
    near: "signal.throwIfAborted()",
    far: 'signal.addEventListener("abort", wire.append.bind(wire, "stop", ""))',
    rival: "job.abort()",
    isBroken: '!wire.has("stop") && !failed',
  },
  {
    about: "a signal that is tested, then a result that is stored",
    near: "if (signal.aborted) return",
    far: "sent = 1",
    rival: "job.abort(); sent = 0",
    isBroken: "sent > 0",
  },
  {
    about: "a flag, then a helper's write to an entry of a list",
    near: "if (isClosed) return",
    far: "transmit([wire])",
    rival: 'isClosed = true; wire.append("end", "")',
    isBroken: 'String(wire).startsWith("end=&")',
  },
  {
    about: "a check two calls deep, then a change",
    near: "ensureOpen()",
    far: "sent = 1",
    rival: "isClosed = true; sent = 0",
    isBroken: "sent > 0",
  },
  {
    about: "a check, then a change two calls deep",
    near: "if (isClosed) return",
    far: "record()",
    rival: "isClosed = true; sent = 0",
    isBroken: "sent > 0",
  },
])("no rival comes between $about", async ({ near, far, rival, isBroken }) => {
  const { outcomes } = await checked({
    "src/main.js": `let isClosed, sent, failed;
const isOpen = () => !isClosed, ensureOpen = () => JSON.parse(isOpen() ? "1" : "{");
const count = () => (sent += 1), record = () => count();
const transmit = (wires) => wires[0].append("data", "");
async function run(wire, signal) {
  try {
    await null;
    ${near};
  } catch {
    return true;
  }
  ${far};
}
let broken = 0;
for (let delay = 0; delay < 12; delay++) {
  const wire = new URLSearchParams(), job = new AbortController();
  const interfere = async () => {
    for (let turn = 0; turn < delay; turn++) await null;
    ${rival};
  };
  [isClosed, sent] = [false, 0];
  [failed] = await Promise.all([run(wire, job.signal), interfere()]);
  if (${isBroken}) broken += 1;
}
console.log(broken);`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test.for([
  ["an object that is a parameter", "if (clock.getTime() > 0) return", "clock.setTime(5)"],
  ["functions that are parameters", "if (read() > 0) return", "write(5)"],
  ["an assignment's pattern", "({ version } = doc)", "doc.version = version + 1"],
])("two tasks do not both act on what they saw through %s", async ([, near, far]) => {
  const { outcomes } = await checked({
    "src/main.js": `const doc = { version: 0 };
async function run(clock, read, write) {
  let version;
  try {
    await null;
    ${near};
  } catch {
    return;
  }
  return ${far};
}
const last = new Date(0), given = [last, last.getTime.bind(last), last.setTime.bind(last)];
console.log(await Promise.all([run(...given), run(...given)]));`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test.for([
  ["under another key", "const hooks = { onExit: load };\nhooks.onExit();"],
  ["in a table", "const table = { load };\ntable['load'.trim()]();"],
  ["in a variable", "let hook;\nhook = load;\nhook();"],
  ["in a library's wrapper", "const wrapped = Object.freeze(load);\nwrapped();"],
  ["on a signal", "const job = new AbortController();\njob.signal.addEventListener('abort', load);\njob.abort();"],
  ["as a result", "const pick = () => load;\nconst picked = pick();\npicked();"],
  ["among other arguments", "const runAll = (...all) => all.forEach((each) => each());\nrunAll(String, load);"],
  ["behind a getter", "const page = { get ready() { return load(); } };\nconst { ready } = { ready: page.ready };"],
  [
    "as a listener",
    "const bus = new EventTarget();\nbus.addEventListener('go', load);\nbus.dispatchEvent(new Event('go'));",
  ],
])("a caller that finds the function %s does not overtake it", async ([, caller]) => {
  const { outcomes } = await checked({
    "src/main.js": `async function load() {
  try {
    for (const pending of []) await pending;
  } catch {}
  console.log("loaded");
}
${caller}
console.log("next");`,
  });
  expect(outcomes).toEqual(["adds-a-pause"]);
});

test("a client's first event does not come before its listener", async () => {
  await checked({
    "src/main.js": `function open() {
  const target = new EventTarget();
  Promise.resolve().then(() => target.dispatchEvent(new Event("open")));
  return target;
}
let client;
try {
  await null;
  client = open();
} catch {}
client.addEventListener("open", () => console.log("open"));`,
  });
});

test("a library's flag that a helper takes out is still true when it is acted on", async () => {
  await checked({
    "src/main.ts": `import type { Job } from "./job.js";
const isTaken = (job: Job) => { const { aborted } = job; return aborted; };
let shown = 0;
async function show(job: Job) {
  try {
    await null;
    if (isTaken(job)) return;
  } catch {}
  shown += 1;
}
const seen = new Set<number>();
for (let delay = 0; delay < 12; delay++) {
  const job: Job = { aborted: false }, showing = show(job);
  for (let turn = 0; turn < delay; turn++) await null;
  Reflect.set(job, "aborted", true);
  shown = 0;
  await showing;
  seen.add(shown);
}
console.log([...seen]);`,
    "src/job.d.ts": "export interface Job { readonly aborted: boolean }",
  });
});

test("a resource is disposed of in its turn", async () => {
  await checked({
    "src/main.ts": `/// <reference lib="esnext.disposable" />
let isBusy = true;
const hold = () => ({ [Symbol.dispose]() { isBusy = false; } });
async function refresh(stale?: Promise<void>) {
  using _ = hold();
  try {
    if (stale) await stale;
  } catch {}
}
const done = refresh();
console.log(isBusy);
await done;`,
  });
});

test("a store that a helper enters outlasts the block", async () => {
  const { outcomes } = await checked({
    "src/main.js": `import { AsyncLocalStorage } from "node:async_hooks";
const session = new AsyncLocalStorage(), signIn = (user) => session.enterWith(user);
try {
  signIn(await "ann");
} catch {}
await null;
console.log(session.getStore());`,
  });
  expect(outcomes).toEqual(["async-context"]);
});

test("split-steps adds no pause after a pattern that takes a list's length", async () => {
  const program = `const seats = [1];
async function book(text: string) {
  try {
    const { length } = await Promise.resolve(seats);
    const wanted = JSON.parse(text) as number;
    return length >= wanted ? String(seats.pop()) : "full";
  } catch {
    return "bad";
  }
}
console.log(await Promise.all([book("1"), book("1")]));`;
  expect((await checked({ "src/main.ts": program }, ["split-steps"])).outcomes).toEqual(["adds-a-pause"]);
});

const answersAll = "{ get: (_, name) => () => String(name) }";

test.for([
  ["a proxy", `interface Api { ping(): string }\nconst all = { api: new Proxy({}, ${answersAll}) as Api };`],
  [
    "an instance that is a proxy",
    `class Api { declare ping: () => string; constructor() { return new Proxy(this, ${answersAll}); } }
const all = { api: new Api() };`,
  ],
  [
    "an instance whose prototype is given a `then`",
    `class Api { ping = () => "pong" }
Object.defineProperty(Api.prototype, "then", { value() {} });
const all = { api: new Api() };`,
  ],
])("does not wait for %s", async ([, made]) => {
  const { outcomes } = await checked({
    "src/main.ts": `${made}
async function main() {
  let api: Api;
  try {
    await null;
    api = all.api;
  } catch {
    return;
  }
  console.log(api.ping());
}
void main();`,
  });
  expect(outcomes).toEqual(["converted"]);
});

const parse = "parse(text) { try { return JSON.parse(text); } catch { return null; } }";

test.for([
  ["a template tag", `function ${parse}\nconst js = (_, ...values) => values.join();\nconst text = js\`\${parse}\`;`],
  ["a helper's options", `import { pack } from "./pack.js";\nconst text = pack({ task: function ${parse} });`],
  [
    "an instance",
    `class Job { ${parse} ship() { return \`new (\${this.constructor})().parse\`; } }\nconst text = new Job().ship();`,
  ],
])("code whose text is taken through %s stays whole", async ([, taking]) => {
  const { outcomes } = await checked({
    "src/main.js": `${taking}\nconsole.log(new Function("return " + text)()("{"));`,
    "src/pack.js": "export const pack = ({ task }) => String(task);",
  });
  expect(outcomes).toEqual(["serialised-function"]);
});
