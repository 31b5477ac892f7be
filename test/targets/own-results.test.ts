import { describe, expect, test } from "vitest";
import type { Target } from "../../src/0-model/targets/target.js";
import { validateSettings } from "../../src/1-discover/config/validate.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { provenMigration } from "../support/same-behaviour.js";

/** None of its names says which case is which. */
const odd = `export type Answer<Why, It> = { kind: "no"; why: Why } | { kind: "yes"; it: It };
export const yes = <It>(it: It): Answer<never, It> => ({ kind: "yes", it });
export function no<Why>(why: Why): Answer<Why, never> {
  return { kind: "no", why };
}
export function ask<It>(question: () => It): Answer<unknown, It> {
  try {
    return yes(question());
  } catch (why) {
    return no(why);
  }
}
export function insist<Why, It>(answer: Answer<Why, It>): It {
  if (answer.kind === "no") throw answer.why;
  return answer.it;
}
`;

const program = `function check(n: number): number {
  if (n < 0) throw n === -1 ? undefined : new RangeError("negative");
  return n;
}
async function show(n: number): Promise<string> {
  try {
    return String(await Promise.resolve(check(n)));
  } catch (error) {
    return String(error);
  }
}
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return "bad";
  }
}
console.log(await Promise.all([1, -1, -2].map(show)), parse("1"), parse("{"));
export {};
`;

const offeredIn = (notice = ""): Target => JSON.parse(notice.slice(notice.indexOf('{"target"'))).target as Target;

test("a Result that is proved to behave is written for, through its own helpers", async () => {
  const main = `import { ask, insist, no, yes } from "./answer.js";
function half(n: number) {
  if (n < 0) throw new RangeError("negative");
  return n % 2 ? no("odd") : yes(n / 2);
}
console.log(half(1), insist(ask(() => 2)));
${program}`;
  const { report, outcomes, code } = await provenMigration({ "answer.ts": odd, "main.ts": main });
  expect(report.notices).toEqual([expect.stringContaining("Writing for the project's own Answer, in src/answer.ts")]);
  expect(outcomes).toMatchObject({ insist: "result-helper", half: "returns-result", check: "converted" });
  expect(code).toContain(odd);
  expect(code).toContain("ask(() => JSON.parse(text))");
  expect(code).toMatch(/function check\(n: number\): Answer<.+, number>/);
  expect(report.changes.map(({ after }) => after.text).join()).not.toMatch(/type Result\b/);
});

const pair = `type Result<T, E = Error> = { data: T; error: null } | { data: null; error: E };
export async function settle<T, E = Error>(promise: Promise<T>): Promise<Result<T, E>> {
  try {
    const data = await promise;
    return { data, error: null };
  } catch (error) {
    return { data: null, error: error as E };
  }
}
`;

const classes = `export class Good<T> {
  constructor(readonly value: T) {}
}
export class Bad<E> {
  constructor(readonly reason: E) {}
}
export type Outcome<T, E> = Good<T> | Bad<E>;
`;

const tuples = `export function to<T>(run: () => T) {
  try {
    return [null, run()] as const;
  } catch (error) {
    return [error, null] as const;
  }
}
`;

