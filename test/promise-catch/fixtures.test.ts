import { expect, test } from "vitest";
import { promiseCatchReasons } from "../../src/0-model/reasons/optional-transforms.js";
import { describeFixtures } from "../support/fixtures.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

describeFixtures("promise-catch", { transforms: ["promise-catch"] });
describeFixtures("promise-catch-non-strict", { transforms: ["promise-catch"] }, { strict: false });

test("the example of each reason gives that reason", async () => {
  const examples = Object.entries(promiseCatchReasons).map(([code, { example }]) => [`src/${code}.ts`, example]);
  const { outcomes } = await migrated(
    { ...projectFiles(), ...Object.fromEntries(examples) },
    { transforms: ["promise-catch"] },
  );
  expect(outcomes).toEqual(
    Object.fromEntries(Object.keys(promiseCatchReasons).map((code) => [`src/${code}.ts`, [code]])),
  );
});

test("an ignore comment above the statement or the .catch keeps a chain", async () => {
  const source = `export async function run(job: Promise<void>) {
  // try2result-ignore
  await job.catch(() => {});
  await job
    // try2result-ignore
    .catch(() => {});
  await job.catch(() => {});
}
`;
  const { outcomes } = await migrated({ ...projectFiles(), "src/a.ts": source }, { transforms: ["promise-catch"] });
  expect(outcomes).toEqual({ "src/a.ts": ["ignored", "ignored", "converted"] });
});

test("a chain that try-catch has made simple is converted in the same run", async () => {
  const source = `declare function load(): Promise<string>;
declare function readCache(): Promise<string>;

export async function run(): Promise<string> {
  return await load().catch(() => {
    try {
      return readCache();
    } catch {
      console.log("no cache");
    }
    throw new Error("offline");
  });
}
`;
  const options = { transforms: ["promise-catch", "try-catch"] };
  const files = { ...projectFiles(), "src/a.ts": source };
  expect((await migrated(files, { transforms: ["promise-catch"] })).outcomes).toEqual({
    "src/a.ts": ["complex-handler"],
  });

  const first = await migrated(files, options);
  expect(first.outcomes).toEqual({ "src/a.ts": ["converted", "converted"] });
  expect((await migrated({ ...files, ...first.texts }, options)).texts).toEqual({});
});

test("a callback that the test runner moves above the imports stays", async () => {
  const source = `declare const vi: any;
declare const job: Promise<number>;
export const mocks = await vi.hoisted(async () => {
  return await job.catch(() => 1);
});
`;
  const { outcomes } = await migrated({ ...projectFiles(), "src/a.ts": source }, { transforms: ["promise-catch"] });
  expect(outcomes).toEqual({ "src/a.ts": ["serialised-function"] });
});

test("a chain stays if its variable would get another type", async () => {
  const source = `declare function load(): Promise<{ port: number }>;
declare const cached: string;
export async function run() {
  const returned = await load().catch((): { port: number } => JSON.parse(cached));
  const argued = await load().catch<{ port: number }>(() => JSON.parse(cached));
  const plain = await load().catch((): null => null);
  console.log(returned, argued, plain);
}
const config = await load().catch((error) => {
  console.log(error);
  return { port: 80 };
});
export { config };
`;
  const { outcomes } = await migrated({ ...projectFiles(), "src/a.ts": source }, { transforms: ["promise-catch"] });
  expect(outcomes).toEqual({ "src/a.ts": ["complex-handler", "complex-handler", "converted", "type-error"] });
});
