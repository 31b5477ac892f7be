import { expect, test } from "vitest";
import { mostCulprits } from "../../src/engine/verify-command/search.js";
import { migrate } from "../../src/index.js";
import { node, packageRoot, project } from "../cli/run.js";
import { sandbox, snapshot } from "../project/sandbox.js";
import { command, parser, parsers, sourcesOf, takenBack } from "./support.js";

async function verified(count: number, script: string, options = {}) {
  const [cwd, check] = [sandbox(parsers(count)), command(script)];
  const report = await migrate({ cwd, verify: check.verify, ...options });
  const runs = check.runs();
  expect(runs.at(-1)).toEqual(sourcesOf(cwd));
  expect(report.verification?.runs).toBe(runs.length);
  expect(Object.keys(snapshot(cwd)).filter((name) => name.includes(".try2result"))).toEqual([]);
  return { cwd, check, report, runs: runs.length };
}

test("a command that passes runs twice, and leaves what a plain run does", async () => {
  const { cwd, report, runs } = await verified(2, "");
  const plain = sandbox(parsers(2));
  await migrate({ cwd: plain });
  expect(snapshot(cwd)).toEqual(snapshot(plain));
  expect({ runs, written: report.written, notices: report.notices }).toEqual({ runs: 2, written: true, notices: [] });
});

test("one culprit of 16 takes 8 runs, and a second run changes nothing", async () => {
  const { cwd, check, report, runs } = await verified(16, "failIf(isRewritten(4))");
  const [blamed] = takenBack(report);
  expect([takenBack(report), runs]).toEqual([["src/f4.ts"], 8]);
  expect(sourcesOf(cwd)["f4.ts"]).toBe(parser("f4"));
  expect(report.sites.filter(({ status }) => status === "converted")).toHaveLength(15);
  expect(report.verification?.failures).toEqual([
    { sites: [{ file: blamed, line: 2, column: 3 }], output: "1 test failed" },
  ]);

  const before = snapshot(cwd);
  const again = await migrate({ cwd, verify: check.verify });
  expect([takenBack(again), again.written, again.changes]).toEqual([[blamed], false, []]);
  expect(snapshot(cwd)).toEqual(before);
});

test("a file that the output names is suspected first, unless it names it as passing", async () => {
  const output = JSON.stringify("PASS src/f6.ts\nat f5 (src/f5.ts:3:1)\n ✓ src/f7.ts (2 tests)\nok 3 - src/f8.ts");
  const { report, runs } = await verified(32, `failIf(isRewritten(5), ${output})`);
  expect(report.verification?.failures[0]?.output).toBe("at f5 (src/f5.ts:3:1)");
  expect([takenBack(report), runs]).toEqual([["src/f5.ts"], 6]);
});

test("output that names another file only costs a run", async () => {
  const { report, runs } = await verified(9, "failIf(isRewritten(6), 'at f1 (src/f1.ts:3:1)')");
  expect([takenBack(report), runs]).toEqual([["src/f6.ts"], 8]);
});

test("several culprits are all found", async () => {
  const { report, runs } = await verified(10, "failIf(isRewritten(2) || isRewritten(7))");
  expect(takenBack(report)).toEqual(["src/f2.ts", "src/f7.ts"]);
  expect(runs).toBeLessThanOrEqual(15);
});

test("of two rewrites that fail only together, one stays", async () => {
  const { report, runs } = await verified(8, "failIf(isRewritten(1) && isRewritten(6))");
  expect([takenBack(report), runs]).toEqual([["src/f6.ts"], 7]);
});

test("a rewrite that fails only without another is not blamed", async () => {
  const { report } = await verified(4, "failIf(isRewritten(3) || (isRewritten(1) && !isRewritten(2)))");
  expect(takenBack(report)).toEqual(["src/f3.ts"]);
});

test("the runtime file goes when nothing is left that uses it", async () => {
  const { cwd, report } = await verified(1, "failIf(isRewritten(0))");
  expect([takenBack(report), report.written]).toEqual([["src/f0.ts"], false]);
  expect(snapshot(cwd)).toEqual(parsers(1));
});

test("a runtime file that is itself to blame takes all its users with it, without a search for each", async () => {
  const { cwd, report, runs } = await verified(16, "failIf(fs.readdirSync('src').length > 16)");
  expect(takenBack(report)).toHaveLength(16);
  expect(report.sites[0]).toMatchObject({ message: expect.stringContaining("src/result.ts alone") });
  expect(snapshot(cwd)).toEqual(parsers(16));
  expect(runs).toBeLessThanOrEqual(13);
});

test("the search ends when the command objects to every rewrite", async () => {
  const count = mostCulprits + 3;
  const text = Array.from({ length: count }, (_, at) => parser(`f${at}`)).join("");
  const [cwd, { verify }] = [sandbox(project({ "src/f0.ts": text })), command("failIf(isRewritten(0))")];
  const report = await migrate({ cwd, verify });
  expect(takenBack(report)).toHaveLength(count);
  expect(report.sites.at(-1)).toMatchObject({ message: expect.stringContaining("the search ends") });
  expect(sourcesOf(cwd)).toEqual({ "f0.ts": text });
});

test("a program that can tell a rewrite by its stack keeps that one try statement", async () => {
  const main = `function depth() {
  return new Error().stack.split("\\n").length;
}
function measure() {
  try {
    return depth();
  } catch {
    return 0;
  }
}
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
Error.stackTraceLimit = 100;
process.exitCode = Number(measure() !== depth() + 1 || parse("{") !== null);
export {};
`;
  const cwd = sandbox({ "package.json": '{ "type": "module" }', "src/main.js": main });
  const { sites } = await migrate({ cwd, verify: `"${process.execPath}" src/main.js` });
  expect(sites).toMatchObject([{ line: 5, reason: "verify-failed" }, { status: "converted" }]);
  expect(node(cwd, "src/main.js").status).toBe(0);
});

