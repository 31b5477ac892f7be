import { expect, test } from "vitest";
import { migrate, UserError, type MigrateOptions } from "../../src/index.js";
import { cli, node } from "../cli/run.js";
import { sandbox, snapshot } from "../project/sandbox.js";
import { build, outputOf } from "../support/build.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const files = {
  ...projectFiles(),
  "src/main.ts": `function parseId(text: string): number {
  if (text === "") throw new RangeError("empty");
  return text.length;
}
function parseName(text: string): string {
  if (text === "") throw new TypeError("nameless");
  return text;
}
interface Store {
  size(): number;
}
class Users implements Store {
  size(): number {
    return 1;
  }
}
const shapes = { area: (side: number): number => side * side };
try {
  console.log(parseId(""));
} catch (error) {
  console.log(String(error));
}
try {
  console.log(parseName(""));
} catch (error) {
  console.log(String(error), new Users().size(), shapes.area(2));
}
export {};
`,
  "src/other.ts": "export function elsewhere(): void {}\n",
};

test.for<[MigrateOptions, string]>([
  [{ only: ["parseID"] }, "--only parseID: no function has that name. Did you mean parseId"],
  [{ only: ["parseId", "User.size"] }, "Did you mean Users.size, Store.size?"],
  [{ only: ["somethingQuiteDifferent"] }, "no function has that name. Give a name such as"],
  [{ only: ["elsewhere"], paths: ["src/main.ts"] }, "it is in src/other.ts, which is not among the files to migrate"],
  [{ only: [] }, "--only needs the name of a function"],
  [{ only: ["parseId"], transforms: ["try-catch"] }, "--only runs throw-to-result"],
])("%j is refused, and nothing is written", async ([options, message]) => {
  const cwd = sandbox(files);
  const before = snapshot(cwd);
  const error: unknown = await migrate({ ...options, cwd }).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(String(error)).toContain(message);
  expect(snapshot(cwd)).toEqual(before);
});

test("the flag may be repeated, and an unknown name exits with 2", () => {
  const { status, stderr } = cli(sandbox(files), "migrate", "--only", "pars", "--only", "parseNames");
  expect(status).toBe(2);
  expect(stderr).toMatch(/--only pars: .*\n.*--only parseNames: .* parseName\b/);
});

test("a name with nothing to convert gets a notice", async () => {
  const idle = ["Store.size", "Users.size", "shapes.area"];
  const { report } = await migrated(files, { only: [...idle, "parseId"] });
  expect(report.notices).toEqual(idle.map((name) => expect.stringContaining(`--only ${name}: there is nothing`)));
});

test("only the chosen function and the try around its call are converted", async () => {
  const cwd = sandbox(files);
  const { sites } = await migrate({ cwd, only: ["parseId"] });
  expect(sites.map(({ transform, line, status }) => [transform, line, status])).toEqual([
    ["throw-to-result", 1, "converted"],
    ["try-catch", 18, "converted"],
  ]);
  expect(snapshot(cwd)["src/main.ts"]).toContain('try {\n  console.log(parseName(""));');
  expect(build(cwd)).toEqual([]);
  expect(node(cwd, outputOf("src/main.ts")).stdout).toBe("RangeError: empty\nTypeError: nameless 1 4\n");
  expect((await migrate({ cwd, only: ["parseId"], dryRun: true })).changes).toEqual([]);
});

test("without try-catch, every try stays", async () => {
  const { report } = await migrated(files, { only: ["parseId"], transforms: ["throw-to-result"] });
  expect(new Set(report.sites.map(({ transform }) => transform))).toEqual(new Set(["throw-to-result"]));
});

const stores = {
  ...projectFiles(),
  "src/main.ts": `interface Store {
  find(id: number): number;
}
class Users implements Store {
  find(id: number): number {
    if (id < 0) throw new RangeError("negative");
    return id;
  }
}
function check(id: number): number {
  if (id > 9) throw new RangeError("large");
  return id;
}
function show(store: Store): void {
  console.log(store.find(1), [1].map(check));
}
show(new Users());
export {};
`,
  "src/main.test.ts":
    'function fail(no: boolean): void {\n  if (no) throw new Error("failed");\n}\nfail(false);\nexport {};\n',
};

test.for(["Store.find", "Users.find"])("%s chooses the whole family, and nothing else", async (name) => {
  const { report, texts } = await migrated(stores, { only: [name] });
  expect(new Set(report.sites.map((site) => `${site.name} ${site.status}`))).toEqual(new Set(["find converted"]));
  expect(texts["src/main.ts"]).toContain("find(id: number): Result<number, RangeError>;");
  expect(report.notices).toEqual([]);
});

test("a chosen function that is refused is reported, and one in a test file is marked", async () => {
  const { report } = await migrated(stores, { only: ["fail"] });
  expect(report.sites).toMatchObject([{ name: "fail", reason: "test-code", inTest: true }]);
  expect([report.changes, report.notices]).toEqual([[], []]);
});
