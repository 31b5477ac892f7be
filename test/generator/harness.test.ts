import { expect, test } from "vitest";
import type { Dialect } from "./grammar/scope.js";
import { batchesOf, checkBatch, type Fault } from "./harness/batch.js";
import { readSources, writeFile } from "./harness/project.js";
import { generateProgram, kinds, type Kind } from "./program.js";

async function faultsOf(
  dialect: Dialect,
  rewrite: (text: string) => string,
  count = 30,
  kind: Kind = "blocks",
): Promise<Fault["kind"][]> {
  const batch = batchesOf(1, count * 3, count, kind).find((each) => each.dialect === dialect)!;
  const { faults } = await checkBatch(batch, async (root) => {
    for (const [file, text] of readSources(root)) writeFile(root, file, rewrite(text));
    return { sites: [], errors: [] };
  });
  return [...new Set(faults.map((fault) => fault.kind))];
}

test.for(kinds)("a seed always gives the same program of %s, and another seed another", (kind) => {
  const texts = (seed: number) => [...generateProgram(kind, seed).files.values()];
  expect(texts(7)).toEqual(texts(7));
  expect(texts(7)).not.toEqual(texts(10));
});

test("a rewrite that only adds microtask turns is no fault", async () => {
  const slower = (text: string) => text.replace(/(?<!await )await (slow|later|thenable)\(/g, "await await $1(");
  expect(await faultsOf("esm", slower)).toEqual([]);
});

test.for<[string, RegExp, string]>([
  ["awaits a returned promise inside the try", /return (later\(\d+\))(?=;?\n\s*\} catch)/g, "return await $1"],
  ["tests the error instead of the flag", /catch \((\w+)\) \{(?!\n\s*if \(!\w+\) throw)/g, "$& if (!$1) throw $1;"],
  ["rethrows a copy of the error", /throw (error|err|e)\b/g, "throw structuredClone($1)"],
  ["turns a continue into a break", /\bcontinue\b/g, "break"],
  ["indents a template literal", /^ {4}two /gm, "      two "],
])("the harness notices a rewrite that %s", async ([, pattern, replacement]) => {
  const faults = await faultsOf("commonjs", (text) => text.replace(pattern, replacement), 80);
  expect(faults).toContain("behaviour");
});

test("call graphs do not depend on the number of microtask turns", async () => {
  const slower = (text: string) =>
    text
      .replace(/(?<!for |await )await (?!await)/g, "await await await ")
      .replace(/(?<!same\))\.(catch|finally)\(/g, ".then((same) => same)$&");
  expect(await faultsOf("esm", slower, 80, "calls")).toEqual([]);
});

test.for<[string, RegExp, string]>([
  ["returns an error that was thrown", /throw (new Failure)/g, "return $1"],
  ["swallows the rejection of an unawaited call", /^(\s*void \w[\w.]*\(.*\));?$/gm, "$1.catch(() => {});"],
  [
    "waits for all promises before it fails",
    /Promise\.all(\(\[.*straggler\(\d+\)\]\))/g,
    "(async (all) => (await all[1], Promise.all(all)))$1",
  ],
  ["calls before it reads a variable", /tally \+= (.*\));?$/gm, "{ const early = $1; tally += early; }"],
])("call graphs expose a rewrite that %s", async ([, pattern, replacement]) => {
  const faults = await faultsOf("commonjs", (text) => text.replace(pattern, replacement), 100, "calls");
  expect(faults).toContain("behaviour");
});

test("the harness notices a lost comment", async () => {
  expect(await faultsOf("esm", (text) => text.replace(/\/\* note\d+ \*\//g, ""))).toEqual(["lost-comment"]);
});

test("the harness notices a second run that changes a file", async () => {
  expect(await faultsOf("esm", (text) => `${text}\n`, 1)).toEqual(["second-run"]);
});

test("the harness notices a new type error", async () => {
  expect(await faultsOf("typescript", (text) => text.replaceAll(": number", ": string"), 3)).toEqual(["type-error"]);
});
