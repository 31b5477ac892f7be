import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { cli, packageRoot } from "../cli/run.js";
import { repository } from "../project/sandbox.js";
import { run } from "./support.js";

const main = `class Sizes {
  read(text: string): number {
    if (text === "") throw new RangeError("empty");
    return JSON.parse(text).size;
  }
}

function describe(text: string): string {
  try {
    return String(new Sizes().read(text));
  } catch (error) {
    return error instanceof Error ? error.name : "?";
  }
}

console.log(['{"size":3}', "", "{"].map(describe).join());
export {};
`;

it("migrates a project whose only compiler is TypeScript 7, under its defaults and a target that only it knows", () => {
  const compilerOptions = { target: "es2026", module: "nodenext", rootDir: "src", outDir: "out" };
  const root = repository({
    ".gitignore": "node_modules\nout\n",
    "package.json": JSON.stringify({ private: true, type: "module", devDependencies: { typescript: "^7.1.0" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/main.ts": main,
  });
  fs.mkdirSync(path.join(root, "node_modules"));
  const installed = path.join(root, "node_modules/typescript");
  fs.symlinkSync(path.join(packageRoot, "node_modules/typescript-7"), installed, "junction");
  const buildAndRun = (): string => run(root, [path.join(installed, "bin/tsc")], ["out/main.js"]);
  expect(buildAndRun()).toBe("3,RangeError,SyntaxError\n");

  const { status, stdout } = cli(root, "migrate", "--format", "json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ sites: [{ status: "converted" }, { status: "converted" }], notices: [] });
  // Version 7 is strict unless told otherwise, and only then does `!result.ok` narrow.
  expect(fs.readFileSync(path.join(root, "src/main.ts"), "utf8")).not.toContain("=== false");
  expect(buildAndRun()).toBe("3,RangeError,SyntaxError\n");
});
