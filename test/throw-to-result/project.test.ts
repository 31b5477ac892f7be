import fs from "node:fs";
import { expect, test } from "vitest";
import { textReport } from "../../src/6-report/text.js";
import { migrate } from "../../src/index.js";
import { sandbox } from "../project/sandbox.js";
import { build } from "../support/build.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { runPrograms } from "../support/run-programs.js";

const transforms = ["throw-to-result"];
const plain = { colour: false, quiet: true };
const check = `export function check(age: number): number {
  if (age < 0) throw new RangeError("negative");
  return age;
}
`;

test("--public-api is named where it would help, and then lists the signatures that change", async () => {
  const files = {
    ...projectFiles(),
    "package.json": JSON.stringify({ type: "module", exports: { ".": { import: "./out/index.js" } } }),
    "src/index.ts": 'export { check } from "./check.js";',
    "src/check.ts": check,
  };
  const kept = await migrated(files, { transforms });
  expect(kept.outcomes).toEqual({ "src/check.ts": ["public-api"] });
  expect(textReport(kept.report, plain)).toContain("--public-api would release 1 more site.");

  const lifted = await migrated(files, { transforms, publicApi: true });
  expect(textReport(lifted.report, plain)).toContain(
    "- check(age: number): number\n    + check(age: number): Result<number, RangeError>",
  );
});

test("callers are found through path aliases, and in files that tsconfig leaves out", async () => {
  const { texts } = await migrated(
    {
      ...projectFiles({ paths: { "@/*": ["./src/*"] } }),
      "src/check.ts": check,
      "src/main.ts": 'import { check } from "@/check.js";\ncheck(1);\n',
      "test/check.test.ts": 'import { check } from "../src/check.js";\ncheck(2);\n',
      "scripts/run.js": 'import { check } from "../out/check.js";\ncheck(3);\n',
    },
    { transforms },
  );
  expect(texts["src/main.ts"]).toContain("unwrap(check(1));");
  expect(texts["test/check.test.ts"]).toContain("unwrap(check(2));");
  expect(texts["scripts/run.js"]).toContain("unwrap(check(3));");
});

test("a function that fails verification goes back with its calls, and its caller is planned again", async () => {
  const { outcomes, texts } = await migrated(
    {
      ...projectFiles(),
      "src/a.ts": `function stubborn(age: number) {
  if (age < 0) throw new RangeError("negative");
  // Only as direct returns do the two literals get each other's properties.
  if (age < 18) return { yearsUntilComingOfAge: 18 - age };
  return { yearsSinceComingOfAge: age - 18 };
}
function relay(age: number): number {
  return stubborn(age).yearsSinceComingOfAge ?? 0;
}
function outer(age: number): number {
  if (age > 150) throw new TypeError("too old");
  return relay(age);
}
outer(1);
export {};
`,
    },
    { transforms },
  );
  expect(outcomes["src/a.ts"]).toEqual(["type-error", "converted"]);
  expect(texts["src/a.ts"]).toContain(
    "function relay(age: number): number {\n  return stubborn(age).yearsSinceComingOfAge ?? 0;",
  );
  expect(texts["src/a.ts"]).toContain("function outer(age: number): Result<number, TypeError> {");
  expect(texts["src/a.ts"]).toContain("return ok(relay(age));");
});

test("a caller that unwraps since an earlier run passes the error on once it is converted", async () => {
  const cwd = sandbox({
    ...projectFiles(),
    "src/check.ts": check,
    "src/ages.ts": `import { check } from "./check.js";
export function older(age: number): number {
  if (age > 150) throw new TypeError("too old");
  if (age === 0) return check(1);
  const checked = check(age);
  return checked + 1;
}
`,
  });
  await migrate({ cwd, transforms });
  expect(fs.readFileSync(`${cwd}/src/ages.ts`, "utf8")).toContain("const checked = unwrap(check(age));");
  await migrate({ cwd, transforms, publicApi: true });
  expect(fs.readFileSync(`${cwd}/src/ages.ts`, "utf8")).toContain(`Result<number, TypeError | RangeError> {
  if (age > 150) return err(new TypeError("too old"));
  if (age === 0) return check(1);
  const checkedResult = check(age);
  if (!checkedResult.ok) return checkedResult;
  const checked = checkedResult.value;`);
  expect(fs.readFileSync(`${cwd}/src/ages.ts`, "utf8")).not.toContain("unwrap");
});

test("a JavaScript caller keeps its guard, since it need not keep to the parameter's type", async () => {
  const { texts } = await migrated(
    {
      ...projectFiles(),
      "src/check.ts": check,
      "src/main.js":
        'import { check } from "./check.js";\nexport function f(age) {\n  try { check(age); } catch { return 0; }\n}\n',
    },
    {},
  );
  expect(texts["src/main.js"]).toContain("tryResult(() => check(age))");
});

test.for([
  ["try-catch", "throw-to-result"],
  ["throw-to-result", "try-catch"],
])("%s and then %s, in separate runs", async (order) => {
  const cwd = sandbox({
    ...projectFiles(),
    "src/check.ts": check,
    "src/main.ts": `import { check } from "./check.js";
for (const age of [1, -1]) {
  let checked: number;
  try {
    checked = check(age);
  } catch (error) {
    console.log(String(error));
    continue;
  }
  console.log(checked);
}
`,
  });
  for (const transform of order) await migrate({ cwd, transforms: [transform] });
  expect(build(cwd)).toEqual([]);
  expect(runPrograms(cwd, ["out/main.js"])["out/main.js"]).toEqual({ printed: ["1", "RangeError: negative"] });
  expect(fs.readFileSync(`${cwd}/src/main.ts`, "utf8")).not.toMatch(/\bcatch\b/);
  expect(fs.readFileSync(`${cwd}/src/check.ts`, "utf8")).not.toContain("throw");
});
