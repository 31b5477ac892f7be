import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "./cli/run.js";
import { sandbox, type Files } from "./project/sandbox.js";

function cruise(files: Files) {
  const bin = path.join(packageRoot, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const args = [bin, "--config", path.join(packageRoot, ".dependency-cruiser.cjs"), "src"];
  return spawnSync(process.execPath, args, { cwd: sandbox(files), encoding: "utf8" });
}

const typeFrom = (file: string) => `import type { A as B } from "${file}";\nexport type A = B[];\n`;
const plain = "export type A = string;\n";

test.for<[string, Files]>([
  ["circle", { "src/2-load/a.ts": typeFrom("./b.js"), "src/2-load/b.ts": typeFrom("./a.js") }],
  ["against-the-direction", { "src/2-load/a.ts": typeFrom("../4-plan/b.js"), "src/4-plan/b.ts": plain }],
  ["against-the-direction", { "src/check/a.ts": 'import("../toolkit/b.js");', "src/toolkit/b.ts": plain }],
  ["in-no-layer", { "src/misc/a.ts": typeFrom("../0-base/b.js"), "src/0-base/b.ts": plain }],
])("the lint step fails on %s", ([rule, files]) => {
  const { status, stdout } = cruise(files);
  expect(stdout).toContain(rule);
  expect(status).not.toBe(0);
});

test("the lint step allows an import of a lower layer", () => {
  expect(cruise({ "src/4-plan/a.ts": typeFrom("../2-load/b.js"), "src/2-load/b.ts": plain }).status).toBe(0);
});

test("no folder of the source holds more than 20 files", () => {
  const folders = ["src", "transforms"]
    .flatMap((top) => fs.readdirSync(path.join(packageRoot, top), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => entry.parentPath);
  expect([...new Set(folders)].filter((folder) => folders.filter((each) => each === folder).length > 20)).toEqual([]);
});
