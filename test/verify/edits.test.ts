import { expect, test } from "vitest";
import { carryEdit, differOnlyInLayout } from "../../src/7-write/carry-edit.js";
import { migrate } from "../../src/index.js";
import { project } from "../cli/run.js";
import { repository, sandbox, snapshot } from "../project/sandbox.js";
import { command, parser, parsers, sourcesOf, takenBack } from "./support.js";

// To try2result, an edit by the command is the same as one by the user while it runs.
const change = (file: string, to: string): string => `fs.writeFileSync("${file}", ((text) => ${to})(read("${file}")));`;
const originals = { "f0.ts": parser("f0"), "f1.ts": parser("f1") };

test("files that the command creates or changes stay, and are named", async () => {
  const cwd = repository({ ...parsers(2), "notes.txt": "", ".gitignore": "*.tmp\n" });
  const script = ["notes.txt", "report.xml", "cache.tmp"].map((file) => change(file, "text + run")).join("");
  const report = await migrate({ cwd, verify: command(script).verify });
  expect(snapshot(cwd)).toMatchObject({ "notes.txt": "12", "report.xml": "12", "cache.tmp": "12" });
  expect(report.notices).toEqual([expect.stringMatching(/left so: notes\.txt, report\.xml\.$/)]);
});

test("code that the command writes does not count as a caller when planning again", async () => {
  const files = project({
    "src/f0.ts": parser("f0"),
    "src/id.ts": 'export function id(n: number): number {\n  if (n < 0) throw new Error("no");\n  return n;\n}\n',
    "src/main.ts": 'import { id } from "./id.js";\nexport const one = id(1);\n',
  });
  const cwd = sandbox({ ...files, "package.json": '{ "type": "module", "private": true }' });
  const probe = JSON.stringify('import { id } from "./src/id.js"; id(2);');
  const { sites } = await migrate({
    cwd,
    verify: command(`${change("probe.mjs", probe)} failIf(isRewritten(0))`).verify,
  });
  expect(sites).toMatchObject([{ reason: "verify-failed" }, { name: "id", status: "converted" }]);
  expect(sites[1]).not.toHaveProperty("twin");
});

test("an edit during the first run is migrated with the rest", async () => {
  const cwd = repository(parsers(2));
  await migrate({ cwd, verify: command(`if (run === 1) ${change("src/f0.ts", "text + '// mine\\n'")}`).verify });
  expect(sourcesOf(cwd)["f0.ts"]).toMatch(/tryCatch[^]*\/\/ mine\n$/);
});

test("an edit during the last run stays, and the command runs again on it", async () => {
  const [cwd, check] = [sandbox(parsers(2)), command(`if (run === 2) ${change("src/f0.ts", "text + '// mine\\n'")}`)];
  const { notices } = await migrate({ cwd, verify: check.verify });
  expect(sourcesOf(cwd)["f0.ts"]).toMatch(/tryCatch[^]*\/\/ mine\n$/);
  expect([check.runs().length, check.runs().at(-1)]).toEqual([3, sourcesOf(cwd)]);
  expect(notices.join()).toContain("src/f0.ts");
});

test("a file that every run changes is named", async () => {
  const { verify } = command(`if (run > 1) ${change("src/f0.ts", "text + '// stamp\\n'")}`);
  const { notices } = await migrate({ cwd: sandbox(parsers(1)), verify });
  expect(notices.join()).toContain("these changed during it");
});

test.for([
  ["beside the rewrite", "'// top\\n' + text + '// end\\n'", `// top\n${parser("f0")}// end\n`, 1],
  ["from an editor's older copy", JSON.stringify(`${parser("f0")}// mine\n`), `${parser("f0")}// mine\n`, 1],
  [
    "from an older copy, in a run that passes",
    JSON.stringify(`${parser("f0")}// mine\n`),
    `${parser("f0")}// mine\n`,
    0,
  ],
] as const)("an edit %s is kept, without the rewrites", async ([, edit, expected, exitCode]) => {
  const cwd = sandbox(parsers(2));
  const { verify } = command(`if (run === 2) { ${change("src/f0.ts", edit)} process.exitCode = ${exitCode}; }`);
  await expect(migrate({ cwd, verify })).rejects.toThrow("taken back, and the edits were kept: src/f0.ts");
  expect(snapshot(cwd)).toEqual({ ...parsers(2), "src/f0.ts": expected });
});

