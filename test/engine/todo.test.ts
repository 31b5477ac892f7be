import { expect, test } from "vitest";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { site, tryCatchOnly } from "./samples.js";

const note = "TODO(try2result): yields. The try block yields";

const before = `${site}export function* values(isLast) {
  // A remark.
  try { yield 1; } catch {}
  // eslint-disable-next-line no-empty
  try { yield 2; } catch {}
  if (isLast) try { yield 3; } catch {}
}
`;

const after = `export function* values(isLast) {
  // A remark.
  // ${note}
  try { yield 1; } catch {}
  // ${note}
  // eslint-disable-next-line no-empty
  try { yield 2; } catch {}
  if (isLast) /* ${note} */ try { yield 3; } catch {}
}
`;

test("--todo marks each site left alone, once, and keeps directives next to their line", async () => {
  const options = { ...tryCatchOnly, todo: true };
  const first = await migrated({ ...projectFiles(), "src/values.js": before }, options);
  expect(first.texts["src/values.js"]).toContain(`void tryCatch(() => JSON.parse(""));\n${after}`);

  const second = await migrated({ ...projectFiles(), ...first.texts }, options);
  expect(second.outcomes["src/values.js"]).toEqual(["yields", "yields", "yields"]);
  expect(second.texts).toEqual({});
});

test("the comment stands above a function's const, and goes when the site converts", async () => {
  const source =
    'export const check = (age: number): void => {\n  if (age < 0) throw new RangeError("negative");\n};\n';
  const first = await migrated({ ...projectFiles(), "src/a.ts": source }, { todo: true });
  const commented = first.texts["src/a.ts"] ?? "";
  expect(commented).toMatch(/^\/\/ TODO\(try2result\): no-callers\. .*\nexport const check/);
  const second = await migrated({ ...projectFiles(), "src/a.ts": commented }, { publicApi: true });
  expect(second.texts["src/a.ts"]).toMatch(/^import .*\n\nexport const check/);
});

test("the comment goes when the site is kept for good", async () => {
  const kept = "export function* values() {\n  // try2result-ignore\n  try { yield 1; } catch {}\n}\n";
  const { texts } = await migrated({ ...projectFiles(), "src/a.js": kept.replace("//", `// ${note}\n  //`) }, {});
  expect(texts).toEqual({ "src/a.js": kept });
});
