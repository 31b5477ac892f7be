import { expect, test } from "vitest";
import { batchesOf, checkBatch, describeFault } from "./harness/batch.js";
import { readSources, writeFile } from "./harness/project.js";
import { realMigration } from "./harness/real-migration.js";
import type { Kind } from "./program.js";

const PROGRAMS = 120;
const kinds: Kind[] = ["classes", "shapes", "reflection", "flow"];

test.for(kinds)("generated programs of %s keep their behaviour, types and comments", async (kind) => {
  const converted = new Set<string>();
  for (const batch of batchesOf(1, PROGRAMS, PROGRAMS, kind)) {
    const { sites, faults } = await checkBatch(batch, realMigration());

    // `npm run fuzz -- --kind K --seed N --count 1` keeps the files of a failing seed.
    expect(faults.map(describeFault)).toEqual([]);
    const functions = sites.filter((site) => site.transform === "throw-to-result" && site.status === "converted");
    expect(functions.length, `functions converted in ${batch.dialect}`).toBeGreaterThan(0);
    for (const { file } of functions) converted.add(file);
  }
  expect(converted.size).toBeGreaterThan(PROGRAMS / 5);
});

test.for(kinds)("programs of %s expose an error that is returned to a caller who expects a throw", async (kind) => {
  const [batch] = batchesOf(1, 20, 20, kind);
  const { faults } = await checkBatch(batch!, async (root) => {
    for (const [file, text] of readSources(root))
      writeFile(root, file, text.replace(/\bthrow (?=new|odd)/g, "return "));
    return { sites: [], errors: [] };
  });
  expect(faults.filter((fault) => fault.kind === "behaviour").length).toBeGreaterThan(batch!.seeds.length * 0.7);
});
