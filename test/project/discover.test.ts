import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { discover } from "../../src/1-discover/discover.js";
import { readSources } from "../../src/1-discover/read-sources.js";
import { emptyFiles, sandbox } from "./sandbox.js";

function selected(cwd: string, paths: string[] = [], ignore: string[] = []): string[] {
  return discover({ cwd, paths, ignore }).selected.map((file) => path.relative(cwd, file));
}

function surrounding(root: string, folder: string, paths: string[] = []): string[] {
  return discover({ cwd: path.join(root, folder), paths }).surrounding.map((file) => path.relative(root, file));
}

describe("what is source", () => {
  it("takes every extension, but no declarations, bundles or dependencies", () => {
    const sources = ["a.cjs", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx"];
    const others = ["a.d.ts", "a.d.mts", "a.d.cts", "a.d.css.ts", "a.min.js", "a.json", "x/node_modules/b/a.js"];
    expect(selected(sandbox(emptyFiles(...sources, ...others)))).toEqual(sources);
  });

  it("skips build output under a package root only, and takes it when named", () => {
    const root = sandbox(emptyFiles("dist/a.js", ".next/a.js", "src/build/a.ts", "p/package.json", "p/out/a.js"));
    expect(selected(root)).toEqual(["src/build/a.ts"]);
    expect(selected(root, ["dist", "p/out/*.js", ".next/a.js"])).toEqual([".next/a.js", "dist/a.js", "p/out/a.js"]);
  });

  it("skips an outDir, whether inherited or beside the tsconfig, unless sources live there", () => {
    const root = sandbox({
      ...emptyFiles("a/lib/x.js", "b/compiled/x.js", "b/src/x.ts", "c/lib/x.js"),
      "base.json": '{ /* shared */ "compilerOptions": { "outDir": "${configDir}/lib", }, }',
      "a/tsconfig.json": '{ "extends": "../base" }',
      "b/src/tsconfig.build.json": '{ "compilerOptions": { "outDir": "../compiled" } }',
      "c/tsconfig.json": '{ "extends": "../base.json", "include": ["lib/**/*"] }',
    });
    expect(selected(root)).toEqual(["b/src/x.ts", "c/lib/x.js"]);
    expect(selected(root, ["b/compiled"])).toEqual(["b/compiled/x.js"]);
  });

  it("skips a file that reads as minified, and says so, unless it is named", () => {
    const cwd = sandbox({ "vendor.js": "a();".repeat(1000), "mapped.js": `a();\n//# ${"x".repeat(5000)}` });
    const found = readSources(discover({ cwd }));
    expect([...found.contents.keys()]).toEqual([`${cwd}/mapped.js`]);
    expect(found.notices).toEqual([expect.stringContaining("vendor.js")]);
    expect(readSources(discover({ cwd, paths: ["vendor.js"] })).contents.size).toBe(1);
  });
});

describe(".gitignore", () => {
  it("lets the nearest file decide, also outside git", () => {
    const root = sandbox({
      ...emptyFiles("a.gen.ts", "tmp/a.ts", "Tmp2/a.ts", "src/keep.gen.ts", "src/b.gen.ts", "src/c.ts", "c.ts"),
      ".gitignore": "*.gen.ts\r\ntmp/\r\ntmp2\r\n",
      "src/.gitignore": "!keep.gen.ts\n/c.ts\n",
    });
    expect(selected(root)).toEqual(["Tmp2/a.ts", "c.ts", "src/keep.gen.ts"]);
    expect(selected(root, ["tmp", "a.gen.ts"])).toEqual(["a.gen.ts", "tmp/a.ts"]);
  });

  it("keeps the outer patterns in a folder that a nearer file lets back in", () => {
    const root = sandbox({
      ...emptyFiles("[a]/gen/x.ts", "[a]/gen/deep/x.ts", "[a]/gen/x.tmp.ts", "b/gen/x.ts"),
      ".gitignore": "gen/\n*.tmp.ts\n",
      "[a]/.gitignore": "!gen/\n",
    });
    expect(selected(root)).toEqual(["[a]/gen/deep/x.ts", "[a]/gen/x.ts"]);
  });

  it("applies from the repository's root down, and not from above it", () => {
    const root = sandbox({
      ...emptyFiles("repo/app/package.json", "repo/app/a.ts", "repo/app/b.ts", "repo/app/c.ts"),
      ".gitignore": "a.ts",
      "repo/.gitignore": "app/b.ts",
      "repo/.git/info/exclude": "c.ts",
    });
    expect(selected(`${root}/repo/app`)).toEqual(["a.ts"]);
  });

  it.each(["work/app", "node_modules/app"])("works in a project below %s", (folder) => {
    const root = sandbox({
      ...emptyFiles(".git/HEAD", "package.json", "outer.ts", `${folder}/package.json`, `${folder}/lib/a.js`),
      ".gitignore": "/work/\nlib/\n",
    });
    expect(selected(`${root}/${folder}`)).toEqual(["lib/a.js"]);
    expect(surrounding(root, folder)).toEqual([`${folder}/lib/a.js`]);
  });
});

describe("paths", () => {
  const files = emptyFiles("app/[id]/page.tsx", "app/i/page.tsx", "app/(shop)/a.ts", "src/a.ts", "src/x/a.test.ts");

  it.each([
    [["app/[id]/page.tsx"], ["app/[id]/page.tsx"]],
    [["app/[id]/*.tsx"], ["app/[id]/page.tsx"]],
    [["app/(shop)/**"], ["app/(shop)/a.ts"]],
    [["./src/*.ts", "src/a.ts"], ["src/a.ts"]],
    [["s*/{x,y}"], ["src/x/a.test.ts"]],
    [["src/", "!**/*.test.ts"], ["src/a.ts"]],
  ])("%j selects %j", (paths, expected) => {
    expect(selected(sandbox(files), paths)).toEqual(expected);
  });

  it.each(["*.test.ts", "**/*.test.ts", "x", "x/", "src/x", "./src/x/**"])("--ignore %s", (glob) => {
    const cwd = sandbox(files);
    expect(selected(cwd, ["src"], [glob])).toEqual(["src/a.ts"]);
    expect(discover({ cwd, paths: ["src"], ignore: [glob] }).surrounding).toHaveLength(5);
  });

  it.each(["missing", "src/*.js", "notes.md", "src/a.ts/b", ""])("refuses %j, though another path matches", (bad) => {
    expect(() => selected(sandbox({ ...files, "notes.md": "" }), ["src", bad])).toThrow(`matches "${bad}"`);
  });

  it("refuses to select nothing", () => {
    expect(() => selected(sandbox())).toThrow("No source file is in this folder");
    expect(() => selected(sandbox(files), ["src"], ["*.ts"])).toThrow("excluded by --ignore");
  });

  it("never follows a symlink out of the project", () => {
    const root = sandbox(emptyFiles("app/package.json", "app/a.ts", "other/b.ts"));
    fs.symlinkSync("../other", `${root}/app/out-link`);
    fs.symlinkSync("../other/b.ts", `${root}/app/b.ts`);
    fs.symlinkSync("a.ts", `${root}/app/alias.ts`);
    expect(selected(`${root}/app`)).toEqual(["a.ts"]);
    expect(selected(`${root}/app`, ["alias.ts"])).toEqual(["a.ts"]);
    for (const link of ["b.ts", "out-link", "out-link/*.ts"]) {
      expect(() => selected(`${root}/app`, [link])).toThrow("symlink");
    }
    expect(selected(`${root}/app`, ["../other"])).toEqual(["../other/b.ts"]);
  });
});

describe("the surrounding project", () => {
  const packages = emptyFiles(...["a", "b"].flatMap((name) => [`p/${name}/package.json`, `p/${name}/src/x.ts`]));

  it.each([
    ["package.json", '{ "workspaces": ["./p/*", "!p/b"] }'],
    ["package.json", '{ "workspaces": { "packages": ["p/a/"] } }'],
    ["pnpm-workspace.yaml", "packages:\r\n  # all\r\n  - 'p/*' # here\r\n\r\n  - \"!p/b\"\r\nother:\r\n  - '!p/a'"],
    ["pnpm-workspace.yaml", "packages: [tools, 'p/a']"],
  ])("is the workspace for its members only: %s %j", (name, content) => {
    const root = sandbox({ ...packages, [name]: content });
    expect(surrounding(root, "p/a/src")).toEqual(["p/a/src/x.ts", "p/b/src/x.ts"]);
    expect(surrounding(root, "p/b/src")).toEqual(["p/b/src/x.ts"]);
  });

  it("is the package of the path when the working folder is in none", () => {
    expect(surrounding(sandbox(packages), ".", ["p/a/src"])).toEqual(["p/a/src/x.ts"]);
  });
});
