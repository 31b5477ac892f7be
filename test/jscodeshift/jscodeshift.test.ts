import path from "node:path";
import { expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { migrate } from "../../src/index.js";
import { convertible, node, project } from "../cli/run.js";
import { sandbox, snapshot } from "../project/sandbox.js";
import { jscodeshift } from "./run.js";

const untyped = convertible.replace(/: \w+/g, "");

test("writes what migrate writes, whatever the parser, and reports what it leaves", async () => {
  const files = project({
    "try2result.config.json": JSON.stringify({ ignore: ["*.gen.ts"], runtime: "src/lib/outcome" }),
    "src/a.ts": convertible,
    "src/windows.ts": `\uFEFF${convertible.replaceAll("\n", "\r\n")}`,
    "src/a.gen.ts": convertible,
    "src/ignored.ts": reasons.ignored.example,
    "src/plain.ts": "export const one = 1;\n",
    "src/yields.ts": reasons.yields.example,
    "src/node_modules/dependency/index.js": untyped,
  });
  const [root, reference] = [sandbox(files), sandbox(files)];
  const { status, output } = jscodeshift(root, ["--parser=flow", "--run-in-band", "src"]);
  await migrate({ cwd: reference, transforms: ["try-catch"] });
  expect(status, output).toBe(0);
  // The first batch gives the runtime its line endings, and timing decides which files are in that one.
  const runtime = "src/lib/outcome.ts";
  const written = snapshot(root);
  expect({ ...written, [runtime]: written[runtime].replaceAll("\r\n", "\n") }).toEqual(snapshot(reference));
  expect(written["src/windows.ts"]).toMatch(/^\xef\xbb\xbfimport .*lib\/outcome.js";\r\n/);
  expect(output).toContain("src/ignored.ts 3:3 left alone (ignored)");
  expect(output).toMatch(/src\/yields.ts \d+:\d+ left alone \(yields\)/);
});

test("--dry --print shows the result and writes nothing", () => {
  const root = sandbox(project());
  const before = snapshot(root);
  const { output } = jscodeshift(root, ["--dry", "--print", "--run-in-band", "src"]);
  expect(output).toContain('import { tryCatch } from "./result.js";');
  expect(output).toContain("Would create the runtime, src/result.ts.");
  expect(snapshot(root)).toEqual(before);
});

test("--runtime wins over the config", () => {
  const root = sandbox({ ...project(), "try2result.config.json": '{ "runtime": "src/config.ts" }' });
  jscodeshift(root, ["--no-babel", "--runtime=src/flag.ts", "--target=try2result", "src"]);
  expect(snapshot(root)["src/a.ts"]).toContain('from "./flag.js"');
});

test("several workers end up with one runtime for each module system", () => {
  const names = Array.from({ length: 12 }, (_, index) => `src/m${index}.${index % 2 ? "cjs" : "js"}`);
  const commonJs = `${untyped.replace("export ", "")}module.exports = { parse };\n`;
  const root = sandbox({
    "package.json": '{ "type": "module" }',
    ...Object.fromEntries(names.map((name) => [name, name.endsWith(".cjs") ? commonJs : untyped])),
    "main.js": `for (const name of ${JSON.stringify(names)}) console.log((await import("./" + name)).parse("{"));`,
  });
  // jscodeshift starts one worker less than there are cores, which would leave a small machine with no race.
  const cores = path.join(sandbox({ "cores.cjs": 'require("os").cpus = () => Array(4).fill({});' }), "cores.cjs");
  const { output } = jscodeshift(root, ["src"], { NODE_OPTIONS: `--require ${JSON.stringify(cores)}` });
  expect(output).toContain("Spawning 3 workers");
  expect(output).toContain("12 ok");
  const created = Object.keys(snapshot(root)).filter((name) => name.includes("result"));
  expect(created.sort()).toEqual(["result.cjs", "result.js"]);
  expect(node(root, "main.js").stdout).toBe("null\n".repeat(12));
});

test("a file that does not parse, or is not UTF-8, stays and does not stop the others", () => {
  const latin1 = Buffer.from(`// caf\xe9\n${convertible}`, "latin1");
  const root = sandbox(project({ "src/a.ts": convertible, "src/broken.ts": "try { catch", "src/latin1.ts": latin1 }));
  const { status, output } = jscodeshift(root, ["src"]);
  expect(status).toBe(1);
  expect(output).toMatch(/src\/broken.ts .*Cannot be parsed: line 1/);
  expect(output).toMatch(/src\/latin1.ts .*not UTF-8/);
  expect(snapshot(root)).toMatchObject({
    "src/a.ts": expect.stringContaining("tryCatch("),
    "src/latin1.ts": latin1.toString("latin1"),
  });
});

test.for([
  ["--target=other", 'Unknown target "other"'],
  ["--runtime=1", "--runtime needs one value"],
] as const)("%s gets a message without a stack", ([flag, message]) => {
  const { status, output } = jscodeshift(sandbox(project()), ["src", flag]);
  expect(status).toBe(1);
  expect(output).toContain(message);
  expect(output).not.toMatch(/^\s+at /m);
});
