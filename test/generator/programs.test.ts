import { expect, test } from "vitest";
import { batchesOf, checkBatch, describeFault } from "./harness/batch.js";
import { realMigration } from "./harness/real-migration.js";

const PROGRAMS_PER_DIALECT = 100;

test.for(batchesOf(1, PROGRAMS_PER_DIALECT * 3, PROGRAMS_PER_DIALECT, "blocks"))(
  "generated $dialect programs keep their behaviour, types and comments",
  async (batch) => {
    const { sites, faults } = await checkBatch(batch, realMigration());

    // `npm run fuzz -- --kind blocks --seed N --count 1` keeps the files of a failing seed.
    expect(faults.map(describeFault)).toEqual([]);
    const tries = sites.filter((site) => site.transform === "try-catch");
    const converted = tries.filter((site) => site.status === "converted");
    expect(converted.length).toBeGreaterThan(PROGRAMS_PER_DIALECT);
    expect(converted.length / tries.length).toBeGreaterThan(0.6);
  },
);
