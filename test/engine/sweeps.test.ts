import { expect, test } from "vitest";
import type { LinkedTransform } from "../../src/4-plan/transform.js";
import { openProject } from "../../src/engine/migration/open-project.js";
import { planTexts } from "../../src/engine/planner/plan-texts.js";
import { runJob } from "../../src/engine/run.js";
import { throwToResultTransform } from "../../transforms/throw-to-result/index.js";
import { sandbox } from "../project/sandbox.js";

const source = `function half(size: number): number {
  if (size % 2) throw new RangeError("odd");
  return size / 2;
}
function root(size: number): number {
  if (size < 0) throw new RangeError("negative");
  return Math.sqrt(size);
}
console.log(half(4), root(4));
export {};
`;

test.for([
  ["makes a signature plainer", "TS2304: Cannot find name 'RangeError'.", 1],
  ["gives up a function", "TS2322: Type 'string' is not assignable to type 'number'.", 2],
] as const)("signatures are planned as often as needed after a fault that %s", ([, message, expected]) => {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022", "webworker"], types: [] };
  const cwd = sandbox({
    "package.json": '{ "private": true, "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/main.ts": source,
  });
  let plans = 0;
  const faultyAtFirst: LinkedTransform = {
    ...throwToResultTransform,
    plan(files, project) {
      const plan = throwToResultTransform.plan(files, project);
      if (++plans > 1) return plan;
      plan.propose();
      plan.withdraw([{ path: files[0] as string, position: source.indexOf("size / 2"), edit: undefined, message }]);
      return plan;
    },
  };

  const { sites } = runJob(openProject({ cwd, dryRun: true }, planTexts, []).job, [faultyAtFirst]);

  expect(sites.map(({ name, status }) => `${name} ${status}`)).toEqual(["half converted", "root converted"]);
  expect(plans).toBe(expected);
});
