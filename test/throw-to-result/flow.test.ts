import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

const show = `async function show(run: () => unknown) {
  await Promise.resolve().then(run).then(console.log, (error) => console.log("failed", String(error)));
}
`;
const parse = `function parse(text: string): number {
  if (text === "") throw new RangeError("empty");
  return JSON.parse(text);
}
`;
const migrated = (main: string, more: Record<string, string> = {}) =>
  provenMigration({ "main.ts": `${main}\n${show}export {};\n`, ...more });
const count = (code: string, word: string) => code.split(new RegExp(`\\b${word}\\b(?![^\\n]* from )`)).length - 1;

test("a base class, its overrides and a super call change together", async () => {
  const { outcomes, code } = await migrated(`
abstract class Shape {
  abstract area(): number;
  checked(limit: number): number {
    if (limit < 0) throw new RangeError("limit");
    return this.area();
  }
}
class Square extends Shape {
  area() { return 4; }
  override checked(limit: number): number { return super.checked(limit) + 1; }
}
class Unknown extends Shape {
  area(): number { throw new TypeError("not implemented"); }
}
for (const shape of [new Square(), new Unknown()]) for (const limit of [1, -1]) await show(() => shape.checked(limit));`);
  expect(outcomes).toEqual({ checked: "converted", area: "converted" });
  expect(code).toContain("abstract area(): Result<number, TypeError>;");
  expect([count(code, "throw"), count(code, "unwrap")]).toEqual([0, 1]);
});

test("a function type changes with the values that it is given", async () => {
  const { code } = await migrated(`type Parser = (text: string) => number;\n${parse}
const parsers: Record<string, Parser> = { strict: parse, lenient: (text) => text.length };
for (const name of ["strict", "lenient"]) await show(() => parsers[name]!(""));`);
  expect(code).toContain("type Parser = (text: string) => Result<number, RangeError>;");
});

test("a member that gives a promise without being async joins an async family", async () => {
  const { code } = await migrated(`
interface Source { read(id: number): Promise<string> }
class Disk implements Source {
  async read(id: number) { if (id < 0) throw new RangeError("id"); return "disk"; }
}
class Cached implements Source {
  constructor(private readonly inner: Source) {}
  read(id: number): Promise<string> { return this.inner.read(id); }
}
const fixed: Source = { read: () => Promise.resolve("fixed") };
for (const source of [new Cached(new Disk()), fixed]) for (const id of [1, -1]) await show(async () => await source.read(id));`);
  expect(code).toContain("{ return this.inner.read(id); }");
  expect(code).toContain('Promise.resolve(ok("fixed"))');
});

test("one member that cannot change holds the whole family", async () => {
  const { report } = await migrated(`
interface Reader { read(text: string): unknown }
class Strict implements Reader { read(text: string) { if (!text) throw new Error("empty"); return text; } }
for (const reader of [new Strict(), { read: JSON.parse }] as Reader[]) await show(() => reader.read(""));`);
  expect(report.changes).toEqual([]);
});

test("a twin serves the callers in sight, in its own file and in others", async () => {
  const { report, code } = await migrated(
    `import { size } from "./size.js";
function twice(text: string): number { return size(text, { base: 2 }) * 2; }
for (const text of ["11", ""]) await show(() => twice(text));
await show(() => Reflect.apply(size, undefined, [""]) + " " + size.length);`,
    {
      "size.ts": `/** Throws on an empty text. */
export const size = (text: string, { base }: { base: number } = { base: 10 }): number => {
  if (text === "") throw new RangeError("empty");
  return parseInt(text, base);
};
`,
    },
  );
  expect(report.sites.find(({ name }) => name === "size")).toMatchObject({ status: "converted", twin: "trySize" });
  expect(code).toContain('import { size, trySize } from "./size.js";');
  expect(code).toContain("return unwrap(trySize(text, options));");
});

test("a module whose exports are listed gains none", async () => {
  const { code } = await migrated(
    `import * as all from "./parse.js";\nimport { parse } from "./parse.js";
const twice = (text: string): number => parse(text) * 2;
await show(() => Object.keys(all) + " " + twice("1"));`,
    { "parse.ts": `export ${parse}` },
  );
  expect(code).not.toContain("tryParse");
});

test("no twin is made where every caller would only unwrap", async () => {
  const { outcomes } = await migrated(
    `${parse}await show(() => parse(""));\nawait show(() => Reflect.apply(parse, null, [""]));`,
  );
  expect(outcomes.parse).toBe("passed-as-value");
});

test("a returned failure reaches the handler without a throw, and so does an unexpected error", async () => {
  const { code } = await migrated(`${parse}
function sum(a: string, b: string): string {
  try {
    const total = parse(a) + parse(b);
    if (total > 9) throw new TypeError("large");
    return total.toFixed(1);
  } catch (error) {
    return error instanceof Error ? error.name : "?";
  }
}
for (const text of ["1", "", "{", "9"]) console.log(sum("1", text));`);
  expect(["throw", "catch", "unwrap"].map((word) => count(code, word))).toEqual([0, 0, 0]);
});

test("a handler that only passes errors on leaves them typed in its signature", async () => {
  const { code } = await migrated(`${parse}
function logged(text: string): number {
  try {
    return parse(text) + 1;
  } catch (error) {
    console.log("saw", error instanceof RangeError);
    throw error;
  }
}
for (const text of ["1", "", "{"]) await show(() => logged(text));`);
  expect(code).toContain("function logged(text: string): Result<number, RangeError> | Caught {");
});

test("the report says why an unwrap is at no boundary", async () => {
  const { report } = await migrated(`${parse}
function maybe(text: string): number { return Math.max(text.indexOf("1"), parse(text)); }
console.log(maybe("12"), parse("1"));`);
  const site = report.sites.find(({ name }) => name === "parse");
  expect(site?.status === "converted" && site.unwraps).toMatchObject([
    { in: "maybe", isBoundary: false, reason: "mid-expression" },
    { isBoundary: true },
  ]);
});

test("the report says where a converted function throws an error that its signature does not name", async () => {
  const { report } = await migrated(`${parse}
function most(text: string): number {
  if (text === "0") throw new TypeError("zero");
  return Math.max(text.indexOf("1"), parse(text));
}
console.log(most("12"));`);
  const site = report.sites.find(({ name }) => name === "parse");
  expect(site?.status === "converted" && site.unwraps).toMatchObject([
    { in: "most", message: expect.stringContaining("still thrown, beside those that the signature names") },
  ]);
});

test("tests' functions, rethrowing helpers and functions with another library's Result stay", async () => {
  const { outcomes } = await migrated(
    `function rethrow(error: unknown): void { if (error) throw error; }
type Either = { _tag: "Left"; left: string } | { _tag: "Right"; right: number };
function either(n: number): Either { if (n < 0) throw new Error("bug"); return { _tag: "Right", right: n }; }
await show(() => rethrow(either(1)._tag));`,
    { "parse.test.ts": `${parse}parse("1");\nexport {};` },
  );
  expect(outcomes).toEqual({ rethrow: "only-rethrows", either: "returns-result", parse: "test-code" });
});
