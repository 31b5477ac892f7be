import fs from "node:fs";
import { expect, test } from "vitest";
import { discover } from "../../src/1-discover/discover.js";
import { repairEarlierRuns } from "../../src/7-write/repair.js";
import { packageRoot } from "../cli/run.js";
import { sandbox, snapshot } from "./sandbox.js";

// Version 0.1.0 wrote this, and was killed with src/result.js and src/a.js in place and src/b.js still to come.
const stored = fs.readFileSync(`${packageRoot}/fixtures/format-1/journal.json.txt`, "utf8");
const records: { file: string; temporary: string; before?: string; after: string }[] = JSON.parse(stored).files;

function textsAt(side: "before" | "after"): Record<string, string> {
  return Object.fromEntries(
    records.filter((record) => record[side]).map((record) => [record.file, atob(record[side]!)]),
  );
}

const [before, after] = [textsAt("before"), textsAt("after")];
const halfway = { ...after, ...before, "src/a.js": after["src/a.js"]! };
const staged = { [`src/${records.at(-1)!.temporary}`]: after["src/b.js"]! };
const [editedA, editedB] = [
  { "src/a.js": `${after["src/a.js"]}// mine\n` },
  { "src/b.js": `${before["src/b.js"]}// mine\n` },
];

test.for([
  ["as it was left", { ...halfway, ...staged }, "was undone", before],
  ["with every file written", after, "had written every file", after],
  ["with an edit to a migrated file", { ...halfway, ...staged, ...editedA }, "was finished", { ...after, ...editedA }],
  ["with an edit to another", { ...halfway, ...staged, ...editedB }, "was undone", { ...before, ...editedB }],
] as const)("a journal of the first release repairs its project %s", ([, files, words, expected]) => {
  const cwd = sandbox({ ...files, ".try2result-journal-00000000-1-1-000000/journal.json": stored });
  expect(repairEarlierRuns(discover({ cwd }), false).join()).toContain(words);
  expect(snapshot(cwd)).toEqual(expected);
});
