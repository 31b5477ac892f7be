import path from "node:path";
import { expect, test } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { check, migrate, type MigrateOptions } from "../../src/index.js";
import { cli, convertible, project } from "../cli/run.js";
import { sandbox, snapshot } from "../project/sandbox.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const configured = (settings: object) => ({ "try2result.config.json": JSON.stringify(settings) });
const body = "{\n  if (age < 0) throw new RangeError();\n  return age;\n}";

async function changedFromBelow(options: MigrateOptions): Promise<string[]> {
  const root = sandbox(
    project({
      ...configured({ transforms: ["try-catch"], runtime: "src/lib/outcome.ts", ignore: ["*.gen.ts", "src/app/old"] }),
      "src/app/a.ts": convertible,
      "src/app/a.gen.ts": convertible,
      "src/app/old/b.ts": convertible,
      "src/app/throws.ts": `function check(age: number) ${body}\ncheck(1);\nexport {};`,
    }),
  );
  const { changes } = await migrate({ ...options, cwd: path.join(root, "src/app"), dryRun: true });
  return changes.map(({ file }) => file);
}

test("a config above the working folder applies", async () => {
  expect(await changedFromBelow({})).toEqual(["../lib/outcome.ts", "a.ts"]);
});

test("options win over the config, and ignore adds to it", async () => {
  const options = { transforms: ["try-catch", "throw-to-result"], runtime: "./own.ts", ignore: ["a.ts"] };
  expect(await changedFromBelow(options)).toEqual(["own.ts", "throws.ts"]);
});

test("a bad config or target stops the command with a message", () => {
  const badConfig = cli(sandbox({ ...project(), ...configured({ trasforms: [] }) }), "migrate");
  expect(badConfig).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining('key "trasforms"') });
  const badTarget = cli(sandbox(project()), "migrate", "--target", "other");
  expect(badTarget).toMatchObject({ status: 2, stderr: expect.stringContaining("The targets are: try2result") });
});

test("keepThrowing matches names, members and files", async () => {
  const functions = `function load(age: number) ${body}\nconst save = (age: number) => ${body};\nload(save(1));\nexport {};`;
  const members = (name: string) =>
    `class ${name} {\nread(age: number) ${body}\n#hide(age: number) ${body}\nrun() { this.read(this.#hide(1)); }\n}\nexport {};`;
  const { outcomes, texts } = await migrated(
    {
      ...projectFiles(),
      ...configured({ keepThrowing: ["require*", "Store.*", "Cache.#hide", "api.get", "src/db/**#save", "relay"] }),
      "src/example.ts": reasons["keep-throwing"].example,
      "src/db/functions.ts": functions,
      "src/functions.ts": functions,
      "src/store.ts": members("Store"),
      "src/cache.ts": members("Cache"),
      "src/object.ts": `const api = { get(age: number) ${body} };\napi.get(1);\nexport {};`,
      "src/relay.ts": `function check(age: number) ${body}
function relay(age: number): number {\n  return check(age) + 1;\n}
try { relay(1); } catch {}\nexport {};`,
    },
    { todo: true },
  );
  expect(outcomes).toEqual({
    "src/example.ts": ["keep-throwing"],
    "src/db/functions.ts": ["converted", "keep-throwing"],
    "src/functions.ts": ["converted", "converted"],
    "src/store.ts": ["keep-throwing", "keep-throwing"],
    "src/cache.ts": ["converted", "keep-throwing"],
    "src/object.ts": ["keep-throwing"],
    "src/relay.ts": ["converted", "converted"],
  });
  expect(texts["src/relay.ts"]).toContain("function relay(age: number): number {\n  return unwrap(check(age)) + 1;");
  expect(Object.values(texts).join()).not.toContain("TODO");
});

test("a keepThrowing entry that no file mentions gets a notice", async () => {
  const config = JSON.stringify({ keepThrowing: ["withdraw", "with*", "src/**#*", "widthraw", "withdra", "scr/**#*"] });
  const source = "export function withdraw(): void {}\n";
  const { report } = await migrated({ ...projectFiles(), "try2result.config.json": config, "src/a.ts": source }, {});
  expect(report.notices).toEqual(
    ['"widthraw"', '"withdra"', '"scr/**#*"'].map((entry) => expect.stringContaining(entry)),
  );
});

test("an --ignore that matches nothing gets a notice", async () => {
  const { report } = await migrated(project({ "src/a.ts": convertible, "src/b.ts": convertible }), {
    ignore: ["src/b.ts", "scr"],
  });
  expect(report.notices).toEqual(["--ignore scr matches no source file."]);
});

test("another package's config is named, and stops the run if it protects functions", async () => {
  const withMember = (settings: object) => ({
    ...projectFiles(),
    "api/package.json": "{}",
    "api/try2result.config.json": JSON.stringify(settings),
    "api/a.ts": convertible,
  });
  const { report } = await migrated(withMember({ ignore: ["old"] }), {});
  expect(report.notices).toEqual([expect.stringMatching(/^api has a config of its own/)]);
  await expect(migrated(withMember({ keepThrowing: ["*"] }), {})).rejects.toThrow(/^api .*keepThrowing/);
});

test.for([
  [{ dryrun: true }, 'Unknown option "dryrun"'],
  [{ paths: "src" }, '"paths" must be a list of strings'],
  [{ dryRun: "yes" }, '"dryRun" must be true or false'],
] as const)("a script's %j is refused, and nothing is written", async ([options, message]) => {
  const cwd = sandbox(project());
  const before = snapshot(cwd);
  await expect(migrate({ cwd, ...(options as object) })).rejects.toThrow(message);
  expect(snapshot(cwd)).toEqual(before);
});

test("check refuses a script's wrong option too", async () => {
  await expect(check({ cwd: sandbox(project()), rules: "raw-throw" as never })).rejects.toThrow(
    '"rules" must be a list',
  );
});
