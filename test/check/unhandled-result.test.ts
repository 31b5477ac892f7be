import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { readCases } from "../support/cases.js";
import { projectFiles } from "../support/project.js";
import { checked, markedLines, places } from "./support.js";

const rules = ["unhandled-result"];
const runtime = (name: string) => fs.readFileSync(path.join(packageRoot, "src/runtime", name), "utf8");

const sample = `import { err, ok, tryCatch, tryCatch as guard, tryCatchAsync, tryResult, unwrap } from "./result.js";
import * as R from "./result.js";
const save = (a = 0) => (a ? ok(1) : err("no"));
function byHand(a = 0) { if (a) return { ok: true, value: 1 }; return { ok: false, error: "no" }; }
async function load() { return save(); }
const store = { save, load, respond: () => ({ ok: Math.random() > 0, status: 200 }) };
save(); // !!
byHand(); // !!
err("forgot to return"); // !!
load(); // !!
await load(); // !!
store?.save(); // !!
store && (save()); // !!
store ? save() : 0; // !!
tryCatch(() => 1); // !!
void tryCatch(async () => 1); // !!
void tryCatch(load); // !!
void guard(store.load); // !!
void R.tryCatch(async function () {}); // !!
void tryResult(load); // !!
void tryCatch(() => load());
void tryCatch(async function* () {});
void (await tryCatchAsync(load));
unwrap(save());
store.respond();
save().ok || console.log("failed");
let kept;
kept = save();
`;

test.for([
  ["ts", { ...projectFiles(), "src/result.ts": runtime("core.ts") }],
  ["js", { "package.json": '{ "type": "module" }', "src/result.js": runtime("core.mjs") }],
] as const)("finds dropped Results and async thunks in .%s", async ([extension, files]) => {
  const report = await checked({ ...files, [`src/a.${extension}`]: sample }, { rules });
  expect(report.errors).toEqual([]);
  expect(report.findings.map(({ line }) => line)).toEqual(markedLines(sample));
});

test("knows the Results of neverthrow", async () => {
  const text = `import { ok, okAsync, type Result } from "neverthrow";
declare function save(): Result<number, Error>;
save(); // !!
okAsync(1); // !!
await okAsync(1); // !!
ok(1).match(() => {}, () => {});
`;
  const cwd = sandbox({ ...projectFiles(), "src/a.ts": text });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(cwd, "node_modules"), "junction");
  expect((await check({ cwd, rules })).findings.map(({ line }) => line)).toEqual(markedLines(text));
});

test("reports any file that cannot be parsed, since any may hold a finding", async () => {
  const { errors } = await checked({ ...projectFiles(), "src/a.ts": "save(" }, { rules });
  expect(errors.map(({ file }) => file)).toEqual(["src/a.ts"]);
});

test.for(["try-catch", "throw-to-result"])("passes what %s writes", async (folder) => {
  const files = readCases(path.join(packageRoot, "fixtures", folder)).flatMap((each) => each.files);
  const expected = Object.fromEntries(files.map(({ file, expectedPath }) => [file, fs.readFileSync(expectedPath)]));
  // The control shows that the runtime's types are in sight.
  const control = 'import { ok } from "./result.js";\nok(1);';
  const report = await checked(
    { ...projectFiles(), ...expected, "src/result.ts": runtime("core.ts"), "src/control.ts": control },
    { rules },
  );
  expect(report.errors).toEqual([]);
  expect(places(report)).toEqual(["src/control.ts:2:1 unhandled-result"]);
});