test("an edit in rewritten code leaves the whole trial standing, and says that it is not verified", async () => {
  const cwd = sandbox(parsers(2));
  const { verify } = command(
    `if (run === 2) { ${change("src/f0.ts", "text.replace('parse(text', 'parse(text.trim()')")} failIf(true); }`,
  );
  await expect(migrate({ cwd, verify })).rejects.toThrow("are NOT verified");
  const rewritten = expect.stringContaining("tryCatch");
  expect(sourcesOf(cwd)).toEqual({
    "f0.ts": expect.stringContaining("trim()"),
    "f1.ts": rewritten,
    "result.ts": rewritten,
  });
});

test("edits that pull both ways are all kept, with the journal", async () => {
  const [cwd, mine] = [sandbox(parsers(2)), `${parser("f1")}// mine\n`];
  const edits =
    change("src/f0.ts", "text.replace('parse(text', 'parse(text.trim()')") + change("src/f1.ts", JSON.stringify(mine));
  await expect(migrate({ cwd, verify: command(`if (run === 2) { ${edits} }`).verify })).rejects.toThrow(
    "may not fit together",
  );
  expect(sourcesOf(cwd)).toMatchObject({ "f0.ts": expect.stringContaining("trim()"), "f1.ts": mine });
  await expect(migrate({ cwd })).rejects.toThrow(/stopped while verifying.*edits both/);
});

test("a pass on files that were reverted meanwhile does not count", async () => {
  const cwd = repository(parsers(2));
  await expect(migrate({ cwd, verify: "git checkout -q src/f0.ts" })).rejects.toThrow(
    "changed src/f0.ts. Every file is as",
  );
  expect(sourcesOf(cwd)).toEqual(originals);
});

test("a command that formats the new code does not stop the search", async () => {
  const cwd = sandbox(parsers(2));
  const format = change("src/f0.ts", `text.replace('"./result.js";', "'./result.js'")`);
  const report = await migrate({ cwd, verify: command(`${format} failIf(isRewritten(1))`).verify });
  expect(takenBack(report)).toEqual(["src/f1.ts"]);
  expect(sourcesOf(cwd)["f0.ts"]).toContain("'./result.js'\n");
});

test.for([
  ["a\nNEW\nc\nd\n", "a\nb\nc\nd\n"],
  ["a\nNEW\nc\nD\n", "a\nb\nc\nD\n"],
  ["NEW\nc\nd\n", "b\nc\nd\n"],
  ["a\nx\nNEW\ny\nc\nd\n", "a\nx\nb\ny\nc\nd\n"],
  ["a\nNEW!\nc\nd\n", undefined],
  ["a\nc\nd\n", undefined],
  ["a\nNEW\nc\nd(NEW)\n", undefined],
] as const)("the edit %j carries over as %j", ([edited, expected]) => {
  const carried = carryEdit(Buffer.from("a\nb\nc\nd\n"), Buffer.from("a\nNEW\nc\nd\n"), Buffer.from(edited));
  expect(carried?.toString()).toBe(expected);
});

test.for([
  ["f(\n  'a b',\n  x + y,\n)", true],
  ['f("ab", x + y);', false],
  ['f("a b", (x + y));', false],
  ['f("a b", x + y); // why', false],
] as const)("%j is only another layout: %s", ([text, expected]) => {
  expect(differOnlyInLayout(Buffer.from('f("a b", x + y);'), Buffer.from(text))).toBe(expected);
});
