import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { encode } from "../../src/0-base/encoding.js";
import { outlineByCompiler } from "../../src/check/compiler-outline.js";
import type { Outline } from "../../src/check/outline.js";
import { outlineByOxc } from "../../src/check/oxc-parse.js";
import { checked, places, syntaxRules, tryCatch } from "./support.js";

describe("raw-try-catch", () => {
  test.for<[string, string, string | Uint8Array, string[]]>([
    ["nested", "a.ts", "try {\n  try { a() } catch {}\n} catch {} finally {}", ["1:1", "2:3"]],
    ["try/finally", "a.ts", "try { a() } finally { b() }", []],
    ["text", "a.tsx", '"try {} catch {}"; `try {} catch {}`; /try {} catch {}/; <p>try {} catch {}</p> // try {', []],
    ["methods", "a.js", "class A { try() {} catch() {} }", []],
    [
      "a tree's words",
      "a.js",
      `'"start":0,"end":1},"handler":{"type":"CatchClause"', "CatchClause"; try{}catch{}`,
      ["1:70"],
    ],
    ["a comment after try", "a.js", "try // try\n{} /* } */ catch /* */ {}", ["1:1"]],
    ["JSX in .js", "a.js", "<a b={() => { try {} catch {} }} />", ["1:15"]],
    ["sloppy CommonJS", "a.js", `#!/usr/bin/env node\nwith (a) b = 010;\nif (a) return;\n${tryCatch}`, ["4:1"]],
    ["top-level await", "a.js", "try { await a } catch {}", ["1:1"]],
    ["decorators", "a.ts", "@a export class A { m(@b(() => {\ntry {} catch {} }) c) {} }", ["2:1"]],
    ["an angle-bracket cast", "a.ts", `<A>a;\n${tryCatch}`, ["2:1"]],
    ["what only the compiler parses", "a.ts", `const a;\nclass A { abstract m() {} }\nf(1 = 2);\n${tryCatch}`, ["4:1"]],
    ["a byte-order mark", "a.ts", `\ufeff${tryCatch}`, ["1:1"]],
    ["UTF-16LE", "a.ts", encode(`\n ${tryCatch}`, "utf-16le"), ["2:2"]],
    ["UTF-16BE", "a.ts", encode(`\n ${tryCatch}`, "utf-16be"), ["2:2"]],
    ["CRLF and CR", "a.ts", `a;\r\nb;\r${tryCatch}`, ["3:1"]],
    ["stray bytes", "a.js", Buffer.from(`/*\xe9\xa0\xff*/${tryCatch}`, "latin1"), ["1:8"]],
    ["wide characters", "a.ts", `"😀é";\t${tryCatch}`, ["1:7"]],
    [
      "Vue",
      "a.vue",
      `<p>😀</p>\n<!-- <script>( -->\n<script lang="ts" generic="T extends A<B>">\nlet a: T; ${tryCatch}</script>`,
      ["4:11"],
    ],
    ["Svelte", "a.svelte", `<script module>${tryCatch}</script>\n<script>${tryCatch}</script>`, ["1:16", "3:9"]],
    [
      "Astro",
      "a.astro",
      `---\n${tryCatch}return a as B;\n---\n<script src="a" />\n<script>${tryCatch}</script>`,
      ["2:1", "6:9"],
    ],
  ])("%s", async ([, name, content, expected]) => {
    const report = await checked({ [name]: content });
    expect(report.errors).toEqual([]);
    expect(places(report)).toEqual(expected.map((place) => `${name}:${place}`));
    // A baseline takes another way through the tree.
    const { baseline } = await checked({ [name]: content }, { baseline: "b.json", updateBaseline: true });
    expect(baseline?.known).toBe(expected.length);
  });
});

test("raw-throw and promise-catch", async () => {
  const text = 'throw a;\na()\n  .catch(b);\na?.catch?.(b);\na["catch"](b);\na.catch; a[catcher](); it.throw(b);\n';
  expect(places(await checked({ "a.ts": text + tryCatch }, { rules: ["raw-throw", "promise-catch"] }))).toEqual([
    "a.ts:1:1 raw-throw",
    "a.ts:3:4 promise-catch",
    "a.ts:4:4 promise-catch",
    "a.ts:5:3 promise-catch",
  ]);
});

