import { expect, test } from "vitest";
import type { Dialect } from "./grammar/scope.js";
import { batchesOf, checkBatch, type Fault } from "./harness/batch.js";
import { readSources, writeFile } from "./harness/project.js";
import { generateProgram } from "./program.js";

async function faultsOf(dialect: Dialect, rewrite: (text: string) => string, count = 30): Promise<Fault["kind"][]> {
  const batch = batchesOf(1, count * 3, count).find((each) => each.dialect === dialect)!;
  const { faults } = await checkBatch(batch, async (root) => {
    for (const [file, text] of readSources(root)) writeFile(root, file, rewrite(text));
    return { sites: [], errors: [] };
  });
  return [...new Set(faults.map((fault) => fault.kind))];
}

test("a seed always gives the same program, and another seed another", () => {
  expect(generateProgram(7)).toEqual(generateProgram(7));
  expect(generateProgram(7).text).not.toEqual(generateProgram(10).text);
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

test("the harness notices a lost comment", async () => {
  expect(await faultsOf("esm", (text) => text.replace(/\/\* note\d+ \*\//g, ""))).toEqual(["lost-comment"]);
});

test("the harness notices a second run that changes a file", async () => {
  expect(await faultsOf("esm", (text) => `${text}\n`, 1)).toEqual(["second-run"]);
});

test("the harness notices a new type error", async () => {
  expect(await faultsOf("typescript", (text) => text.replaceAll(": number", ": string"), 3)).toEqual(["type-error"]);
});
