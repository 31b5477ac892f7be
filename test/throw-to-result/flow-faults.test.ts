import { expect, test } from "vitest";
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
