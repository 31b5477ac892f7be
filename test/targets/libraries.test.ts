import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { bundledTarget, targets } from "../../src/0-model/targets/index.js";
import { migrate, type Target } from "../../src/index.js";
import { packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { build, outputOf } from "../support/build.js";
import { readCases } from "../support/cases.js";
import { projectFiles } from "../support/project.js";
import { runPrograms } from "../support/run-programs.js";

const oddValues = `function raise(value: unknown): void {
  if (value !== "fine") throw value;
}
for (const value of [undefined, null, 0, "", { code: 7 }, new RangeError("r"), "fine"]) {
  try {
    raise(value);
    console.log("passed");
  } catch (caught) {
    console.log(Object.is(caught, value));
  }
  try {
    console.log(await (value === 0 ? value : Promise.reject(value)));
  } catch (caught) {
    console.log(Object.is(caught, value));
  }
}
const pending: Record<string, Promise<void>> = {};
try {
  await pending["absent"];
  console.log("nothing to wait for");
} catch {
  console.log("failed");
}
const suspended = Promise.resolve();
try {
  await null;
  throw suspended;
} catch (caught) {
  console.log(caught === suspended);
}
function same(value: unknown): unknown {
  try {
    return [value][0];
  } catch {
    return "failed";
  }
}
console.log([undefined, null, 0, { ok: false }].map(same));
export {};
`;

const cases = ["try-catch", "throw-to-result"]
  .flatMap((folder) => readCases(path.join(packageRoot, "fixtures", folder)).map((each) => ({ folder, ...each })))
  .filter(({ name }) =>
    [
      "chain",
      "async",
      "order",
      "modules",
      "commonjs",
      "break-and-continue",
      "empty-handler",
      "finally",
      "catch-bindings",
    ].includes(name),
  );
const inputs = {
  ...Object.fromEntries(cases.flatMap(({ files }) => files.map(({ file, input }) => [file, input]))),
  "src/odd-values.ts": oddValues,
};
const entries = [...cases.map(({ entry }) => entry), "src/odd-values.ts"].map(outputOf);

function project(files: Record<string, string> = {}): string {
  const cwd = sandbox({ ...projectFiles(), ...inputs, ...files });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(cwd, "node_modules"), "junction");
  return cwd;
}

let expected: ReturnType<typeof runPrograms> | undefined;

async function holdsThePromise(cwd: string, target: string | Target): Promise<void> {
  if (!expected) {
    expect(build(cwd)).toEqual([]);
    expected = runPrograms(cwd, entries);
  }
  const { sites, errors } = await migrate({ cwd, target });
  expect(errors).toEqual([]);
  expect(build(cwd)).toEqual([]);
  expect(runPrograms(cwd, entries)).toEqual(expected);
  for (const transform of ["try-catch", "throw-to-result"]) {
    const own = sites.filter((site) => site.transform === transform);
    expect(own.filter(({ status }) => status === "converted").length / own.length, transform).toBeGreaterThan(0.75);
  }
  expect((await migrate({ cwd, target, dryRun: true })).changes).toEqual([]);
}

describe("migrated programs compile and run against the real package", () => {
  test.for(targets.filter((preset) => preset.isTested && preset !== bundledTarget))("$name", async ({ name }) => {
    const cwd = project();
    await holdsThePromise(cwd, name);
    expect(fs.readFileSync(path.join(cwd, "src/chain.ts"), "utf8")).toContain(`from "${name}`);
  });
});

test("Effect 3 gets its Either, under the name that a file has for it", async () => {
  const own = `import type * as Or from "effect/Either";
export type Parsed = Or.Either<unknown>;
export function parse<Or>(text: string, fallback: Or): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return fallback;
  }
}
`;
  const cwd = sandbox({ ...projectFiles(), ...inputs, "src/own.ts": own });
  fs.mkdirSync(path.join(cwd, "node_modules"));
  fs.symlinkSync(path.join(packageRoot, "node_modules/effect-3"), path.join(cwd, "node_modules/effect"), "junction");
  await holdsThePromise(cwd, "effect");
  const read = (file: string): string => fs.readFileSync(path.join(cwd, file), "utf8");
  expect(read("src/chain.ts")).toContain("Either.Either<number, AgeError | RangeError>");
  expect(read("src/own.ts").match(/^import .*|\w+\.try\(/gm)).toEqual([
    'import * as Or from "effect/Either";',
    "Or.try(",
  ]);
});

test("an in-house Result type is a target like any other, and its own module is left alone", async () => {
  const module = `export type Either<L, R> = { tag: "left"; left: L } | { tag: "right"; right: R };
export const left = <L>(left: L): Either<L, never> => ({ tag: "left", left });
export const right = <R>(right: R): Either<never, R> => ({ tag: "right", right });
export function orThrow<R>(either: Either<unknown, R>): R {
  if (either.tag === "left") throw either.left;
  return either.right;
}
`;
  const cwd = project({ "src/lib/either.ts": module });
  await holdsThePromise(cwd, {
    name: "either",
    from: "./src/lib/either",
    ok: "{right}($)",
    err: "{left}($)",
    isOk: '$.tag === "right"',
    isErr: '$.tag === "left"',
    value: "$.right",
    error: "$.left",
    type: "{type Either}<$2, $>",
    unwrap: "{orThrow}($)",
  });
  expect(fs.readFileSync(path.join(cwd, "src/lib/either.ts"), "utf8")).toBe(module);
  expect(fs.readFileSync(path.join(cwd, "src/chain.ts"), "utf8")).toContain("Either<AgeError | RangeError, number>");
});