const shop = project({
  "src/main.ts": `interface Store {
  load(id: number): string;
}
class Disk implements Store {
  load(id: number): string {
    if (id < 0) throw new RangeError("disk");
    return "d";
  }
}
class Memory implements Store {
  load(id: number): string {
    if (id > 9) throw new RangeError("memory");
    return "m";
  }
}
function parseId(text: string): number {
  if (text === "") throw new TypeError("empty");
  return Number(text);
}
function nextId(text: string): number {
  const id = parseId(text);
  return id + 1;
}
function show(store: Store, text: string): string {
  try {
    return store.load(nextId(text));
  } catch {
    return "none";
  }
}
export const shown = [show(new Disk(), "1"), show(new Memory(), "")];
`,
});

function compiles(cwd: string): boolean {
  return node(cwd, `${packageRoot}/node_modules/typescript/bin/tsc`, "--noEmit").status === 0;
}

const converted = ({ sites }: Awaited<ReturnType<typeof migrate>>) =>
  sites.flatMap((site) => (site.status === "converted" ? (site.name ?? "try") : []));

test("a family is taken back whole, and the rest is planned around it", async () => {
  const [cwd, { verify }] = [
    sandbox(shop),
    command(`failIf(!read("src/main.ts").includes('throw new RangeError("disk")'))`),
  ];
  const report = await migrate({ cwd, verify });
  expect(takenBack(report)).toEqual(["load", "load"]);
  expect(converted(report)).toEqual(["parseId", "nextId", "try"]);
  expect(sourcesOf(cwd)["main.ts"]).toContain("interface Store {\n  load(id: number): string;");
  expect(compiles(cwd)).toBe(true);
});

test("a function that only passes errors on is taken back without its callee", async () => {
  const [cwd, { verify }] = [
    sandbox(shop),
    command(`failIf(!read("src/main.ts").includes("nextId(text: string): number"))`),
  ];
  const report = await migrate({ cwd, verify });
  expect(takenBack(report)).toEqual(["nextId"]);
  expect(converted(report)).toEqual(["load", "load", "parseId", "try"]);
  expect(compiles(cwd)).toBe(true);
});

test("output that names a callee does not get it blamed for its caller", async () => {
  const cwd = sandbox(
    project({
      "package.json": '{ "type": "module", "private": true }',
      "src/id.ts": 'export function id(n: number): number {\n  if (n < 0) throw new Error("no");\n  return n;\n}\n',
      "src/a.ts":
        'import { id } from "./id.js";\nfunction next(n: number): number {\n  const own = id(n);\n  return own + 1;\n}\nexport const two = next(1);\n',
    }),
  );
  const { verify } = command(`failIf(!read("src/a.ts").includes("next(n: number): number"), "at id (src/id.ts:2:20)")`);
  const report = await migrate({ cwd, verify });
  expect([takenBack(report), converted(report)]).toEqual([["next"], ["id"]]);
});

test("under --only, a handler is taken back without the function that it calls", async () => {
  const [cwd, { verify }] = [sandbox(shop), command(`failIf(!read("src/main.ts").includes("try {"))`)];
  const report = await migrate({ cwd, verify, only: ["Store.load"] });
  expect([takenBack(report), converted(report)]).toEqual([["src/main.ts"], ["load", "load"]]);
});

test("--todo marks what was taken back, and the last run sees the comment", async () => {
  const { cwd, check } = await verified(2, "failIf(isRewritten(1))", { todo: true });
  expect(sourcesOf(cwd)["f1.ts"]).toContain("verify-failed");
  expect((await migrate({ cwd, verify: check.verify, todo: true })).changes).toEqual([]);
});

test("--todo comments that the command objects to are left out", async () => {
  const script = "failIf(isRewritten(1) || Object.values(seen).join().includes('TODO'))";
  const { cwd, report } = await verified(3, script, { todo: true });
  expect(takenBack(report)).toEqual(["src/f1.ts"]);
  expect(sourcesOf(cwd)["f1.ts"]).toBe(parser("f1"));
  expect(report.notices.join()).toContain("No --todo comments");
});

test("one fluke costs one run, and is reported", async () => {
  const { report, runs } = await verified(4, "failIf(run === 2)");
  expect([takenBack(report), runs, report.verification?.flaky]).toEqual([[], 3, true]);
  expect(report.notices.join()).toContain("flaky");
});

test.for([
  ["two flukes in a row", "run === 2 || run === 3", []],
  ["three flukes in a row", "run >= 2 && run <= 4", []],
  ["a fluke during the search", "run === 4 || isRewritten(3)", ["src/f3.ts"]],
  ["a fluke in the last run", "run === 6 || isRewritten(2)", ["src/f2.ts"]],
] as const)("%s: no sound rewrite is blamed", async ([, condition, culprits]) => {
  expect(takenBack((await verified(4, `failIf(${condition})`)).report)).toEqual(culprits);
});

test("a command that stops passing altogether blames nothing, and nothing is written", async () => {
  const [cwd, { verify, runs }] = [sandbox(parsers(16)), command("failIf(run > 1, 'no database')")];
  await expect(migrate({ cwd, verify })).rejects.toThrow(/passed at first.*flaky.*Nothing was written[^]*no database/);
  expect(snapshot(cwd)).toEqual(parsers(16));
  expect(runs().length).toBeLessThanOrEqual(15);
});