test("the runtime file has no findings", async () => {
  const runtime = fs.readFileSync(new URL("../../src/runtime/core.ts", import.meta.url), "utf8");
  const files = { "result.ts": `${runtime}\nerr(1);\n`, "a.vue": "" };
  expect(places(await checked(files, { rules: [...syntaxRules, "unhandled-result"] }))).toEqual([]);
});

test("a broken file is an error only if it may hold a finding", async () => {
  const report = await checked({ "a.ts": "a;\ntry { (", "b.ts": "let = (", "c.ts": tryCatch, "d.js": "} catch (e) {" });
  expect(report.errors.map(({ file }) => file)).toEqual(["a.ts", "d.js"]);
  expect(report.errors[0]?.message).toMatch(/^Cannot be parsed: line 2, column 8: /);
  expect(places(report)).toEqual(["c.ts:1:1"]);
});

test.for([
  ["[", "", "]"],
  ["if (a) b; else ", "c;", ""],
  ["if (a) {\n} else ", "{}", ""],
  ['"a;" + ', "b", ""],
  ["/[,/]/ + ", "b", ""],
  ["a ? b : ", "c", ""],
  ["a => ", "b", ""],
  ["`,${", "a", "}`"],
  ["<a>, ", "", "</a>"],
  ["A<B, ", "C", ">"],
  ["function f() { // }\n", "", "}"],
  ["a().", "b", ""],
])("runaway nesting of %j is an error, and the other files are checked", async ([opening = "", core, closing = ""]) => {
  const nested = (closing === ">" ? "let a: " : "") + opening.repeat(60_000) + core;
  const report = await checked({ "a.tsx": tryCatch + nested + closing.repeat(60_000), "b.ts": tryCatch });
  expect(report.errors).toEqual([{ file: "a.tsx", message: expect.stringContaining("past the limit of 500 levels") }]);
  expect(places(report)).toEqual(["b.ts:1:1"]);
});

test("a long file that only looks deep is checked", async () => {
  expect(places(await checked({ "a.ts": tryCatch + "if (a < b) c(); else d()\n".repeat(4000) }))).toEqual(["a.ts:1:1"]);
});

test("paths that lead only to ignored files and declarations are no mistake, and a missing one is", async () => {
  const files = { "gen.ts": tryCatch, "a.d.ts": "", "b.ts": tryCatch };
  const report = await checked(files, { paths: ["gen.ts", "a.d.ts"], ignore: ["gen.ts"] });
  expect(report).toMatchObject({ filesChecked: 0, findings: [], errors: [] });
  await expect(checked(files, { paths: ["a.d.ts", "gone.ts"] })).rejects.toThrow("gone.ts");
  await expect(checked(files, { ignore: ["*.ts"] })).rejects.toThrow("Every file that matches");
});

test("what is passed over gets a notice", async () => {
  const { notices } = await checked({
    "a.svelte": "<a onclick={() => { try { a() } catch {} }} />",
    "b.js": tryCatch.trim().repeat(200),
  });
  expect(notices).toEqual([expect.stringContaining("a.svelte"), expect.stringContaining("b.js, which looks minified")]);
});

test("both parsers give the same sites, scopes and anchors", async () => {
  const text = `export class A {
    @a
    async m() { try { throw 1 } catch {} }
    #f = (() => { throw 2 }) as F;
    constructor() { a.b.catch(function named() { throw 3 }) }
  }
  export const
    o = { "p": function q() { a(() => { throw 4 }) }, get [r]() { throw 5 } };
  exports.e =
    () => { throw 6 };`;
  const summary = ({ sites }: Outline) =>
    sites
      .map((site) => ({ ...site, anchors: new Set(site.anchors.map((at) => text.slice(0, at).split("\n").length)) }))
      .sort((a, b) => a.position - b.position);
  const byOxc = summary((await outlineByOxc("/a.ts", text, "everything")) as Outline);
  expect(byOxc.map(({ scope }) => scope)).toEqual([
    "A.m",
    "A.m",
    "A.#f",
    "A.constructor",
    "A.constructor.named",
    "p",
    "",
    "e",
  ]);
  expect(summary(outlineByCompiler("/a.ts", text) as Outline)).toEqual(byOxc);
});
