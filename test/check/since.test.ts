import path from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { git, repository, writeFiles } from "../project/sandbox.js";
import { checked, tryCatch } from "./support.js";

test("checks what changed since the merge base, committed or not", async () => {
  const names = ["old", "theirs", "committed", "edited", "deleted"];
  const cwd = repository(Object.fromEntries(names.map((name) => [`app/${name}.ts`, tryCatch])));
  git(cwd, ["checkout", "-b", "trunk"]);
  writeFiles(cwd, { "app/theirs.ts": "" });
  git(cwd, ["commit", "-am", "Theirs"]);
  git(cwd, ["checkout", "-b", "topic", "HEAD~"]);
  writeFiles(cwd, { "app/committed.ts": `;${tryCatch}`, 'app/-é "a"\n.ts': tryCatch });
  git(cwd, ["rm", "app/deleted.ts"]);
  git(cwd, ["add", "."]);
  git(cwd, ["commit", "-m", "Ours"]);
  writeFiles(cwd, { "app/edited.ts": `;${tryCatch}`, "app/new/untracked.ts": tryCatch, "outside.ts": tryCatch });

  const { findings } = await check({ cwd: path.join(cwd, "app"), since: "trunk" });
  expect(findings.map(({ file }) => file)).toEqual(['-é "a"\n.ts', "committed.ts", "edited.ts", "new/untracked.ts"]);
});

test("no changed file is a pass", async () => {
  const report = await check({ cwd: repository({ "a.ts": tryCatch }), since: "HEAD" });
  expect(report).toMatchObject({ filesChecked: 0, findings: [], errors: [] });
});

test.for(["nowhere", "--all", "", "HEAD:a.ts"])("refuses the ref %j", async (since) => {
  await expect(check({ cwd: repository({ "a.ts": "" }), since })).rejects.toThrow("git knows no commit");
});

test("needs a repository", async () => {
  await expect(checked({ "a.ts": "" }, { since: "HEAD" })).rejects.toThrow("needs a git repository");
});
