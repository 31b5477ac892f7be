import { beforeAll, expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { converted, esmSite, site, tryCatchOnly } from "./samples.js";

const untypable = reasons["type-error"].example;

const files = {
  "src/mixed.ts": `${site}${untypable}\n${site}`,
  "src/broken.ts": `export const count: number = "one";\ntry { JSON.parse(1); } catch {}\n`,
  "src/unparsable.ts": `${site}export const = ;\n`,
  "src/positions.ts": `export {};\r\n/* 🙂 */ try {\r\n\ttry { JSON.parse(""); } catch {}\r\n} catch {}\r\ntry {} finally {}\r\n`,
  "src/promises.ts": `declare function load(): Promise<string>;
export async function unawaited() {
  try { return load(); } catch { return ""; }
}
export async function awaited() {
  try { return await load(); } catch { return ""; }
}
export function synchronous() {
  try { return load(); } catch { return undefined; }
}
`,
  "src/plain.ts": esmSite,
};

let result: Migrated;
beforeAll(async () => {
  result = await migrated({ ...projectFiles(), ...files }, tryCatchOnly);
});

const sitesOf = (file: string) => result.report.sites.filter((entry) => entry.file === file);

test("a site that would add a type error is withdrawn alone, and its error is quoted", () => {
  expect(result.outcomes["src/mixed.ts"]).toEqual(["converted", "type-error", "converted"]);
  expect(result.texts["src/mixed.ts"]).toContain(`${converted}${untypable}\n${converted}`);
  expect(sitesOf("src/mixed.ts")[1]).toMatchObject({ message: expect.stringMatching(/^TS\d+: /) });
});

test("type errors that were there before block nothing, even inside the site", () => {
  expect(result.texts["src/broken.ts"]).toContain("void tryCatch(() => JSON.parse(1));");
});

test("an unparsable file is reported and left, and the others are migrated", () => {
  expect(result.report.errors.map(({ file }) => file)).toEqual(["src/unparsable.ts"]);
  expect(result.texts["src/unparsable.ts"]).toBeUndefined();
  expect(result.outcomes["src/plain.ts"]).toEqual(["converted"]);
});

test("sites are located in the original text, in characters", () => {
  expect(sitesOf("src/positions.ts")).toMatchObject([
    { line: 2, column: 9, status: "converted" },
    { line: 3, column: 2, status: "converted" },
  ]);
});

test("new lines end as the file's own do", () => {
  expect(result.texts["src/positions.ts"]).not.toMatch(/(?<!\r)\n/);
});

test("only an async function that returns a promise without await gets a note", () => {
  const notes = sitesOf("src/promises.ts").map((entry) => (entry.status === "converted" ? entry.note : entry.reason));
  expect(notes).toEqual([expect.stringContaining("without await"), undefined, undefined]);
});