test.for(Object.entries({ pair, classes, tuples }))("the config that is offered for %s works", async ([, module]) => {
  const { report, outcomes } = await migrated({ ...projectFiles(), "src/own.ts": module }, {});
  expect(outcomes["src/own.ts"] ?? []).toEqual(module === classes ? [] : ["result-helper"]);
  expect(report.notices).toEqual([expect.stringMatching(/^src\/own\.ts has a Result of the project's own/)]);
  const target = offeredIn(report.notices[0]);
  expect(validateSettings({ target }, "the offer").target).toEqual(target);
  const proven = await provenMigration({ "own.ts": module, "main.ts": program }, { target });
  expect(proven.report.sites.map(({ status }) => status)).toEqual(["converted", "converted", "converted"]);
});

describe("what is not proved", () => {
  const offer = async (files: Record<string, string>): Promise<string[]> =>
    (await migrated({ ...projectFiles(), ...files }, { transforms: ["try-catch"] })).report.notices;

  test.for<[string, Record<string, string>]>([
    [
      "only put a value",
      { "src/a.ts": odd.replace('return { kind: "no"', 'console.log(why);\n  return { kind: "no"') },
    ],
    ["imports or runs", { "src/a.ts": `${odd}console.log("loaded");` }],
    ["a test replaces", { "src/a.ts": odd, "src/a.test.js": 'vi.mock("./a.js");' }],
    ["code of the server", { "src/server/a.ts": odd, "src/page.ts": "export {};" }],
    ["more than one", { "src/a.ts": odd, "src/b.ts": odd }],
    ["earlier run", { "src/a.ts": odd, "src/result.ts": "// try2result runtime, format 2. Keep this line" }],
    ["would not compile", { "src/a.ts": odd.replace("no<Why>", "no<Why extends Error>") }],
  ])("is only offered: %s", async ([doubt, files]) => {
    expect((await offer(files))[0]).toMatch(new RegExp(`not written for, because [^.]*${doubt}`));
  });

  test("a helper that changes the error, or swaps the cases, is not used", async () => {
    const module = odd.replace("no(why);", "no(String(why));").replace('kind === "no") throw', 'kind !== "no") throw');
    const target = offeredIn((await offer({ "src/a.ts": `${module}console.log();` }))[0]);
    expect(target).toMatchObject({ ok: "{yes}($)", err: "{no}($)" });
    expect([target.tryCatch, target.unwrap]).toEqual([undefined, undefined]);
  });

  test("a script that cannot import the module is left", async () => {
    const script = "export function f(text) {\n  try {\n    return JSON.parse(text);\n  } catch {}\n}\n";
    const files = { ...projectFiles(), "src/answer.ts": odd, "src/main.ts": program, "tools/a.mjs": script };
    const { outcomes } = await migrated(files, { transforms: ["try-catch"] });
    expect(outcomes).toMatchObject({
      "tools/a.mjs": ["no-place-for-runtime"],
      "src/main.ts": ["converted", "converted"],
    });
  });
});

test("other forms are named, and their helpers left by every transform", async () => {
  const files = {
    "src/a.js":
      "export const pass = (value) => ({ good: true, value });\nexport const flunk = (error) => ({ good: false, error });",
    "src/b.ts": `export type Reply<T> = { ok: true; data: T } | { ok: false; message: string };
export async function reply<T>(promise: Promise<T>): Promise<Reply<T>> {
  return await promise.then((data) => ({ ok: true, data }) as const).catch(() => ({ ok: false, message: "no" }) as const);
}
export function twice<T>(first: () => void, second: () => T): Reply<T> {
  try {
    first();
    const data = second();
    return { ok: true, data };
  } catch (error) {
    return { ok: false, message: String(error) };
  }
}`,
    "src/c.ts": `export class Box<T> {
  private constructor(readonly isSuccess: boolean, readonly isFailure: boolean, private held: T) {}
  open(): T {
    if (this.isFailure) throw new Error("failed");
    return this.held;
  }
}`,
  };
  const transforms = ["promise-catch", "split-steps", "try-catch", "throw-to-result"];
  const { outcomes, report } = await migrated({ ...projectFiles(), ...files }, { transforms });
  expect(
    Object.values(outcomes)
      .flat()
      .filter((outcome) => outcome !== "result-helper"),
  ).toEqual([]);
  expect(Object.keys(outcomes)).toEqual(["src/b.ts", "src/c.ts"]);
  expect(offeredIn(report.notices[0])).toMatchObject({ ok: "{pass}($)", err: "{flunk}($)", isErr: "$.good === false" });
  expect(report.notices.slice(1)).toEqual([
    expect.stringMatching(/^src\/b\.ts .* holds only string/),
    expect.stringMatching(/^src\/c\.ts .* Box\./),
  ]);
});

test("other unions and other wrappers are not taken for a Result, and every Result is", async () => {
  const throwing = (name: string, type: string): string =>
    `function ${name}(given: ${type}): ${type} {\n  if (Math.random() > 1) throw new Error();\n  return given;\n}\n${name}(null as never);\n`;
  const source = `type Maybe<T> = { has: true; it: T } | { has: false };
type Some<T> = { many: false; item: T } | { many: true; items: T[] };
type TaskEither<E, A> = () => Promise<[E, A]>;
${throwing("maybe", "Maybe<1>")}${throwing("some", "Some<1>")}${throwing("task", "TaskEither<1, 2>")}
${throwing("tuple", "[Error, null] | [null, 1]")}${throwing("status", '{ status: "error"; error: 1 } | { status: "ok" }')}
export function orElse<T>(run: () => T): T[] {
  try {
    return [run()];
  } catch (error) {
    return [];
  }
}
`;
  const { outcomes, report } = await migrated({ ...projectFiles(), "src/a.ts": source }, {});
  expect(outcomes["src/a.ts"]).toEqual(["converted", "converted", ...Array(3).fill("returns-result"), "converted"]);
  expect(report.notices).toEqual([]);
});
