import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { packageRoot } from "../cli/run.js";
import { sandbox } from "../project/sandbox.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const service = `export class Users {
  async find(id: number): Promise<string> {
    if (id < 0) throw new RangeError("no user");
    return "ada";
  }
}

export async function greet(users: Users, id: number): Promise<string> {
  try {
    return "hello " + (await users.find(id));
  } catch (error) {
    return "sorry " + String(error);
  }
}
`;

function project(body: string): string {
  const root = sandbox({
    ...projectFiles({ lib: ["es2022", "dom", "esnext.disposable"] }),
    "src/globals.d.ts": "",
    "src/users.ts": service,
    "src/users.test.ts": `import { afterEach, expect, test, vi } from "vitest";\nimport { greet, Users } from "./users.js";\n\n${body}`,
  });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(root, "node_modules"), "junction");
  return root;
}

async function outcomeIn(root: string) {
  const { sites, errors } = await migrate({ cwd: root });
  expect(errors).toEqual([]);
  const site = sites.find(({ name }) => name === "find");
  return site?.status === "skipped" ? site.reason : site?.status;
}

function runTests(root: string) {
  const vitest = path.join(packageRoot, "node_modules/vitest/vitest.mjs");
  const { status, stdout } = spawnSync(process.execPath, [vitest, "run", "--no-cache"], {
    cwd: root,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
}

test("mock functions and spies convert with the method, and their tests pass", async () => {
  const root = project(`const shared = { find: vi.fn() };
afterEach(() => {
  vi.resetAllMocks();
});

test("a mock that is told nothing", async () => {
  expect(await greet(shared, 1)).toBe("hello undefined");
});

test("values, promises and rejections", async () => {
  shared.find.mockResolvedValueOnce("a").mockReturnValueOnce("b").mockReturnValueOnce(Promise.resolve("c"));
  shared.find.mockRejectedValue("down");
  const greetings = [await greet(shared, 1), await greet(shared, 1), await greet(shared, 1), await greet(shared, 1)];
  expect(greetings).toEqual(["hello a", "hello b", "hello c", "sorry down"]);
  expect(shared.find).toHaveBeenCalledTimes(4);
});

test("a mock that was reset", async () => {
  expect(await greet(shared, 1)).toBe("hello undefined");
});

test("an implementation behind a cast", async () => {
  const users = { find: vi.fn((id: number) => "number " + id) } as unknown as Users;
  expect(await greet(users, 2)).toBe("hello number 2");
  vi.mocked(users.find).mockResolvedValue("again");
  expect(await greet(users, 2)).toBe("hello again");
});

test("a variable of type any", async () => {
  const users = { find: vi.fn() };
  const mocks: any = users;
  mocks.find.mockResolvedValue("untyped");
  expect(await greet(users, 1)).toBe("hello untyped");
});

test("a spy", async () => {
  const users = new Users();
  const spy = vi.spyOn(users, "find");
  await expect(users.find(-1)).rejects.toThrow(RangeError);
  spy.mockImplementation(async () => "spied");
  expect(await greet(users, -1)).toBe("hello spied");
});
`);
  runTests(root);
  expect(await outcomeIn(root)).toBe("converted");
  runTests(root);
});

test.for([
  [
    "is handed to a helper",
    'const users = { find: vi.fn() };\nconst tell = (mock: any) => mock["mockResolved" + "Value"]("a");\ntell(users.find);',
  ],
  [
    "has its results inspected",
    'const users = { find: vi.fn(async () => "a") };\nexpect(users.find.mock.results).toEqual([]);',
  ],
  ["is taken by a pattern", 'const users = { find: vi.fn() };\nconst { find } = users;\nfind.mockResolvedValue("a");'],
  ["is made again", "let users = { find: vi.fn() };\nusers = { find: vi.fn() };"],
  ["is reset by a function that is passed on", "const users = { find: vi.fn() };\nafterEach(vi.resetAllMocks);"],
  ["runs a function from elsewhere", 'const answer = async () => "a";\nconst users = { find: vi.fn(answer) };'],
])("a mock that %s holds the method", async ([, setUp]) => {
  expect(await outcomeIn(project(`${setUp}\nawait greet(users, 1);\n`))).toBe("mocked");
});

test.for([
  ["setup.js", "beforeEach(() => vi.resetAllMocks());"],
  ["config/shared.js", "const mockReset = true;\nexport default { mockReset };"],
])("a mock that %s resets holds the method", async ([name = "", text = ""]) => {
  const root = project("const users = { find: vi.fn() };\nawait greet(users, 1);\n");
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.writeFileSync(path.join(root, name), text);
  expect(await outcomeIn(root)).toBe("mocked");
});

test("a mock's implementation gets hold of its arguments", async () => {
  const root = project(`import { run } from "./run.js";
const db = { transaction: vi.fn((work) => work(1)) };
run(db);
`);
  fs.writeFileSync(
    path.join(root, "src/run.ts"),
    `interface Db { transaction(work: (id: number) => number): number }
function debit(id: number): number { if (id < 0) throw new RangeError(); return id; }
export const run = (db: Db) => db.transaction(debit);
run({ transaction: (work) => work(2) });
`,
  );
  const { sites } = await migrate({ cwd: root });
  expect(sites.find(({ name }) => name === "debit")?.status).toBe("skipped");
});

test.for([
  ["converted", "{ other: vi.fn() }"],
  ["converted", "{ check: vi.fn() }"],
  ["mocked", "{ ...spies }"],
])("a function is %s where a factory mocks its module as %s", async ([expected, exports]) => {
  const files = {
    ...projectFiles(),
    "src/a.js": "export function check(age) { if (age < 0) throw new RangeError(); }\ncheck(1);\n",
    "src/a.test.js": `import { vi } from "vitest";\nvi.mock("./a.js", () => (${exports}));\n`,
  };
  expect((await migrated(files, {})).outcomes["src/a.js"]).toEqual([expected]);
});

test("what the factory of a mocked module exports goes on giving plain values", async () => {
  const root = sandbox({
    ...projectFiles({ lib: ["es2022", "dom", "esnext.disposable"] }),
    "src/users.ts": `export async function find(id: number): Promise<string> {
  if (id < 0) throw new RangeError("no user");
  return "ada";
}
export function check(id: number): number {
  if (id === 0) throw new RangeError("zero");
  return id;
}
`,
    "src/greet.ts": `import { check, find } from "./users.js";
export async function greet(id: number): Promise<string> {
  try {
    return "hello " + (await find(check(id)));
  } catch (error) {
    return "sorry " + String(error);
  }
}
`,
    "src/greet.test.ts": `import { expect, test, vi } from "vitest";
import { greet } from "./greet.js";

const { find } = vi.hoisted(() => ({ find: vi.fn() }));
vi.mock("./users.js", () => ({ find, check: (id: number) => id + 1 }));

test("greets", async () => {
  find.mockResolvedValueOnce("bob").mockRejectedValueOnce("down");
  expect([await greet(1), await greet(2), await greet(3)]).toEqual(["hello bob", "sorry down", "hello undefined"]);
  expect(find).toHaveBeenCalledWith(2);
});
`,
  });
  fs.symlinkSync(path.join(packageRoot, "node_modules"), path.join(root, "node_modules"), "junction");
  expect(await outcomeIn(root)).toBe("converted");
  expect(fs.readFileSync(path.join(root, "src/greet.test.ts"), "utf8")).toContain(
    "({ find: mockResolvingOk(find), check: mockReturningOk((id: number) => id + 1) })",
  );
  runTests(root);
});
