import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../cli/run.js";
import { provenMigration } from "../support/same-behaviour.js";

const load = `async function load(id: number): Promise<string> {
  if (id < 0) throw new RangeError("no row");
  return "row" + id;
}
`;
const migrated = (main: string) => provenMigration({ "main.ts": `${main}\nexport {};\n` });

test("two twins in one file get different names", async () => {
  const { code } = await provenMigration({
    "main.js": `import "./both.cjs";`,
    "both.cjs": `function parse(text) { if (!text) throw new Error("outer"); return 1; }
function _parse(text) { if (!text) throw new Error("inner"); return 2; }
globalThis.parsers = [parse, _parse];
try { console.log(parse("a"), _parse("a")); parse(""); } catch (error) { console.log(error.message); }
`,
  });
  expect(code).toMatch(/function tryParse[^]*function tryToParse/);
});

test("a comment inside Promise.resolve survives", async () => {
  const { code, outcomes } = await migrated(`${load}
function find(id: number): Promise<string> {
  if (id === 0) return Promise.resolve(/* nobody */ "none");
  return load(id);
}
console.log(await find(0), await find(1));`);
  expect(outcomes.find).toBe("converted");
  expect(code).toContain("/* nobody */");
});

test("a cached promise keeps its identity, and its rejection stays handled", async () => {
  const { outcomes } = await migrated(`${load}
const down = Promise.reject<string>(new Error("down"));
down.catch(() => {});
const cache = new Map([[0, down]]);
function find(id: number): Promise<string> {
  if (cache.has(id)) return cache.get(id)!;
  return load(id);
}
console.log(find(0) === down, await find(1));`);
  expect(outcomes).toEqual({ load: "converted" });
});

test("the arrow for a callback has distinct parameters, and no more than it is given", async () => {
  const { outcomes } = await migrated(`
function add({ size }: { size: number }, item = 5): number {
  if (size < 0) throw new RangeError("size");
  return size + item;
}
console.log([{ size: 1 }].map(add), await Promise.resolve({ size: 1 }).then(add));`);
  expect(outcomes.add).toBe("converted");
});

const parse = `function parse(text: string): number {
  if (text === "") throw new RangeError("empty");
  return Number(text);
}
`;
const show = `const show = (...runs: (() => unknown)[]) =>
  Promise.allSettled(runs.map(async (run) => run())).then((all) => console.log(all.map((each) => String(Object.values(each)))));
`;

test("a twin's import keeps its comment, and its name meets no other in a barrel", async () => {
  const { code } = await provenMigration({
    "main.js": `import { tryParse } from "./barrel.js";
import { parse /* the strict one */ as strict } from "./strict.js";
try { console.log(tryParse(), strict("")); } catch { console.log(tryParse()); }
function lengthOf(text) { return strict(text).length; }
console.log(lengthOf("ab"));
`,
    "barrel.js": `export * from "./strict.js";\nexport * from "./loose.js";\n`,
    "loose.js": `export const tryParse = () => "loose";\n`,
    "strict.js": `export function parse(text) { if (!text) throw new Error("empty"); return text; }\nglobalThis.parse = parse;\n`,
  });
  expect(code).toContain("export function tryToParse");
  expect(code).toContain("/* the strict one */");
});

test("a call moves past the look-up of a method only where that cannot fail or change", async () => {
  const { outcomes } = await migrated(`${parse}${show}
const out = { write: (size: number) => "old " + size };
function swap(text: string): number {
  out.write = (size) => "new " + size;
  return parse(text);
}
function replaced(text: string) { return out.write(swap(text)); }
function asserted(text: string, list?: number[]) { list!.push(parse(text)); }
const table = { format: (size: number) => "old " + size };
function patch(key: keyof typeof table, text: string): number {
  table[key] = (size) => "new " + size;
  return parse(text);
}
function patched(text: string) { return table.format(patch("format", text)); }
function steady(text: string, list: number[]) { list.push(parse(text)); }
await show(() => replaced("1"), () => patched("1"), () => asserted(""), () => steady("", []));`);
  expect(outcomes).toEqual({ parse: "converted", swap: "converted", patch: "converted", steady: "converted" });
});

