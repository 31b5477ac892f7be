import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { projectFiles } from "../support/project.js";

const source = `export function parse(text = "") {
  try {
    JSON.parse(text);
  } catch {
    console.log("bad");
  }
}
`;

/** Right in all that this file's new code spells, so that only the runtime file shows the mistake. */
const target = {
  name: "neverthrow",
  ok: "{okay}($)",
  err: "{err}($)",
  isOk: "$.isOk()",
  isErr: "$.isErr()",
  value: "$.value",
  error: "$.error",
  type: "{type Result}<$, $2>",
};

function project(file: string, compilerOptions = {}): string {
  const cwd = sandbox({ ...projectFiles(compilerOptions), [file]: source });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(cwd, "node_modules"), "junction");
  return cwd;
}

test.for(["a.ts", "a.js"])("a target that does not fit its library stops the run on %s", async (name) => {
  const cwd = project(`src/${name}`);
  await expect(migrate({ cwd, target })).rejects.toThrow(
    /would not compile[^]*no exported member.*okay[^]*Nothing was/,
  );
  expect(fs.readdirSync(path.join(cwd, "src")).sort()).toEqual([name, "globals.d.ts"]);
  expect(fs.readFileSync(path.join(cwd, "src", name), "utf8")).toBe(source);
});

test("the runtime file is checked under the project's own options", async () => {
  const cwd = project("src/a.ts", { lib: ["es5", "es2015.promise"] });
  const right = { ...target, ok: "{ok}($)" };
  await expect(migrate({ cwd, target: right })).rejects.toThrow(/src\/result\.ts would not compile[^]*Symbol/);
});

test("where a wrong target has every site refused, the report says why", async () => {
  const wrong = { ...target, isErr: "$.failed()", isOk: "$.worked()" };
  const { changes, notices } = await migrate({ cwd: project("src/a.ts"), target: wrong });
  expect([changes, notices]).toEqual([[], [expect.stringContaining("does not fit this version of the library")]]);
});
