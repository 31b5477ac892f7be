import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { migrate } from "../../src/index.js";
import { bin, convertible, env, project } from "../cli/run.js";
import { git, repository, sandbox, snapshot } from "./sandbox.js";

const files = project({ "src/a.ts": convertible, "src/b.ts": convertible, "src/c.ts": convertible });
const runtime = "src/new/folder/result.ts";
const args = ["--import", new URL("faults.mjs", import.meta.url).href, bin, "migrate", "--runtime", runtime];

function runWith(fault: string, cwd: string) {
  return spawnSync(process.execPath, args, { cwd, env: { ...env, FAULT: fault }, encoding: "utf8" });
}

test.for([
  ["SIGINT", "renameSync b.ts"],
  ["SIGTERM", "renameSync c.ts"],
  ["SIGHUP", "writeFileSync .tmp"],
])("%s during %s puts everything back, and still ends the process", ([signal, call]) => {
  const cwd = sandbox(files);
  const before = snapshot(cwd);
  const run = runWith(`${call} ${signal}`, cwd);
  expect(run.signal).toBe(signal);
  expect(run.stderr).toBe("fault\nerror: Interrupted. Every file is as it was before.\n");
  expect(snapshot(cwd)).toEqual(before);
  expect(fs.existsSync(`${cwd}/src/new`)).toBe(false);
});

test("Ctrl-C during planning ends the process on the spot", () => {
  const cwd = sandbox(files);
  const before = snapshot(cwd);
  const { signal, stdout, stderr } = runWith("readFileSync core.ts SIGINT", cwd);
  expect({ signal, stdout, stderr }).toEqual({ signal: "SIGINT", stdout: "", stderr: "fault\n" });
  expect(snapshot(cwd)).toEqual(before);
});

test("after a hard kill a dry run tells, and a run repairs before it looks for uncommitted changes", async () => {
  const [cwd, untroubled] = [repository(files), sandbox(files)];
  await migrate({ cwd: untroubled, runtime });
  expect(runWith("renameSync b.ts SIGKILL", cwd).signal).toBe("SIGKILL");
  const halfway = snapshot(cwd);
  expect([halfway["src/a.ts"], halfway["src/b.ts"]]).toEqual([snapshot(untroubled)["src/a.ts"], convertible]);
  expect(git(cwd, ["status", "--porcelain"])).not.toContain("journal");

  expect((await migrate({ cwd, runtime, dryRun: true })).notices.join()).toContain("without --dry-run repairs");
  expect(snapshot(cwd)).toEqual(halfway);

  expect((await migrate({ cwd, runtime })).notices).toContain(
    `An earlier run was stopped while writing. What it had written was undone: src/a.ts, ${runtime}.`,
  );
  expect(snapshot(cwd)).toEqual(snapshot(untroubled));
});

test("a run neither repairs nor joins one that is still writing", async () => {
  const cwd = sandbox(files);
  const first = spawn(process.execPath, args, { cwd, env: { ...env, FAULT: "renameSync b.ts SIGSTOP" } });
  onTestFinished(() => void first.kill("SIGKILL"));
  await once(first.stderr, "data");
  const halfway = snapshot(cwd);
  await expect(migrate({ cwd })).rejects.toThrow(`(process ${first.pid}) is writing`);
  expect(snapshot(cwd)).toEqual(halfway);
  // Again and again, since the child may not have stopped itself yet.
  const waking = setInterval(() => first.kill("SIGCONT"), 20);
  onTestFinished(() => clearInterval(waking));
  expect(await once(first, "exit")).toEqual([0, null]);
  expect(snapshot(cwd)["src/c.ts"]).toContain("tryCatch");
});
