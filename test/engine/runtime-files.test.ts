import { beforeAll, describe, expect, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { runtimeText } from "../../src/4-plan/imports/runtime-text.js";
import { UserError } from "../../src/index.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { commonJsSite, esmSite, firstLine, site, tryCatchOnly, tsconfig } from "./samples.js";

const ours = runtimeText({ language: "ts", syntax: "import", format: "module" }, defaultStyle);

describe("by default", () => {
  const typed = (folder: string, options: Record<string, unknown> = {}) => ({
    [`${folder}/package.json`]: '{ "type": "module" }',
    [`${folder}/tsconfig.json`]: tsconfig({ module: "nodenext", ...options }),
  });
  const files = {
    "package.json": "{}",
    ...typed("rooted", { rootDir: "code", outDir: "built" }),
    "rooted/code/deep/a.ts": esmSite,
    "rooted/code/b.ts": esmSite,
    ...typed("taken"),
    "taken/src/result.ts": "export const mine = 1;\n",
    "taken/src/a.ts": esmSite,
    ...typed("reused"),
    "reused/src/util/outcome.ts": `// Copyright the authors.\n${ours}`,
    "reused/src/a.ts": `import { ok } from "./util/outcome.js";\n${site}export const one = ok(1);\n`,
    ...typed("refused"),
    "refused/src/a.ts": "export function* values() { try { yield 1; } catch {} }\n",
    "published/package.json": '{ "files": ["index.js"] }',
    "published/index.js": commonJsSite,
  };

  let result: Migrated;
  beforeAll(async () => {
    result = await migrated(files, tryCatchOnly);
  });
  const createdIn = (folder: string): string[] => result.created.filter((file) => file.startsWith(`${folder}/`));

  test("a package gets one runtime, in its source root", () => {
    expect(createdIn("rooted")).toEqual(["rooted/code/result.ts"]);
    expect(firstLine(result.texts["rooted/code/deep/a.ts"])).toBe('import { tryCatch } from "../result.js";');
  });

  test("a file that is not ours is never overwritten", () => {
    expect(createdIn("taken")).toEqual(["taken/src/try2result.ts"]);
    expect(result.texts["taken/src/result.ts"]).toBeUndefined();
  });

  test("an earlier runtime is reused wherever it has moved, and so is its import", () => {
    expect(createdIn("reused")).toEqual([]);
    expect(result.outcomes["reused/src/util/outcome.ts"]).toBeUndefined();
    expect(firstLine(result.texts["reused/src/a.ts"])).toBe('import { ok, tryCatch } from "./util/outcome.js";');
  });

  test("a package where nothing converts gets none", () => {
    expect(result.outcomes["refused/src/a.ts"]).toEqual(["yields"]);
    expect(createdIn("refused")).toEqual([]);
  });

  test("a runtime that would not be published is not written", () => {
    expect(result.outcomes["published/index.js"]).toEqual(["no-place-for-runtime"]);
  });
});

describe("--runtime", () => {
  const own = "export declare function tryCatch(fn: () => void): void;\nexport declare const tryCatchAsync: unknown;\n";
  const withRuntime = (runtime: string, files: Record<string, string> = {}): Promise<Migrated> =>
    migrated({ ...projectFiles({ lib: ["es5"] }), "src/a.ts": esmSite, ...files }, { ...tryCatchOnly, runtime });

  test.for([
    { runtime: "src/lib/attempt.ts", file: "src/lib/attempt.ts", specifier: "./lib/attempt.js" },
    { runtime: "src/lib/", file: "src/lib/result.ts", specifier: "./lib/result.js" },
  ])("$runtime says where the file goes", async ({ runtime, file, specifier }) => {
    const { created, texts } = await withRuntime(runtime);
    expect(created).toEqual([file]);
    expect(firstLine(texts["src/a.ts"])).toBe(`import { tryCatch } from "${specifier}";`);
  });

  test("a place that would not be published is pointed out", async () => {
    const files = { "package.json": '{ "files": ["index.js"] }', "index.js": commonJsSite };
    const { report } = await migrated(files, { ...tryCatchOnly, runtime: "./result.js" });
    expect(report.notices).toContainEqual(expect.stringContaining('Add result.js to "files"'));
  });

  test("a specifier is imported as it is", async () => {
    const { created, texts } = await withRuntime("@acme/result", {
      "node_modules/@acme/result/package.json": "{}",
      "node_modules/@acme/result/index.d.ts": own,
    });
    expect(created).toEqual([]);
    expect(firstLine(texts["src/a.ts"])).toBe('import { tryCatch } from "@acme/result";');
  });

  test("the user's own module is imported and left as it is", async () => {
    const { texts } = await withRuntime("src/own.ts", { "src/own.ts": own + site });
    expect(Object.keys(texts)).toEqual(["src/a.ts"]);
    expect(firstLine(texts["src/a.ts"])).toBe('import { tryCatch } from "./own.js";');
  });

  test("a file that is no runtime stops the run", async () => {
    await expect(withRuntime("src/own.ts", { "src/own.ts": "export {};\n" })).rejects.toThrow(UserError);
  });
});
