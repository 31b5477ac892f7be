import { expect, test } from "vitest";
import { projectFiles } from "../support/project.js";
import { checked, places, syntaxRules, tryCatch } from "./support.js";

const ignore = "// try2result-ignore\n";

test.for<[string, string, string[]]>([
  ["with a reason", `// try2result-ignore -- why\n${tryCatch}${tryCatch}`, ["3:1"]],
  ["as a block", `/* try2result-ignore -- a long\n reason */\n${tryCatch}`, []],
  ["above other comments", `${ignore}// more\n/**\n\n */\r\n${tryCatch}`, []],
  ["above a blank line", `${ignore}\n${tryCatch}`, ["1:1 unused-ignore", "3:1"]],
  ["in a string", `\`\n${ignore}\`; ${tryCatch}`, ["3:4"]],
  ["misspelled", `// try2result-ignored\n${tryCatch}`, ["2:1"]],
  ["twice", ignore + ignore + tryCatch, ["2:1 unused-ignore"]],
  ["on the last line", "a;\n// try2result-ignore", ["2:1 unused-ignore"]],
  ["above try/finally", `${ignore}try {} finally {}`, ["1:1 unused-ignore"]],
  ["around a nested try", `${ignore}try {\n${tryCatch}} catch {}`, ["3:1"]],
  ["for a file", `${tryCatch}// try2result-ignore-file -- why\n${tryCatch}`, []],
  ["for a clean file", "// try2result-ignore-file\nlet a;", ["1:1 unused-ignore"]],
  ["for a broken file", "// try2result-ignore-file\ntry { (", []],
  ["above sites of other rules", `${ignore}throw a;\n${ignore}a.catch(b);`, []],
  ["above a throwing function", `${ignore}export function f() {\n${tryCatch}throw a;\n}`, ["3:1"]],
])("a comment %s", async ([, text, expected]) => {
  const report = await checked({ "a.ts": text });
  expect(report.errors).toEqual([]);
  expect(places(report)).toEqual(expected.map((place) => `a.ts:${place}`));
});

test("a comment covers the function's own throws, and a chain's catch", async () => {
  const text = `${ignore}export const f =\n() => {\nthrow a;\nfunction g() { throw b }\n};\n${ignore}a()\n.catch(b);`;
  const report = await checked({ "a.ts": text }, { rules: syntaxRules });
  expect(places(report)).toEqual(["a.ts:5:16 raw-throw"]);
  expect(report.ignored).toBe(2);
});

test("types decide about a comment above a call or a function", async () => {
  const text = `declare function save(): { ok: true } | { ok: false; error: Error };
${ignore}save();
${ignore}console.log(1);
function fails() { throw 1; }
${ignore}function passesOn() { fails(); }
${ignore}function safe() { console.log(1); }
`;
  const report = await checked({ ...projectFiles(), "src/a.ts": text });
  expect(places(report)).toEqual(["src/a.ts:4:1 unused-ignore", "src/a.ts:9:1 unused-ignore"]);
});
