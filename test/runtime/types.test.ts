import path from "node:path";
import { expect, test } from "vitest";
import { sandbox } from "../project/sandbox.js";
import { compile, compilers, nodeTypes, strictest } from "./compilers.js";

function check(compiler: string, names: string[], options: object): string {
  const files = names.map((name) => path.join(import.meta.dirname, "types", name));
  const compilerOptions = { ...strictest, noEmit: true, ...options };
  return compile(sandbox({ "tsconfig.json": JSON.stringify({ compilerOptions, files }) }), compiler);
}

test.each(compilers)("%s infers the exact types, with those of neither Node nor the DOM", (compiler) => {
  expect(check(compiler, ["combinators.ts", "errors.ts", "outcomes.ts"], {})).toBe("");
});

test("the platform's signals, emitters and callbacks fit", () => {
  expect(check("typescript", ["platform.ts"], { ...nodeTypes, lib: ["es2022", "dom"], skipLibCheck: true })).toBe("");
});
