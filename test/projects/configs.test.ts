import path from "node:path";
import { describe, expect, test } from "vitest";
import { resolvePath } from "../../src/0-base/paths.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { readTsconfig, type Tsconfig } from "../../src/2-load/tsconfig.js";
import { esmSite, site, tsconfig } from "../engine/samples.js";
import { sandbox, type Files } from "../project/sandbox.js";
import { migrated } from "../support/migrated.js";
import { migrateTwice, run, tsc } from "./support.js";

const usedThrower = "function one(a: number) { if (a) throw 1; return a; }\nexport const value = one(0);\n";

describe("a broken tsconfig", () => {
  const files = {
    "package.json": "{}",
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "tsconfig.old.json": "{ nonsense",
    "src/a.ts": site + usedThrower,
    "samples/tsconfig.json": '{\n  "files": [,,\n',
    "samples/b.ts": esmSite,
  };

  test("does not stop the migration of other files", async () => {
    expect((await migrated(files, { paths: ["src"] })).outcomes).toEqual({ "src/a.ts": ["converted", "converted"] });
  });

  test("stops that of its own, and is named", async () => {
    await expect(migrated(files, {})).rejects.toThrow("samples/tsconfig.json:3: not valid JSON");
  });

  test.for([
    { base: "{\n  nonsense", message: "base.json:2: not valid JSON" },
    { base: '{ "extends": "./tsconfig.json" }', message: 'tsconfig.json: its "extends" leads in a circle' },
  ])("can be a base: $message", async ({ base, message }) => {
    const project = { "tsconfig.json": '{ "extends": "./base.json" }', "base.json": base, "a.ts": esmSite };
    await expect(migrated(project, {})).rejects.toThrow(message);
  });
});

describe("options", () => {
  function configOf(typescript: string, compilerOptions: object, rest: object = {}): Tsconfig {
    const root = sandbox({
      "package.json": JSON.stringify({ devDependencies: { typescript } }),
      "tsconfig.json": JSON.stringify({ compilerOptions, ...rest }),
    });
    return readTsconfig(resolvePath(root, "tsconfig.json"), root);
  }

  test("default to those of the project's compiler", () => {
    const old = { strict: false, esModuleInterop: false, target: ts.ScriptTarget.ES5, types: ["*"] };
    expect(configOf("^4.9.0", { target: "es3" }).options).toMatchObject(old);
    expect(configOf("^5.9.0", { module: "nodenext" }).options).toMatchObject({
      esModuleInterop: true,
      target: ts.ScriptTarget.ESNext,
    });
    expect(configOf("^7.0.0", {}).options).not.toHaveProperty("strict");
  });

  test("from a newer compiler count as the newest that ours knows", () => {
    const { options } = configOf("^7.0.0", { target: "es2040", lib: ["es2040", "dom"], notInventedYet: true });
    expect(options).toMatchObject({ target: ts.ScriptTarget.ESNext, lib: ["lib.dom.d.ts", "lib.esnext.d.ts"] });
  });

  test("say which new files the config would list", () => {
    const { covers, path: file } = configOf("^5.9.0", {}, { include: ["(app)", "lib/*"], exclude: ["(app)/old"] });
    const names = ["(app)/a/b.ts", "(app)/old/b.ts", "lib/b.ts", "lib/a/b.ts", "b.ts"];
    expect(names.filter((name) => covers(resolvePath(path.dirname(file), name)))).toEqual(["(app)/a/b.ts", "lib/b.ts"]);
  });
});

describe("composite projects", () => {
  const composite = { composite: true, module: "esnext", moduleResolution: "bundler", lib: ["es2020"], outDir: "out" };

  test("an inherited list of files is repeated, with the runtime", async () => {
    const root = sandbox({
      "package.json": "{}",
      "base.json": tsconfig(composite, { files: ["src/a.ts"] }),
      "tsconfig.json": '{\r\n\t"extends": "./base.json",\r\n}\r\n',
      "src/a.ts": esmSite,
    });
    const { report } = await migrateTwice(root);
    expect(report.changes.at(-1)?.after.text).toBe(
      '{\r\n\t"extends": "./base.json",\r\n\t"files": ["src/a.ts", "src/result.ts"],\r\n}\r\n',
    );
    run(root, tsc("7"));
  });

  test("an application does not come to depend on the unbuilt project of its tools", async () => {
    const root = sandbox({
      "package.json": "{}",
      "tsconfig.json": tsconfig(
        { ...composite, composite: false, noEmit: true },
        { include: ["src"], references: [{ path: "./tsconfig.node.json" }] },
      ),
      "tsconfig.node.json": tsconfig(composite, { include: ["build.config.ts"] }),
      "build.config.ts": esmSite,
      "src/a.ts": esmSite,
    });
    expect((await migrateTwice(root)).created).toEqual(["result.ts", "src/result.ts"]);
    run(root, tsc("7"), tsc("7", "-p", "tsconfig.node.json"));
  });

  test("the sources of a referenced project are read with its own aliases", async () => {
    const aliased = (rest: object): string => tsconfig({ ...composite, paths: { "@/*": ["./*"] } }, { ...rest });
    const files: Files = {
      "package.json": "{}",
      "core/tsconfig.json": aliased({}),
      "core/user.ts": "export interface User { name?: string }\n",
      "core/index.ts": 'export type { User } from "@/user";\n',
      "app/tsconfig.json": aliased({ references: [{ path: "../core" }] }),
      "app/a.ts": `import type { User } from "../core";
export function show(user: User) { if (user.name) try { JSON.parse(user.name); } catch {} }\n${site}`,
    };
    const { outcomes, texts } = await migrated(files, {});
    expect(outcomes["app/a.ts"]).toEqual(["converted", "converted"]);
    // Only a compiler that sees the type of `name` knows that its narrowing has to be kept.
    expect(texts["app/a.ts"]).toContain("const name = user.name");
    expect(texts["app/a.ts"]).toContain('import { tryCatch } from "./result";');
  });
});

test("an assignment that only a missing base class makes valid may narrow", async () => {
  const source = `import { Emitter } from "not-installed";
class Socket extends Emitter {}
export function open(state: { link?: { emit(): void } }) {
  state.link = new Socket();
  try { state.link.emit(); } catch {}
}\n`;
  const { texts } = await migrated({ "package.json": "{}", "tsconfig.json": tsconfig({}), "a.ts": source }, {});
  expect(texts["a.ts"]).toContain("const link = state.link;");
});

test("a method that implements a missing interface keeps throwing", async () => {
  const source = `import type { Store } from "not-installed";
class Memory implements Store { get(key: string): string { if (!key) throw 1; return key; } }
export const value = new Memory().get("a");\n`;
  const { outcomes } = await migrated({ "package.json": "{}", "tsconfig.json": tsconfig({}), "a.ts": source }, {});
  expect(outcomes["a.ts"]).toEqual(["overrides"]);
});
