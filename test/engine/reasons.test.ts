import { beforeAll, expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { tryCatchReasons } from "../../src/0-model/reasons/try-catch.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { tryCatchOnly } from "./samples.js";

const codes = [
  ...Object.keys(tryCatchReasons),
  "ignored",
  "type-error",
  "unresolved-types",
  "import-cycle",
  "not-a-module",
] as (keyof typeof reasons)[];
const fileOf = (code: string): string => `src/${code}.${code === "not-a-module" ? "js" : "ts"}`;

const runtime = `import "./import-cycle.js";
export declare function tryCatch<T>(fn: () => T): { ok: true; value: T } | { ok: false; error: unknown };
export declare function tryCatchAsync(fn: () => unknown): Promise<unknown>;
`;

let result: Migrated;
beforeAll(async () => {
  const examples = Object.fromEntries(codes.map((code) => [fileOf(code), reasons[code].example]));
  const files = { ...projectFiles(), ...examples, "src/runtime.ts": runtime };
  result = await migrated(files, { ...tryCatchOnly, runtime: "src/runtime.ts" });
});

test.for(codes)("the example of %s is left alone for that reason", (code) => {
  expect(result.outcomes[fileOf(code)]).toEqual([code]);
});
