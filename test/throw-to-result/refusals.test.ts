import { beforeAll, describe, expect, test } from "vitest";
import { callerReasons, exposureReasons } from "../../src/0-model/reasons/callers.js";
import { functionReasons, rewriteReasons } from "../../src/0-model/reasons/functions.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const transforms = ["throw-to-result"];
const check = `export function check(age: number): number {
  if (age < 0) throw new RangeError("negative");
  return age;
}
`;
const called = `${check}check(1);\n`;
const method = (rest: string, modifier = "") => `export class Store {
  ${modifier} fetchRow(id: number): void {
    if (id < 0) throw new RangeError("negative");
  }
  run(): void {
    this.fetchRow(1);
  }
}
${rest}
`;

describe("the example of each reason", () => {
  const examples = Object.entries({ ...functionReasons, ...rewriteReasons, ...callerReasons, ...exposureReasons });
  let result: Migrated;
  beforeAll(async () => {
    const files = {
      ...projectFiles({ experimentalDecorators: true }),
      ...Object.fromEntries(examples.map(([code, { example }]) => [`src/${code}/a.ts`, example])),
      "package.json": JSON.stringify({ type: "module", main: "out/public-api/a.js" }),
      "src/caller-out-of-reach/Form.vue":
        '<script>import { check } from "./a";</script><template>{{ check(1) }}</template>',
    };
    result = await migrated(files, { transforms });
  });

  test.for(examples.map(([code]) => code))("%s", (code) => {
    expect(result.outcomes[`src/${code}/a.ts`]).toEqual([code]);
  });
});

/** The function is in a.ts of its own folder, unless the first file has another name. */
const cases: Record<string, [expected: string, files: Record<string, string>]> = {
  "a namespace passed on": [
    "passed-as-value",
    { "a.ts": called, "b.ts": 'import * as all from "./a.js";\nObject.values(all);' },
  ],
  "a module mocked by a test tool": [
    "mocked",
    { "a.ts": called, "b.test.ts": 'declare const vi: any;\nvi.mock("./a.js");\nexport {};' },
  ],
  "a type taken in another file": [
    "named-in-type",
    { "a.ts": called, "b.ts": 'export type F = ReturnType<typeof import("./a.js").check>;' },
  ],
  "a variable with a function type": [
    "converted",
    { "a.ts": "const f: () => void = () => {\n  if (!f) throw 1;\n};\nf();\nexport {};" },
  ],
  "a module loaded as a promise": [
    "loaded-dynamically",
    { "a.ts": called, "b.ts": 'export const all = import("./a.js");' },
  ],
  "an alias that only a bundler knows": [
    "caller-out-of-reach",
    { "aliased.ts": called, "b.ts": 'import * as all from "@/lib/aliased";' },
  ],
  "a comment that only reads like an import": [
    "converted",
    { "prose.ts": called, "b.ts": "/** Take it from `@scope/prose` instead. */\nexport {};" },
  ],
  "an import in a doc comment's example": [
    "converted",
    { "shown.ts": called, "b.ts": '/**\n * @example\n * import { check } from "@scope/shown";\n */\nexport {};' },
  ],
  "a function with a toString of its own": [
    "converted",
    { "a.ts": `${called}check.toString = () => "check";`.replace("export ", "export {};\n") },
  ],
  "a Svelte importer": [
    "caller-out-of-reach",
    { "a.ts": called, "B.svelte": '<script>import { check } from "./a.js";</script>{check(1)}' },
  ],
  "an importer that does not parse": [
    "caller-out-of-reach",
    { "a.ts": called, "b.ts": 'import { check } from "./a.js";\ncheck(1' },
  ],
  "an ignored caller": [
    "caller-out-of-reach",
    { "a.ts": called, "ignored.ts": 'import { check } from "./a.js";\ncheck(1);' },
  ],
  "a Next.js route": ["framework-convention", { "app/[id]/route.ts": called.replaceAll("check", "GET") }],
  "a SvelteKit loader": ["framework-convention", { "routes/+page.server.ts": called.replaceAll("check", "load") }],
  "a Remix loader": ["framework-convention", { "routes/home.ts": called.replaceAll("check", "loader") }],
  "a database migration": ["framework-convention", { "migrations/1.ts": called.replaceAll("check", "up") }],
  "a NestJS hook": ["protocol-method", { "a.ts": method("").replaceAll("fetchRow", "onModuleInit") }],
  "a method reached through any": [
    "reached-indirectly",
    { "a.ts": method("(new Store() as any).viaAny(1);", "private").replaceAll("fetchRow", "viaAny") },
  ],
  "a method that fits an interface which it is never given": [
    "converted",
    { "a.ts": method("export interface Rows { viaShape(id: number): void }").replaceAll("fetchRow", "viaShape") },
  ],
  "an overridden method": [
    "converted",
    { "a.ts": method("export class Sub extends Store { redone(): void {} }").replaceAll("fetchRow", "redone") },
  ],
  "a method with a stand-in": [
    "converted",
    { "a.ts": method("export const fake: Store = { faked() {}, run() {} };").replaceAll("fetchRow", "faked") },
  ],
  "a method that is only called directly": ["converted", { "a.ts": method("") }],
  "an export that a CommonJS module replaces": [
    "mocked",
    {
      "a.cjs":
        "exports.f = function (x) { if (x) throw new Error(); };\nexports.f(0);\nif (exports.off) module.exports = { f() {} };",
    },
  ],
  "an export reached through this": [
    "reached-indirectly",
    { "a.cjs": "module.exports = { f(x) { if (x) throw new Error(); }, g() { this.f(0); } };" },
  ],
  "JavaScript with its own declarations": [
    "named-in-type",
    { "a.js": called.replaceAll(": number", ""), "a.d.ts": "export function check(age: number): number;" },
  ],
  "an export that only a test calls": [
    "no-callers",
    { "a.ts": check, "a.test.ts": 'import { check } from "./a.js";\ncheck(1);' },
  ],
  "a namesake that hides the export": [
    "no-callers",
    {
      "a.ts": check,
      "b.ts": 'export * from "./a.js";\nexport function check(): void {}',
      "c.ts": 'import { check } from "./b.js";\ncheck();',
    },
  ],
};

describe("who may rely on the throw", () => {
  const folderOf = (name: string) => `src/${name.replaceAll(/\W/g, "-")}`;
  let result: Migrated;
  beforeAll(async () => {
    const files = Object.entries(cases).flatMap(([name, [, own]]) =>
      Object.entries(own).map(([file, text]) => [`${folderOf(name)}/${file}`, text]),
    );
    result = await migrated(
      { ...projectFiles(), ...Object.fromEntries(files) },
      { transforms, ignore: ["**/ignored.ts"] },
    );
  });

  test.for(Object.entries(cases))("%s", ([name, [expected, files]]) => {
    expect(result.outcomes[`${folderOf(name)}/${Object.keys(files)[0]}`]).toEqual([expected]);
  });

  test("an import that cannot be resolved is named", () => {
    expect(result.report.sites.find(({ file }) => file.endsWith("/aliased.ts"))).toMatchObject({
      message: expect.stringMatching(/unresolved import of "@\/lib\/aliased" in .*b\.ts$/),
    });
  });
});
