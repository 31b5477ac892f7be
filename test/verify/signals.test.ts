import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { claimJournalName, journalsIn, liveOwnerOf, releaseJournal } from "../../src/7-write/journal-owner.js";
import { migrate } from "../../src/index.js";
import { bin, env } from "../cli/run.js";
import { git, repository, sandbox, snapshot, writeFiles } from "../project/sandbox.js";
import { command, hangingProcess, hasEnded, parser, parsers, sourcesOf, until } from "./support.js";

const files = parsers(2);

/** Starts the CLI, and waits until the given run of its command hangs. */
async function hangingIn(run: number, cwd: string) {
  const check = command(`if (run === ${run}) hang()`);
  const child = spawn(process.execPath, [bin, "migrate", "--verify", check.verify], { cwd, env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const grandchild = await hangingProcess(check);
  return async (signal: NodeJS.Signals) => {
    child.kill(signal);
    expect(await once(child, "close")).toEqual([null, signal]);
    await until(() => hasEnded(grandchild));
    return stderr;
  };
}

test.for([
  ["SIGINT", 1],
  ["SIGINT", 2],
  ["SIGTERM", 2],
] as const)("%s in run %i ends the command, and puts every file back", async ([signal, run]) => {
  const cwd = sandbox(files);
  const stop = await hangingIn(run, cwd);
  expect(await stop(signal)).toMatch(/error: Interrupted\. Every file is as it was before\.\n$/);
  expect(snapshot(cwd)).toEqual(files);
});

test("a kill ends the command too, and the next run takes back what was not verified", async () => {
  const cwd = repository(files);
  const stop = await hangingIn(2, cwd);
  await expect(migrate({ cwd })).rejects.toThrow("is writing");
  await stop("SIGKILL");
  expect(Object.values(sourcesOf(cwd))).toEqual(Array(3).fill(expect.stringContaining("tryCatch")));
  expect((await migrate({ cwd, dryRun: true })).notices.join()).toContain("rewrites that were not verified");

  writeFiles(cwd, { "src/f1.ts": `${sourcesOf(cwd)["f1.ts"]}// mine\n` });
  const { notices } = await migrate({ cwd, transforms: ["promise-catch"] });
  expect(notices).toEqual([
    "An earlier run was stopped while verifying. What it had written was undone: src/f1.ts, src/f0.ts, " +
      "src/result.ts. Edits made meanwhile were kept: src/f1.ts.",
  ]);
  expect(snapshot(cwd)).toEqual({ ...files, "src/f1.ts": `${parser("f1")}// mine\n` });
});

test("rewrites that are committed after a kill stay, with the work that followed", async () => {
  const cwd = repository(files);
  const stop = await hangingIn(2, cwd);
  await stop("SIGKILL");
  git(cwd, ["commit", "-am", "Migrate"]);
  for (const name of ["f0", "f1"]) fs.appendFileSync(`${cwd}/src/${name}.ts`, "// mine\n");
  const mine = sourcesOf(cwd);
  const { notices } = await migrate({ cwd });
  expect(notices).toEqual([expect.stringMatching(/have been committed since.*NOT verified/)]);
  expect([sourcesOf(cwd), journalsIn(cwd)]).toEqual([mine, []]);
});

function runWith(fault: string, cwd: string) {
  const faults = new URL("../project/faults.mjs", import.meta.url).href;
  const args = ["--import", faults, bin, "migrate", "--verify", command("failIf(run > 1)").verify];
  return spawnSync(process.execPath, args, { cwd, env: { ...env, FAULT: fault }, encoding: "utf8" });
}

test.for([
  ["planning", "readFileSync core.ts", /no file holds a rewrite now\nfault\n$/],
  ["writing", "renameSync f1.ts", /Interrupted\. Every file is as it was before\.\n$/],
  ["taking back", "unlinkSync result.ts", /Interrupted\. Every file is as it was before\.\n$/],
] as const)("after Ctrl-C while %s, the last line says that nothing is changed", ([, call, lastWords]) => {
  const cwd = sandbox(files);
  const { signal, stderr } = runWith(`${call} SIGINT`, cwd);
  expect([signal, stderr]).toEqual(["SIGINT", expect.stringMatching(lastWords)]);
  expect(snapshot(cwd)).toEqual(files);
});

test.for([
  ["writing", "renameSync f1.ts"],
  ["taking back", "unlinkSync result.ts"],
] as const)("a kill while %s is repaired", async ([, call]) => {
  const cwd = sandbox(files);
  expect(runWith(`${call} SIGKILL`, cwd).signal).toBe("SIGKILL");
  const { notices } = await migrate({ cwd, transforms: ["promise-catch"] });
  expect(notices.join()).toContain("stopped while verifying. What it had written was undone");
  expect(snapshot(cwd)).toEqual(files);
});

test.for([
  [1, "journal.json", "It had written every file.", "export const a = 2;\n"],
  [2, "trial", "What it had written was undone", "export const a = 1;\n"],
] as const)("a stored journal of version %i is opened", async ([version, name, notice, text]) => {
  const stored = `{"version":${version},"files":[{"file":"a.js","temporary":".try2result-0123456789ab.tmp","before":"ZXhwb3J0IGNvbnN0IGEgPSAxOwo=","after":"ZXhwb3J0IGNvbnN0IGEgPSAyOwo="}],"newFolders":[]}`;
  const cwd = sandbox({ "a.js": "export const a = 2;\n", [`.try2result-journal-00000000-1-1-000000/${name}`]: stored });
  expect((await migrate({ cwd })).notices.join()).toContain(notice);
  expect(snapshot(cwd)).toEqual({ "a.js": text });
});

test("an old journal counts as in use while it shows signs of life", () => {
  const name = claimJournalName();
  releaseJournal(name);
  const folder = `${sandbox()}/${name.replace(/-\d+-\d+-(?=\w+$)/, `-${process.ppid}-1-`)}`;
  fs.mkdirSync(folder);
  expect(liveOwnerOf(folder)).toBeUndefined();
  writeFiles(folder, { alive: "" });
  expect(liveOwnerOf(folder)).toBe(process.ppid);
});
