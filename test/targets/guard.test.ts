import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { defaultStyle } from "../../src/0-model/style.js";
import { bundledTarget } from "../../src/0-model/targets/index.js";
import type { Target } from "../../src/0-model/targets/target.js";
import { helpersText } from "../../src/4-plan/imports/helpers-text.js";
import { runtimeFor } from "../../src/4-plan/imports/runtime-variants.js";
import { node, packageRoot } from "../cli/run.js";
import { sandbox, type Files } from "../project/sandbox.js";
import { compile, nodeTypes } from "../runtime/compilers.js";
import { folderOf, spelling, tested } from "./spelling.js";

/** A program in the target's own spelling that compiles only if the guard keeps types, and asserts what it does. */
function programFor(target: Target): string {
  const { spell, text, imports } = spelling(target);
  const ok = (value: string): string => text(spell.ok(value));
  const err = (error: string): string => text(spell.err(error, true));
  const type = (value: string, error: string): string => text(spell.resultType(value, error));
  const failed = (result: string): string => text(spell.isErr(result));
  const passOn = (result: string): string => `if (${failed(result)}) return ${text(spell.passOn(result))};`;
  const held = (result: string): string => target.error.replace("$", result);
  // These two libraries type every failure as a plain Error.
  const erases = /asleepace|try-catch-tuple/.test(target.name);
  const errors = erases ? "Error" : "Missing | Denied | Late";
  // Its `err` claims to give a success too, of any type.
  const values = target.name === "unwrapit" ? "unknown" : "number | string";
  const anyError = target.errorsOnly ? "Error" : "unknown";
  const body = `
class Missing extends Error { missing = 1; }
class Denied extends Error { denied = 1; }
class Late extends Error { late = 1; }
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
const typeOf = <A>(_value: A) => ({ is<B>(_proof: Same<A, B>): void {} });
async function find(n: number): Promise<${type("number", "Missing")}> { return n === 1 ? ${err("new Missing()")} : ${ok("n")}; }
function allow(n: number): ${type("boolean", "Denied")} { return n === 2 ? ${err("new Denied()")} : ${ok("true")}; }
// One library keeps the stack of the place where a failure was built.
const shapeOf = (failure: object) => [{ ...failure, _stack: 0 }, JSON.stringify(failure, (key, value) => (key === "_stack" ? 0 : value))];
const frozen = Object.freeze(new Error("thrown"));

const run = (n: number) => tryResultAsync(async () => {
  const a = await find(n);
  ${passOn("a")}
  const b = allow(n);
  ${passOn("b")}
  if (n === 3) return ${err("new Late()")};
  if (n === 4) throw frozen;
  if (n === 5) return ${ok("String(n)")};
  return ${ok("n")};
});

async function passed(n: number): Promise<${type("string", "Missing | Denied | Late")} | Caught> {
  const result = await run(n);
  if (${failed("result")}) return ${text(spell.passOnGuarded("result"))};
  return ${ok('"fine"')};
}
async function passedAgain(n: number): Promise<${type("string", "Missing | Denied | Late")} | Caught> {
  const result = await passed(n);
  if (${text(spell.isErr("result", true))}) return ${text(spell.passOnGuarded("result"))};
  return ${ok(text(spell.value("result")))};
}
assert.deepEqual((await Promise.all([1, 4, 6].map(passedAgain))).map(wasThrown), [false, true, false]);

async function outcome(n: number): Promise<unknown> {
  const first = await run(n);
  const result = other.tryResult(() => first);
  const widened: ${type(values, anyError)} = result;
  assert.equal(widened, first);
  assert.equal(other.wasThrown(result), wasThrown(result));
  if (${failed("result")} && !wasThrown(result)) {
    typeOf(${held("result")}).is<${errors}>(true);
    return ${held("result")}.constructor.name;
  }
  if (${failed("result")}) {
    assert.equal(${text(spell.error("result"))}, frozen);
    assert.deepStrictEqual(shapeOf(result), shapeOf(${err("frozen")}));
    return "caught";
  }
  typeOf(${text(spell.value("result"))}).is<${values}>(true);
  const value = ${text(spell.unwrap("first", false))};
  typeOf(value).is<${values}>(true);
  return value;
}

export function uses<T>(given: () => ${type("T", "Missing")}): unknown[] {
  const explicit = tryResult<number>(() => (${err("new Late()")}));
  const expected: ${type('"a" | "b"', anyError)} = tryResult(() => (${ok('"a"')}));
  const generic = (): ${type("T", "Missing")} | Caught => {
    const result = tryResult(given);
    ${target.name === "typescript-result" ? "void result;" : `if (${failed("result")}) return ${text(spell.passOnGuarded("result"))};`}
    return given();
  };
  const hopeless = tryResult(() => (${err("new Late()")}));
  const thrown = tryResult(() => { throw frozen; });
  if (${failed("hopeless")}) return [explicit, expected, generic, thrown];
  return [${text(spell.value("hopeless"))}];
}

assert.deepEqual(await Promise.all([1, 2, 3, 4, 5, 6].map(outcome)), ["Missing", "Denied", "Late", "caught", "5", 6]);
`;
  return [
    'import * as assert from "node:assert/strict";',
    'import * as other from "./other.js";',
    'import { tryResult, tryResultAsync, wasThrown, type Caught } from "./result.js";',
    ...imports().filter((line) => !line.includes("wasThrown")),
    body,
  ].join("\n");
}

function project(chosen: readonly Target[], language: "ts" | "js", options: object): string {
  const form = { language, syntax: "import", format: "module" } as const;
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: "es2022",
    module: "nodenext",
    outDir: "out",
    checkJs: true,
    allowJs: true,
    ...nodeTypes,
    ...options,
  };
  const files: Files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, rootDir: "." } }),
  };
  for (const target of chosen) {
    const text =
      target.from === undefined
        ? runtimeFor(form, defaultStyle)
        : helpersText(target, form, defaultStyle, (from) => from);
    for (const name of ["result", "other"]) files[`${folderOf(target)}/${name}.${language}`] = text;
    files[`${folderOf(target)}/main.ts`] = programFor(target);
  }
  const root = sandbox(files);
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(root, "node_modules"), "junction");
  return root;
}

describe("the guard keeps the types of returned failures, and tells them from caught ones", () => {
  test.for(["ts", "js"] as const)("for every tested target, from a runtime in %s", (language) => {
    const root = project(tested, language, {});
    expect(compile(root, "typescript")).toBe("");
    const all = tested.map((target) => `await import("./out/${folderOf(target)}/main.js");`).join("");
    expect(node(root, "--input-type=module", "-e", all)).toMatchObject({ status: 0, stderr: "" });
  });

  test.for([
    ["typescript-4.9", true],
    ["typescript-4.9", false],
    ["typescript-5.9", true],
    ["typescript-7", true],
    ["typescript-7", false],
  ] as const)("under %s, with strictNullChecks %s", ([compiler, strictNullChecks]) => {
    const chosen = tested.filter((target) => target === bundledTarget || target.name === "neverthrow");
    const root = project(chosen, "ts", { strictNullChecks, noEmit: true, types: [] });
    fs.writeFileSync(path.join(root, "assert.d.ts"), 'declare module "node:assert/strict";');
    expect(compile(root, compiler)).toBe("");
  });
});
