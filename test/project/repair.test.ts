import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import type { FileChange } from "../../src/0-model/migration-report.js";
import { discover } from "../../src/1-discover/discover.js";
import { claimJournalName, journalsIn, releaseJournal } from "../../src/7-write/journal-owner.js";
import { writeJournal } from "../../src/7-write/journal.js";
import { repairEarlierRuns } from "../../src/7-write/repair.js";
import { writeMigration } from "../../src/7-write/write-migration.js";
import { Transaction } from "../../src/7-write/write.js";
import { migrate } from "../../src/index.js";
import { sandbox, snapshot, writeFiles } from "./sandbox.js";

const [old, migrated] = ["return parse(text);\n", "return unwrap(parse(text));\n"];
const originals = { "src/a.ts": old, "src/b.ts": old };
const finished = { "lib/result.ts": "runtime", "src/a.ts": migrated, "src/b.ts": migrated };
const changes = Object.entries(finished).map(([file, text]): FileChange => ({
  file,
  before: file in originals ? { text: old, bytes: Buffer.from(old) } : undefined,
  after: { text, bytes: Buffer.from(text) },
}));

/** What a run leaves that is killed after so many steps: three to stage the files, and three to rename them. */
function killedAfter(steps: number): { cwd: string; journal: string } {
  const cwd = sandbox(originals);
  const [transaction, journal] = [new Transaction(cwd, changes), `${cwd}/${claimJournalName()}`];
  fs.mkdirSync(journal);
  writeJournal(journal, transaction);
  const remaining = transaction.steps();
  for (let step = 0; step < steps; step++) remaining.next();
  releaseJournal(journal);
  return { cwd, journal };
}

const repair = (cwd: string): string => repairEarlierRuns(discover({ cwd }), false).join();

afterEach(() => vi.restoreAllMocks());

test.for([0, 1, 2, 3, 4, 5])("a run killed after step %i is undone", (steps) => {
  const { cwd } = killedAfter(steps);
  expect(repair(cwd)).toContain(steps > 3 ? "was undone" : "had changed no file");
  expect(snapshot(cwd)).toEqual(originals);
  expect(fs.readdirSync(cwd)).toEqual(["src"]);
});

test("a run killed after its last rename stands", () => {
  const { cwd } = killedAfter(6);
  expect(repair(cwd)).toContain("had written every file");
  expect(snapshot(cwd)).toEqual(finished);
});

test.for([
  { file: "src/a.ts", base: migrated, rest: finished },
  { file: "src/b.ts", base: old, rest: originals },
])("an edit to $file stays, and the other files follow it", ({ file, base, rest }) => {
  const { cwd } = killedAfter(5);
  writeFiles(cwd, { [file]: `${base}// mine\n` });
  expect(repair(cwd)).toContain(`were kept: ${file}.`);
  expect(snapshot(cwd)).toEqual({ ...rest, [file]: `${base}// mine\n` });
});

test("edits on both sides are left for the user", () => {
  const { cwd } = killedAfter(5);
  const edits = { "src/a.ts": `${migrated}// mine\n`, "src/b.ts": `${old}// mine\n` };
  writeFiles(cwd, edits);
  expect(() => repair(cwd)).toThrow("had migrated (src/a.ts) and in files that it had not (src/b.ts)");
  expect(snapshot(cwd)).toMatchObject({ ...finished, ...edits });
});

test("a journal is found from a folder below it, and after the project has moved", () => {
  const moved = `${sandbox()}/moved`;
  fs.renameSync(killedAfter(5).cwd, moved);
  expect(repair(`${moved}/src`)).toContain("was undone");
  expect(snapshot(moved)).toEqual(originals);
});

test.for([
  ['"version":1', '"version":2', "another version"],
  ['"files":', '"lost":', "it is damaged"],
  ["src/a.ts", "../a.ts", "../a.ts leads out of the project"],
] as const)("a journal with %s changed to %s is not acted on", ([from, to, message]) => {
  const { cwd, journal } = killedAfter(5);
  writeFiles(journal, { "journal.json": fs.readFileSync(`${journal}/journal.json`, "utf8").replace(from, to) });
  expect(() => repair(cwd)).toThrow(message);
  expect(snapshot(cwd)["src/a.ts"]).toBe(migrated);
});

test("a repair follows no symlink out of the project", () => {
  const [{ cwd }, outside] = [killedAfter(5), sandbox()];
  fs.renameSync(`${cwd}/lib`, `${outside}/lib`);
  fs.symlinkSync(`${outside}/lib`, `${cwd}/lib`);
  expect(() => repair(cwd)).toThrow("leads out of the project");
  expect(snapshot(outside)).toEqual({ "lib/result.ts": "runtime" });
});

test("a run that is refused afterwards still tells of the repair", async () => {
  const { cwd } = killedAfter(5);
  await expect(migrate({ cwd, project: "missing.json" })).rejects.toThrow(/was undone.*\n.*missing\.json/);
});

test("when putting back fails too, the runtime stays and the next run repairs", async () => {
  const cwd = sandbox(originals);
  const rename = fs.renameSync;
  let isDiskGone = false;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if ((isDiskGone ||= String(to).endsWith("b.ts"))) throw new Error("the disk is gone");
    rename(from, to);
  });
  expect(await writeMigration(discover({ cwd }), changes)).toEqual([
    { file: "src/b.ts", message: "Cannot be written: the disk is gone." },
    { file: "src/a.ts", message: "Was migrated and cannot be put back: the disk is gone." },
  ]);
  expect(snapshot(cwd)).toMatchObject({ ...finished, "src/b.ts": old });
  vi.restoreAllMocks();
  expect(repair(cwd)).toContain("was undone");
  expect(snapshot(cwd)).toEqual(originals);
});

test("a full disk leaves nothing behind", async () => {
  const cwd = sandbox(originals);
  const write = fs.writeFileSync;
  vi.spyOn(fs, "writeFileSync").mockImplementation((file, ...rest) => {
    if (!/src.\.try2result/.test(String(file))) return write(file, ...rest);
    write(file, "half");
    throw new Error("no space left");
  });
  expect(await writeMigration(discover({ cwd }), changes)).toMatchObject([{ file: "src/a.ts" }]);
  expect(snapshot(cwd)).toEqual(originals);
  expect(fs.readdirSync(cwd)).toEqual(["src"]);
});

test("a read-only file stops the whole migration", async () => {
  const cwd = sandbox(originals);
  fs.chmodSync(`${cwd}/src/b.ts`, 0o444);
  expect(await writeMigration(discover({ cwd }), changes)).toEqual([
    { file: "src/b.ts", message: expect.stringContaining("read-only") },
  ]);
  expect(snapshot(cwd)).toEqual(originals);
});

test("of two runs that start writing together, one lands", async () => {
  const cwd = sandbox(originals);
  const discovery = discover({ cwd });
  const runs = await Promise.allSettled([writeMigration(discovery, changes), writeMigration(discovery, changes)]);
  expect(runs.filter((run) => run.status === "fulfilled" && run.value.length === 0)).toHaveLength(1);
  expect(snapshot(cwd)).toEqual(finished);
  expect(journalsIn(cwd)).toEqual([]);
});