test("properties that are read before a call are read before it still", async () => {
  const { outcomes } = await migrated(`${parse}${show}
const state = { count: 1 };
function bump(text: string): number {
  state.count++;
  return parse(text);
}
function around(text: string) { return [state.count, bump(text), state.count, bump(text)]; }
function sum(texts: string[]) {
  let total = 0;
  for (const text of texts) total += parse(text);
  return total;
}
await show(() => around("7"), () => around(""), () => sum(["1", "2"]));`);
  expect(outcomes).toMatchObject({ around: "converted", sum: "converted" });
});

test("a conditional chooses among Results", async () => {
  const { outcomes } = await migrated(`${parse}${load}${show}
const port = (text?: string) => (text === undefined ? 80 : parse(text));
async function rows(id: number) {
  const row = id === 0 ? "none" : await load(id);
  return id === 1 ? Promise.resolve(row) : load(id);
}
await show(() => port(), () => port(""), () => rows(0), () => rows(1), () => rows(-1));`);
  expect(outcomes).toMatchObject({ port: "converted", rows: "converted" });
});

test("an arrow that gives a value to a void signature converts with its family", async () => {
  const { outcomes } = await migrated(`
interface Sink { put(line: string): void }
const strict: Sink = { put(line) { if (!line) throw new Error("empty"); } };
const lines: string[] = [];
const fake: Sink = { put: (line) => lines.push(line) };
function write(sink: Sink) {
  try { sink.put(""); } catch (error) { console.log(String(error)); }
}
write(strict);
write(fake);
console.log(lines);`);
  expect(outcomes.put).toBe("converted");
});

test("a mock is told its default again after a reset, also without semicolons", async () => {
  const main = `import { vi } from "vitest"
interface Users { find(id: number): string }
const real: Users = { find(id) { if (id < 0) throw new Error("no user"); return "ada" } }
function greet(users: Users) { try { return "hello " + users.find(-1) } catch { return "sorry" } }
const fake = { find: vi.fn() }
fake.find.mockReset()
;[fake, real].forEach((users) => console.log(greet(users)))
vi.resetAllMocks(); console.log(greet(fake))
`;
  const { outcomes } = await provenMigration(
    { "main.ts": main, "globals.d.ts": "" },
    {},
    { lib: ["es2022", "dom", "esnext.disposable"] },
    path.join(packageRoot, "node_modules"),
  );
  expect(outcomes.find).toBe("converted");
});

const failing = `if (!text) throw new Error("empty");`;

test.each(
  Object.entries({
    "a method that is set by a string key": `const out = { write: (size: number) => "old " + size };
function step(text: string) { ${failing} out["write"] = (size) => "new " + size; return 1; }
function run(text: string) { return out.write(step(text)); }`,
    "a method that Object.assign replaces": `const out = { write: (size: number) => "old " + size };
function step(text: string) { ${failing} Object.assign(out, { write: () => "new" }); return 1; }
function run(text: string) { return out.write(step(text)); }`,
    "a method that is deleted": `const out: { write?(size: number): number } = { write: (size) => size };
function step(text: string) { ${failing} delete out.write; return 1; }
function run(text: string) { if (out.write) return out.write(step(text)); return 0; }`,
    "a readonly field that is written through a cast": `class Counter {
  readonly count: number = 1;
  step(text: string) { ${failing} return (this as { count: number }).count++; }
  run(text: string) { return [this.count, this.step(text)]; }
}
const run = (text: string) => new Counter().run(text);`,
    "a list that is present only on trust": `function step(text: string) { ${failing} return 1; }
function run(text: string, lists: number[][] = []) { const [list] = lists; list.push(step(text)); }`,
  }),
)("a call does not move past %s", async (_, program) => {
  const { outcomes } = await migrated(`${show}${program}\nawait show(() => run("a"), () => run(""));`);
  expect(outcomes.step).toBe("converted");
});

test("a read stays in the head of a loop that hides its name, and a JSDoc cast around its value", async () => {
  const { code } = await provenMigration({
    "main.js": `function step(text) { ${failing} return 1; }
const row = { size: 1 };
function first(text) { for (const row of [row.size, step(text)]) return row; }
function cast(text) { return text === "a" ? /** @type {number} */ (JSON.parse("2")) : step(text); }
console.log(cast("a"), await Promise.resolve().then(() => first("a")).catch(String));
`,
  });
  expect(code).toContain(`/** @type {number} */ (JSON.parse("2"))`);
});
