import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../cli/run.js";
import { provenMigration } from "../support/same-behaviour.js";

const prelude = `function parse(text: string): number {
  console.log("parse", text);
  if (text === "") throw new RangeError("empty");
  return JSON.parse(text);
}
async function show(run: () => unknown) {
  await Promise.resolve().then(run).then(console.log, (error) => console.log("failed", String(error)));
}
`;

/** Runs each function with each list of arguments. No call may be left unwrapped, but at the top. */
async function passedOn(functions: string, calls: string, target?: string): Promise<string> {
  const main = `${prelude}${functions}\n${calls}\nexport {};\n`;
  const { code, report } = await provenMigration(
    { "main.ts": main },
    { target },
    {},
    path.join(packageRoot, "node_modules"),
  );
  const unwraps = report.sites.flatMap((site) => (site.status === "converted" ? (site.unwraps ?? []) : []));
  expect(
    unwraps.filter(({ isBoundary }) => !isBoundary),
    code,
  ).toEqual([]);
  return code;
}

test.for([undefined, "neverthrow"])(
  "the right of &&, || and ?? runs only when it did, for the target %s",
  async (target) => {
    const code = await passedOn(
      `type Given = number | null | undefined;
function or(given: Given, text: string): number {
  return given ?? parse(text);
}
function next(given: Given, text: string): number {
  const box = { get given() { console.log("read"); return given; } };
  const value = box.given || (parse(text));
  return value + 1;
}
const both = (given: Given, text: string): Given[] => [given && parse(text), parse("0") ?? parse(text)];
function tested(given: Given, text: string): string {
  given && parse(text);
  if (!(Number(given) > 0 || parse(text))) return "neither";
  return "one";
}
async function later(given: Given, text: string): Promise<number> {
  const pending = given ? Promise.resolve(given) : undefined;
  return pending ?? parse(text);
}`,
      `for (const given of [0, 2, null, undefined])
  for (const text of ["", "0", "3"]) {
    await show(() => or(given, text));
    await show(() => next(given, text));
    await show(() => both(given, text));
    await show(() => tested(given, text));
    await show(() => later(given, text));
  }`,
      target,
    );
    expect(code).toContain("return given !== undefined && given !== null ? ok(given) : parse(text);");
    expect(code).toContain("= given ? parse(text) : ok(false);");
  },
);

test("an else-if gets a block, and its call runs only when it did", async () => {
  const code = await passedOn(
    `function sort(a: string, b: string): string {
  if (a === "skip") {
    return "skipped";
  } else if (parse(a) > 1) {
    return "a";
  } else if (parse(b) > 1) return "b";
  else console.log("none");
  return "neither";
}`,
    'for (const a of ["skip", "", "1", "2"]) for (const b of ["", "1", "2"]) await show(() => sort(a, b));',
  );
  expect(code).toContain("  } else {\n    const parseResult = parse(a);");
});

test("what is spread before a call is copied first", async () => {
  await passedOn(
    `const [seen, state]: [number[], { count: number }] = [[], { count: 0 }];
function note(text: string): number {
  seen.push(++state.count);
  return parse(text);
}
const list = (text: string): number[] => [...seen, note(text), note(text), ...seen];
function record(text: string): object {
  return { ...state, value: note(text), most: Math.max(...seen, note("0")) };
}`,
    'for (const text of ["1", ""]) {\n  await show(() => list(text));\n  await show(() => record(text));\n}',
  );
});

test("a callback of then passes its error on, and a promise that it returns is still awaited", async () => {
  const code = await passedOn(
    `function open(text: string): any {
  if (text === "") throw new TypeError("closed");
  return text === "late" ? Promise.reject(new Error("late")) : Promise.resolve(text);
}
const read = (text: string) => (text === "lost" ? Promise.reject(new Error("lost")) : Promise.resolve(text));
async function size(text: string): Promise<number> {
  return read(text).then(parse);
}
async function opened(text: string): Promise<string> {
  await read(text).then(open);
  const value = await read(text).then(open);
  return typeof value;
}
async function handled(text: string): Promise<unknown> {
  try {
    return await read(text).then(open);
  } catch (error) {
    return String(error);
  }
}`,
    `for (const text of ["1", "", "late", "lost"]) {
  await show(() => size(text));
  await show(() => opened(text));
  await show(() => handled(text));
  await show(() => read(text).then(open).then(String));
}`,
  );
  expect(code).toContain("return read(text).then(parse);");
  expect(code).toContain("const value = await valueResult.value;");
});

test("a signature names a library's error that another file throws", async () => {
  const { code } = await provenMigration(
    {
      "check.ts": `import { InvalidArgumentError } from "commander";
export function check(text: string): string {
  if (text === "") throw new InvalidArgumentError("empty");
  return text;
}`,
      "main.ts": `import { check } from "./check.js";
function size(text: string): number {
  return check(text).length;
}
console.log(size("a"));`,
    },
    {},
    {},
    path.join(packageRoot, "node_modules"),
  );
  expect(code).toContain("function size(text: string): Result<number, InvalidArgumentError>");
});

const store = (field: string, rest = "") => ({
  "main.ts": `class Store {
  ${field} rows = ["a"];

  /** Throws past the end. */
  public row(index: number) {
    if (index >= this.rows.length) throw new RangeError("no row");
    return { text: this.rows[index] };
  }
}
const store = new Store();
function textAt(index: number): string | undefined {
  const row: ReturnType<typeof Store.prototype.row> = store.row(index);
  return row.text;
}
${rest}
for (const index of [0, 1]) await Promise.resolve().then(() => textAt(index)).then(console.log, (error) => console.log(String(error)));
export {};
`,
});

test("a method whose type is taken gets a twin", async () => {
  const { code } = await provenMigration(store("private"));
  expect(code).toContain("return unwrap(this.tryRow(index));\n  }\n\n  public tryRow(index: number)");
  expect(code).toContain("const rowResult = store.tryRow(index);");
});

test.for([
  ["another object could pass for one of its class", "public", ""],
  ["it may be replaced", "private", 'Reflect.set(store, "ro" + "w", () => ({ text: "patched" }));'],
  ["it is replaced", "private", 'store.row = () => ({ text: "patched" });'],
  [
    "it is overridden",
    "private",
    'class Other extends Store { override row() { return { text: "b" }; } }\nnew Other();',
  ],
  ["its class is listed", "private", "console.log(Object.getOwnPropertyNames(Store.prototype));"],
] as const)("a method gets no twin where %s", async ([, field, rest]) => {
  expect((await provenMigration(store(field, rest))).code).not.toContain("tryRow");
});

test.for([
  ["migrations", true],
  ["plugins", false],
] as const)("where unused files in %s take its class, a method gets a twin: %s", async ([folder, hasTwin]) => {
  const step = 'import type { Store } from "../main.js";\nexport default (store: Store): boolean => store !== null;\n';
  const { code } = await provenMigration({
    "main.ts": `export ${store("private")["main.ts"]}`,
    [`${folder}/first.ts`]: step,
    [`${folder}/second.ts`]: step,
  });
  expect(code.includes("tryRow")).toBe(hasTwin);
});
