import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { expect, test } from "vitest";
import { check, type CheckOptions } from "../../src/index.js";
import { git, repository, snapshot, writeFiles, type Files } from "../project/sandbox.js";
import { checked, places, tryCatch } from "./support.js";

const baseline = "ci/baseline.json";
const other = "try { c(); } catch { b(); }\n";

async function adopted(files: Files, rules?: string[]) {
  const cwd = repository(files);
  const run = (options: CheckOptions = {}) => check({ cwd, baseline, ...options });
  const created = await run({ updateBaseline: true, rules });
  const read = () => fs.readFileSync(path.join(cwd, baseline), "utf8");
  const filesListed = () => JSON.parse(read()).entries.map(({ file }: { file: string }) => file);
  return { cwd, run, created, read, filesListed, write: (more: Files) => writeFiles(cwd, more) };
}

test("is created sorted, with one entry a line and paths from its own folder", async () => {
  const { cwd, created, read } = await adopted({ "src/b.ts": `function f() { ${tryCatch} }`, "a.ts": tryCatch });
  expect(created).toMatchObject({ findings: [], baseline: { known: 2, change: "created" } });
  expect(read().replace(/[0-9a-f]{16}/g, "#")).toBe(`{
  "version": 1,
  "entries": [
    {"file":"../a.ts","rule":"raw-try-catch","scope":"","hash":"#"},
    {"file":"../src/b.ts","rule":"raw-try-catch","scope":"f","hash":"#"}
  ]
}
`);
  const below = await check({ cwd: path.join(cwd, "src"), baseline: `../${baseline}` });
  expect(below).toMatchObject({ findings: [], baseline: { known: 1, fixed: 0, notChecked: 1 } });
});

test("survives moved lines, comments and a formatter", async () => {
  const text = `function f(){try{const a:'first'|'second'=g(x=>x*1.50+.5+0XAB,{'k':'it\\'s'},new A,<p>some text <b>bold</b> more</p>)
    return a&&b||c}catch(e){log(\`\${e}\`)}}`;
  const { run, write } = await adopted({ "a.tsx": text });
  const commented = `let z;\n\n${text.replace("return", "// why\n/* how */ return")}`;
  write({ "a.tsx": await format(commented, { parser: "typescript", printWidth: 20, endOfLine: "crlf" }) });
  expect(await run()).toMatchObject({ findings: [], errors: [], baseline: { known: 1, fixed: 0 } });
});

test.for([
  ["another try", `function f() {\n${other}}`, "a.ts:2:1"],
  ["a duplicate", `function f() {\n${tryCatch}${tryCatch}}`, "a.ts:3:1"],
  ["the same try in another function", `function f() {}\nfunction g() {\n${tryCatch}}`, "a.ts:3:1"],
] as const)("does not hide %s", async ([, text, place]) => {
  const { run, write } = await adopted({ "a.ts": `function f() { ${tryCatch} try {} catch {} }` });
  write({ "a.ts": text });
  expect(places(await run())).toEqual([place]);
});

test("an update only removes entries", async () => {
  const { cwd, run, write, filesListed } = await adopted({ "a.ts": tryCatch, "b.ts": tryCatch, "c.ts": tryCatch });
  write({ "a.ts": other });
  fs.rmSync(path.join(cwd, "b.ts"));
  const before = snapshot(cwd);
  expect((await run()).baseline).toEqual({ file: baseline, known: 1, fixed: 2, notChecked: 0 });
  expect(snapshot(cwd)).toEqual(before);
  expect(places(await run({ updateBaseline: true }))).toEqual(["a.ts:1:1"]);
  expect(filesListed()).toEqual(["../c.ts"]);
  expect(Object.keys(snapshot(cwd))).toEqual(Object.keys(before));
});

test.for<[string, CheckOptions]>([
  ["paths", { paths: ["a.ts"] }],
  ["--since", { since: "HEAD" }],
  ["--ignore", { ignore: ["b.ts", "gone.ts"] }],
])("an update with %s keeps what it did not look at", async ([, options]) => {
  const files = { "a.ts": `${tryCatch}throw a;`, "b.ts": tryCatch, "gone.ts": tryCatch };
  const { cwd, run, write, filesListed } = await adopted(files, ["raw-try-catch", "raw-throw"]);
  write({ "b.ts": "" });
  git(cwd, ["rm", "gone.ts"]);
  git(cwd, ["commit", "-am", "Fix b"]);
  write({ "a.ts": "" });
  await run({ ...options, updateBaseline: true });
  expect(filesListed()).toEqual(["../a.ts", "../b.ts", "../gone.ts"]);
});

test("a broken file keeps its entries, and prevents a first baseline", async () => {
  const { run, write, filesListed } = await adopted({ "a.ts": tryCatch });
  write({ "a.ts": "try {" });
  await run({ updateBaseline: true });
  expect(filesListed()).toEqual(["../a.ts"]);
  const { cwd, created } = await adopted({ "a.ts": "try {" });
  expect(created.notices).toEqual([expect.stringContaining("was not created")]);
  expect(fs.existsSync(path.join(cwd, baseline))).toBe(false);
});

test.for([
  ["{", "is not valid JSON"],
  ['{ "name": "a" }', "is not one that try2result wrote"],
  ['{ "version": 2 }', "has format 2"],
  ['{ "version": 1, "entries": [null] }', "entry 1 needs"],
  ["{\n<<<<<<< HEAD\n", "merge conflict"],
] as const)("refuses %j", async ([text, message]) => {
  await expect(checked({ "a.ts": "", [baseline]: text }, { baseline, updateBaseline: true })).rejects.toThrow(message);
});

test("refuses a missing or unnamed baseline", async () => {
  await expect(checked({ "a.ts": "" }, { baseline })).rejects.toThrow("Add --update-baseline");
  await expect(checked({ "a.ts": "" }, { updateBaseline: true })).rejects.toThrow("needs a file");
});
