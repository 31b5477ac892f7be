import { expect, test } from "vitest";
import { batchesOf, checkBatch, describeFault } from "../harness/batch.js";
import { realMigration } from "../harness/real-migration.js";

const PROGRAMS_PER_BATCH = 16;

test.for(batchesOf(0, PROGRAMS_PER_BATCH * 3, PROGRAMS_PER_BATCH, "tasks"))(
  "generated $dialect tasks are interrupted only where they were",
  async (batch) => {
    const { sites, faults } = await checkBatch(batch, realMigration(["split-steps", "try-catch"]));

    expect(faults.map(describeFault)).toEqual([]);
    expect(sites.filter(({ status }) => status === "converted").length).toBeGreaterThan(PROGRAMS_PER_BATCH / 2);
    expect(sites.some((site) => site.status === "skipped" && site.reason === "adds-a-pause")).toBe(true);
  },
);
