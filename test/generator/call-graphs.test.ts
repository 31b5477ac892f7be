import { expect, test } from "vitest";
import { batchesOf, checkBatch, describeFault } from "./harness/batch.js";
import { realMigration } from "./harness/real-migration.js";

const PROGRAMS_PER_DIALECT = 40;

// Alone, the transform meets try statements; after try-catch, it meets the thunks that they became.
const runs = [["throw-to-result"], ["try-catch", "throw-to-result"]].flatMap((transforms) =>
  batchesOf(1, PROGRAMS_PER_DIALECT * 3, PROGRAMS_PER_DIALECT, "calls").map((batch) => ({ ...batch, transforms })),
);

test.for(runs)(
  "generated $dialect call graphs keep their behaviour, types and comments under $transforms",
  async ({ transforms, ...batch }) => {
    const { sites, faults } = await checkBatch(batch, realMigration(transforms));

    // `npm run fuzz -- --kind calls --seed N --count 1` keeps the files of a failing seed.
    expect(faults.map(describeFault)).toEqual([]);
    const functions = sites.filter((site) => site.transform === "throw-to-result" && site.name !== "main");
    const converted = functions.filter((site) => site.status === "converted");
    expect(converted.length).toBeGreaterThan(PROGRAMS_PER_DIALECT);
    expect(converted.length / functions.length).toBeGreaterThan(0.6);
    expect(converted.some(({ calls }) => calls?.passedOn)).toBe(true);
    expect(converted.some(({ calls }) => calls?.unwrapped)).toBe(true);
  },
);
