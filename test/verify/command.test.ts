import fs from "node:fs";
import { expect, test } from "vitest";
import { textReport } from "../../src/6-report/text.js";
import { limitAfter } from "../../src/engine/verify-command/trials.js";
import { migrate, type MigrateOptions } from "../../src/index.js";
import { cli, packageRoot, project } from "../cli/run.js";
import { repository, sandbox, snapshot, writeFiles } from "../project/sandbox.js";
import { command, hangingProcess, hasEnded, parser, parsers, sourcesOf, takenBack, until } from "./support.js";

test("a failure before any change is exit 2, with the output on stderr and nothing written", () => {
  const cwd = sandbox(parsers(1));
  const { verify } = command("console.log('\\x1b[31mout\\x1b[0m'); console.error('err'); process.exitCode = 3");
  const { status, stdout, stderr } = cli(cwd, "migrate", "--verify", verify);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(
    /exited with 3 before any change\. Nothing was written\.\nIts output:\n(out\nerr|err\nout)\n$/,
  );
  expect(snapshot(cwd)).toEqual(parsers(1));
});

test("progress goes to stderr, and stdout stays JSON whatever the command prints", () => {
  const { verify } = command("console.log('noise'); failIf(isRewritten(1))");
  const { status, stdout, stderr } = cli(sandbox(parsers(2)), "migrate", "--verify", verify, "--format", "json");
  const report = JSON.parse(stdout);
  expect([status, takenBack(report), report.verification.command]).toEqual([0, ["src/f1.ts"], verify]);
  expect(stderr).toMatch(/^verify: run 2, with 2 of 2 rewrites \(limit \d{2,3} s\)\nverify: run 2 exited with 1 /m);
  expect(stderr).not.toContain("noise");
});

test("the text report says what was verified, and --quiet prints no progress", () => {
  const { verify } = command("failIf(isRewritten(1))");
  const { stdout, stderr } = cli(sandbox(parsers(2)), "migrate", "--verify", verify, "--verify-timeout", "600", "-q");
  expect(stdout).toContain("src/f1.ts:2:3  The command exited with 1 with this rewrite");
  expect(stdout).toMatch(/^Verified: .* passed on the files as they are now \(\d runs, 1 site taken back\)\.$/m);
  expect(stderr).toBe("");
});

test("the text report shows the end of what failed, as text", async () => {
  const { verify } = command("failIf(isRewritten(0), 'first\\n' + 'dot\\n'.repeat(40) + 'expected \\b1')");
  const report = await migrate({ cwd: sandbox(parsers(1)), verify });
  expect(textReport(report, { colour: false, quiet: false })).toContain(
    `output with:  src/f0.ts:2:3\n${"  | dot\n".repeat(29)}  | expected \\x081\n`,
  );
});

test.for<[MigrateOptions, string | RegExp]>([
  [{ verify: " " }, "--verify needs a command"],
  [{ verify: "true", dryRun: true }, "--dry-run writes nothing"],
  [{ verifyTimeout: 5 }, "needs --verify"],
  [{ verify: "true", verifyTimeout: NaN }, "seconds above 0"],
  [{ verify: "true", verifyTimeout: 0 }, "seconds above 0"],
  [{ verify: "try2result-no-such-command" }, /exited with 127 before any change[^]*not found/],
  [{ verify: "kill -s KILL $$" }, "was ended by SIGKILL before any change"],
])("%j is refused", async ([options, message]) => {
  const cwd = sandbox(parsers(1));
  await expect(migrate({ cwd, ...options })).rejects.toThrow(message);
  expect(snapshot(cwd)).toEqual(parsers(1));
});

test("with nothing to migrate, the command is not run", async () => {
  const [cwd, { verify, runs }] = [sandbox(project({ "src/a.ts": "export const a = 1;\n" })), command()];
  const { notices, verification } = await migrate({ cwd, verify });
  expect([runs(), verification, notices.join()]).toEqual([[], undefined, expect.stringContaining("was not run")]);
});

test("uncommitted work stops it before the first run, and with --allow-dirty outlives the search", async () => {
  const [cwd, { verify, runs }] = [repository(parsers(2)), command("failIf(isRewritten(1))")];
  const mine = `${parser("f1")}// mine\n`;
  writeFiles(cwd, { "src/f1.ts": mine });
  await expect(migrate({ cwd, verify })).rejects.toThrow("uncommitted changes");
  expect(runs()).toEqual([]);
  expect(takenBack(await migrate({ cwd, verify, allowDirty: true }))).toEqual(["src/f1.ts"]);
  expect(sourcesOf(cwd)["f1.ts"]).toBe(mine);
});

test("a read-only file is reported before the first run", async () => {
  const [cwd, { verify, runs }] = [sandbox(parsers(1)), command()];
  fs.chmodSync(`${cwd}/src/f0.ts`, 0o444);
  const { errors, written } = await migrate({ cwd, verify });
  expect([errors[0]?.file, written, runs()]).toEqual(["src/f0.ts", false, []]);
});

test("a command that reads its input finds it empty", async () => {
  const { verify } = command("failIf(fs.readFileSync(0).length > 0)");
  expect((await migrate({ cwd: sandbox(parsers(1)), verify })).written).toBe(true);
});

test("of a huge output, the start and the end are kept", async () => {
  const { verify } = command("console.log('first\\n' + 'x'.repeat(1e8)); failIf(true, 'last')");
  const { message } = await migrate({ cwd: sandbox(parsers(1)), verify }).catch((error) => error);
  expect(message).toMatch(/Its output:\nfirst\nx+\n\[\d{8} bytes left out\]\nx+\nlast$/);
  expect(message.length).toBeLessThan(70_000);
});

test("a hang is a failure, and ends even a grandchild that ignores SIGTERM", async () => {
  const check = command(`if (isRewritten(1)) hang("process.on('SIGTERM', () => {})")`);
  const report = await migrate({ cwd: sandbox(parsers(2)), verify: check.verify, verifyTimeout: 5 });
  expect(report.sites).toMatchObject([{ status: "converted" }, { message: expect.stringContaining("within 5 s") }]);
  expect(report.notices).toEqual([expect.stringContaining("a higher --verify-timeout")]);
  const pid = await hangingProcess(check);
  await until(() => hasEnded(pid));
});

test("a hang before any change names the flag", async () => {
  const options = { cwd: sandbox(parsers(1)), verify: "sleep 600", verifyTimeout: 0.2 };
  await expect(migrate(options)).rejects.toThrow(/did not end within 0.2 s before any change.*--verify-timeout/);
});

test("the limit follows from the first run", () => {
  expect([0.1, 100].map(limitAfter)).toEqual([31, 330]);
});

test("what a command leaves running is ended, and not waited for", async () => {
  const { folder } = command();
  const { written } = await migrate({ cwd: sandbox(parsers(1)), verify: `sleep 600 & echo $! > "${folder}/pid"` });
  expect(written).toBe(true);
  await until(() => hasEnded(Number(fs.readFileSync(`${folder}/pid`, "utf8"))));
});

test("the journal is nothing that a formatter looks at", async () => {
  const cwd = sandbox({ ...parsers(1), ".prettierignore": "src\n/*.json\n" });
  const verify = `"${process.execPath}" "${packageRoot}/node_modules/prettier/bin/prettier.cjs" --check .`;
  expect((await migrate({ cwd, verify })).verification).toMatchObject({ runs: 2, failures: [] });
});
