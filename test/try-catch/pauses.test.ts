import { expect, test } from "vitest";
import { checked } from "./before-and-after.js";

const twice = `await Promise.all([run("a"), run("b")]);`;

const staged: Record<string, string> = {
  "a check in the block, and the act below it": `const seats = new Set<number>();
async function run(who: string) {
  try {
    const seat = await Promise.resolve(1);
    if (seats.has(seat)) throw new Error("taken");
  } catch {
    return console.log(who, "stands");
  }
  seats.add(1);
  console.log(who, "sits");
}
${twice}`,
  "state behind an interface": `interface Lock { isFree(): boolean; take(): void }
class Simple implements Lock {
  private held = false;
  isFree() { return !this.held; }
  take() { this.held = true; }
}
const lock: Lock = new Simple();
async function run(who: string) {
  let isFree = false;
  try {
    await null;
    isFree = lock.isFree();
  } catch {}
  if (isFree) lock.take();
  console.log(who, isFree);
}
${twice}`,
  "two fields that are kept in step": `const bank = { from: 10, to: 0 };
async function run(who: string) {
  try {
    const fee = JSON.parse("1") as number;
    await null;
    const amount = await Promise.resolve(2);
    console.log(who, bank.from + bank.to);
    bank.from -= amount + fee - 1;
  } catch {
    return;
  }
  bank.to += 2;
}
${twice}`,
  "a failure before the first await, which the caller looks for": `let status = "new";
function save(text: string): Promise<void> {
  if (!text) throw new Error("empty");
  return Promise.resolve();
}
async function submit(text: string) {
  try {
    await save(text);
  } catch {
    status = "invalid";
  }
}
const done = submit("");
console.log(status);
await done;`,
  "a last await that is skipped": `let isClosed = false;
async function close(isBusy: boolean) {
  try {
    if (isBusy) {
      console.log("flushing");
      await Promise.reject(new Error("lost"));
    }
  } catch (error) {
    console.log(String(error));
  }
  isClosed = true;
}
const closing = close(false);
console.log(isClosed);
await closing;
await close(true);`,
  "a helper that cancels the event": `const cancel = (event: { preventDefault(): void }) => event.preventDefault();
async function handle(event: { preventDefault(): void }, send: () => Promise<void>) {
  try {
    const sending = send;
    await sending();
    console.log("sent", sending.length);
  } catch {
    cancel(event);
  }
}
const results = [handle({ preventDefault: () => console.log("cancelled") }, () => JSON.parse("{"))];
console.log("dispatched");
await Promise.all(results);`,
};

test.for(Object.entries(staged))("guards the await alone: %s", async ([, program]) => {
  const { outcomes, text } = await checked({ "src/main.ts": program });
  expect(outcomes).toEqual(["converted"]);
  expect(text).toMatch(/tryCatchAsync\([^]*tryCatch\(|tryCatch\([^]*tryCatchAsync\(/);
});

test("sees the failure of a helper that is first called under a catch", async () => {
  const program = `let status = "new";
function check(text: string): void {
  if (!text) throw new Error("empty");
}
function save(text: string): Promise<void> {
  // try2result-ignore
  try { check("draft"); } catch {}
  check(text);
  return Promise.resolve();
}
async function submit(text: string) {
  try {
    await save(text);
  } catch {
    status = "invalid";
  }
}
const done = submit("");
console.log(status);
await done;`;
  const { outcomes } = await checked({ "src/main.ts": program });
  expect(outcomes).toEqual(["ignored", "converted"]);
});

const refused: Record<string, string> = {
  "an await that may be skipped": `let running = 0;
async function run(who: string, cached = true) {
  if (running > 0) return console.log(who, "waits");
  try {
    if (!cached) console.log(await null);
  } catch {}
  running += 1;
  console.log(who, "runs");
}
${twice}`,
  "the next turn of a loop": `const jobs = [1];
async function run(who: string) {
  for (let isThere = false, round = 0; round < 2; round++) {
    if (isThere) console.log(who, jobs.pop());
    try {
      if (round === 0) await null;
      isThere = jobs.length > 0;
    } catch {}
  }
}
${twice}`,
};

test.for(Object.entries(refused))("refuses %s", async ([, program]) => {
  expect((await checked({ "src/main.ts": program })).outcomes).toEqual(["adds-a-pause"]);
});

test("split-steps leaves a step that fails before its await to try-catch", async () => {
  const program = `let failures = 0;
async function run(text: string) {
  try {
    const first = await Promise.resolve(JSON.parse(text));
    console.log(first.name);
  } catch {
    failures += 1;
    return;
  }
}
const done = run("{");
console.log(failures);
await done;`;
  expect((await checked({ "src/main.ts": program }, ["split-steps"])).outcomes).toEqual(["adds-a-pause"]);
  expect((await checked({ "src/main.ts": program }, ["split-steps", "try-catch"])).outcomes).toEqual(["converted"]);
});

test("an ordinary handler keeps its one guard", async () => {
  const { text } = await checked({
    "src/main.ts": `let lookUps = 0;
const service = { find: async (id: number) => ({ id, count: ++lookUps }) };
async function show(id: number, res: { json(value: unknown): void }, next: (error: unknown) => void) {
  try {
    const user = await service.find(id);
    res.json(user);
  } catch (error) {
    next(error);
  }
}
await show(1, { json: console.log }, console.log);`,
  });
  expect(text.match(/tryCatch\w*\(/g)).toEqual(["tryCatchAsync("]);
});

test.for([
  [
    "a subclass",
    `class Lazy extends Job { then(done: () => void) { console.log("started"); done(); } }\nconst made: Job[] = [new Lazy()];`,
  ],
  ["a promise with more members", `const made: Job[] = [Object.assign(Promise.resolve("early"), { id: 1 })];`],
])("does not wait for %s under a type without `then`", async ([, made]) => {
  const { outcomes } = await checked({
    "src/main.ts": `class Job { id = 1; }
${made}
async function main() {
  let job: Job;
  try {
    await null;
    job = made[0]!;
  } catch {
    return;
  }
  console.log(job.id);
}
await main();`,
  });
  expect(outcomes).toEqual(["converted"]);
});

test("a method that was just tested for keeps its narrowing and its `this`", async () => {
  const { outcomes } = await checked({
    "src/main.ts": `interface Observer { name: string; next?: (value: number) => void }
function notify(observer: Observer) {
  if (observer.next) {
    try {
      observer.next(1);
    } catch {}
  }
}
notify({ name: "mine", next(value) { console.log(this.name, value); } });`,
  });
  expect(outcomes).toEqual(["converted"]);
});
