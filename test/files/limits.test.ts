import { beforeAll, describe, expect, test } from "vitest";
import { limits } from "../../src/0-base/limits.js";
import { convertible } from "../cli/run.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const nested = (open: string, inner: string, close: string, depth: number): string =>
  open.repeat(depth) + inner + close.repeat(depth);
const guarded = (code: string): string =>
  `export function f(x: any) {\n  try {\n    ${code};\n  } catch {\n    x();\n  }\n}\n`;
const tries = (depth: number): string => `export {};\n${nested("try {\n", 'JSON.parse("");\n', "} catch {}\n", depth)}`;
const thrower = "function fail(x: number) {\n  if (x) throw new Error();\n  return x;\n}\n";

function errorOf({ report }: Migrated, file: string): string | undefined {
  return report.errors.find((error) => error.file === file)?.message;
}

describe("limits", () => {
  const tooDeep = {
    "src/arrays.ts": guarded(nested("[", "x", "]", 50_000)),
    "src/blocks.ts": guarded(nested("{", "x()", "}", limits.depth)),
    "src/calls.ts": guarded(`x${".a()".repeat(20_000)}`),
    "src/branches.ts": guarded(`${"if (x) x(); else ".repeat(1500)}x()`),
    "src/sum.ts": guarded(`x(${"x + ".repeat(50_000)}x)`),
    "src/tries.ts": tries(limits.tryDepth + 1),
  };
  const withinLimits = {
    "src/long-calls.ts": guarded(`x${".a()".repeat(230)}`),
    "src/long-branches.ts": guarded(`${"if (x) x(); else ".repeat(900)}x()`),
    "src/long-sum.ts": guarded(`x(${"x + ".repeat(1600)}x)`),
    "src/callbacks.ts": guarded(nested("x(() => {", "x()", "})", 100)),
    "src/importer.ts": `import "../unlisted/deep.js";\nimport "./arrays.js";\nimport "./huge.js";\n${convertible}`,
  };
  let result: Migrated;
  beforeAll(async () => {
    const files = {
      ...projectFiles({ rootDir: "." }),
      ...tooDeep,
      ...withinLimits,
      "src/most-tries.ts": tries(limits.tryDepth),
      "src/huge.ts": convertible + "export const a = 1;\n".repeat(limits.bytes / 20),
      "src/excused.ts": `// try2result-ignore-file\n${tooDeep["src/arrays.ts"]}`,
      "src/unmarked.ts": Buffer.from(convertible, "utf16le"),
      "src/latin-1.ts": Buffer.from("export const caf\xe9 = 1;\n", "latin1"),
      "src/callee.ts": `export ${thrower}fail(0);\n`,
      "unlisted/deep.ts": `import { fail } from "../src/callee.js";\n${nested("[", "fail(1)", "]", 50_000)};\n`,
    };
    result = await migrated(files, { paths: ["src"] });
  });

  test.for(Object.keys(tooDeep))("%s is refused", (file) => {
    expect(errorOf(result, file)).toContain("nested too deeply");
    expect(result.texts[file]).toBeUndefined();
  });

  test.for(Object.keys(withinLimits))("%s is migrated", (file) => {
    expect([errorOf(result, file), result.outcomes[file]]).toEqual([undefined, ["converted"]]);
  });

  test("the deepest try statements allowed all settle in one run", () => {
    expect(result.outcomes["src/most-tries.ts"]).toEqual(Array(limits.tryDepth).fill("converted"));
  });

  test("each error names its cause", () => {
    expect(errorOf(result, "src/huge.ts")).toContain("it has 5.1 MB, and the limit is 5 MB");
    expect(errorOf(result, "src/tries.ts")).toContain("line 22, column 1");
    expect(errorOf(result, "src/unmarked.ts")).toContain("UTF-16 without a byte-order mark");
    expect(errorOf(result, "src/latin-1.ts")).toContain("column 17: a byte that is not UTF-8");
    expect(errorOf(result, "src/excused.ts")).toBeUndefined();
  });

  test("a function that a refused file may call keeps throwing", () => {
    expect(result.outcomes["src/callee.ts"]).toEqual(["caller-out-of-reach"]);
  });
});

test("a stack overflow in the checker costs only the site or the file that meets it", async () => {
  const steps = Array.from({ length: 5000 }, (_, step) => `export const step${step} = () => step${step + 1}();\n`);
  const start = 'import { step0 } from "./chain.js";\n';
  const result = await migrated(
    {
      ...projectFiles(),
      "src/chain.ts": `${steps.join("")}const step5000 = () => 1;\n`,
      "src/catches.ts": `${start}export async function f() {\n  try {\n    await 0;\n    return step0();\n  } catch {}\n}\n`,
      "src/throws.ts": `${start}${thrower.replace("return x", "return step0()")}fail(0);\n`,
      "src/sound.ts": `${convertible}${thrower}fail(0);\n`,
    },
    {},
  );
  expect(result.outcomes["src/catches.ts"]).toEqual(["crashed"]);
  expect(result.report.errors.map(({ file }) => file)).toEqual(["src/catches.ts", "src/throws.ts"]);
  expect(errorOf(result, "src/throws.ts")).toContain("ran out of stack");
  expect(result.outcomes["src/sound.ts"]).toEqual(["converted", "converted"]);
  expect(Object.keys(result.texts)).toEqual(["src/result.ts", "src/sound.ts"]);
});
