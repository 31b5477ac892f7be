import { expect, test } from "vitest";
import { batchesOf, checkBatch, describeFault } from "./harness/batch.js";
import { realMigration, transformsFor } from "./harness/real-migration.js";
import { ownTransforms } from "./program.js";

const PROGRAMS_PER_BATCH = 16;

// Each dialect has two batches: one for the transform alone, one with the default transforms after it.
const batches = (["steps", "chains"] as const).flatMap((kind) =>
  batchesOf(0, PROGRAMS_PER_BATCH * 6, PROGRAMS_PER_BATCH, kind).map((batch) => ({
    ...batch,
    transforms: transformsFor(batch),
  })),
);

test.for(batches)(
  "generated $dialect $kind keep their behaviour, types and comments under $transforms",
  async ({ transforms, ...batch }) => {
    const { sites, faults } = await checkBatch(batch, realMigration(transforms));

    // `npm run fuzz -- --kind KIND --seed N --count 1` keeps the files of a failing seed.
    expect(faults.map(describeFault)).toEqual([]);
    const converted = sites.filter(
      (site) => site.transform === ownTransforms[batch.kind] && site.status === "converted",
    );
    expect(converted.length).toBeGreaterThan(PROGRAMS_PER_BATCH / 4);
  },
);
