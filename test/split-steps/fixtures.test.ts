import { expect, test } from "vitest";
import { splitStepsReasons } from "../../src/0-model/reasons/optional-transforms.js";
import { describeFixtures } from "../support/fixtures.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

describeFixtures("split-steps", { transforms: ["split-steps", "try-catch"] });

test("the example of each reason gives that reason", async () => {
  const examples = Object.entries(splitStepsReasons).map(([code, { example }]) => [`src/${code}.ts`, example]);
  const { outcomes } = await migrated(
    { ...projectFiles(), ...Object.fromEntries(examples) },
    { transforms: ["split-steps"] },
  );
  expect(outcomes).toEqual(
    Object.fromEntries(Object.keys(splitStepsReasons).map((code) => [`src/${code}.ts`, [code]])),
  );
});
