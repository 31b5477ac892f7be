import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { migrated } from "../support/migrated.js";
import { inTemporaryFolder, projectFiles } from "../support/project.js";
import { checked } from "./before-and-after.js";

const transforms = ["promise-catch", "split-steps", "try-catch"];
const manifest = { "package.json": JSON.stringify({ type: "module", dependencies: { needed: "1.0.0" } }) };

test.for([
  `try { console.log(require("absent").name); } catch {}`,
  `try { console.log(require.resolve("absent")); } catch {}`,
  `try { const { name } = await import("absent"); console.log(name.length); } catch { throw 1; }`,
  `try { try { JSON.parse("{"); } catch { require("absent"); } } catch {}`,
  `console.log(await import("absent").catch(() => null));`,
  `console.log(await import("absent").then((loaded) => loaded.name, () => null));`,
])("esbuild still bundles %s", async (code) => {
  await inTemporaryFolder({ ...manifest, "src/main.js": `${code}\nexport {};\n` }, async (cwd) => {
    const options = { absWorkingDir: cwd, entryPoints: ["src/main.js"], bundle: true, write: false };
    const bundle = () => buildSync({ ...options, format: "esm", platform: "node", logLevel: "silent" });
    const before = bundle();
    const { sites } = await migrate({ cwd, transforms });
    expect(bundle().warnings).toHaveLength(before.warnings.length);
    expect(sites.some((site) => site.status === "skipped" && site.reason === "optional-import")).toBe(true);
  });
});

const body = `(text: string) { try { return JSON.parse(text) as unknown; } catch { return "bad"; } }`;
const evaluate = `const page = { evaluate: (run: unknown) => new Function("return " + String(run))()("1") as unknown };`;

test.for([
  [
    "under another name",
    `export function read${body}`,
    `import { parse as go } from "./barrel.js";`,
    "page.evaluate(go)",
  ],
  [
    "as a default",
    `export default function read${body}\nexport { read };`,
    `import go from "./lib.js";`,
    "new Function(`return ${go}`)()('1')",
  ],
  [
    "in an object",
    `export const read = { title: function ${body} };`,
    `import * as lib from "./lib.js";`,
    "page.evaluate(lib.read.title)",
  ],
  [
    "through a helper",
    `export function read${body}`,
    `import { read } from "./lib.js";\nconst ship = (job: unknown) => page.evaluate(job);`,
    "ship(read)",
  ],
])("a function that another file serialises %s stays whole", async ([, lib = "", head, use]) => {
  const { outcomes } = await checked({
    "src/main.ts": `${head}\n${evaluate}\nconsole.log(${use});`,
    "src/barrel.ts": `export { read as parse } from "./lib.js";`,
    "src/lib.ts": lib,
  });
  expect(outcomes).toEqual(["serialised-function"]);
});

const wrapped = (block: string): string => `async () => {\n  try {\n    ${block}\n  } catch {}\n}`;

test.for([
  ["converted", `export const f = (name) => { try { return require(name), require("needed"); } catch {} };`],
  ["compiled-function", `export default defineNuxtPlugin({ setup: ${wrapped("if (a) await b(); c();")} });`],
  ["compiled-function", `import { withAsyncContext as keep } from "unctx";\nkeep(${wrapped("while (a) await b();")});`],
  ["compiled-function", `export function f() { "use gpu"; try { a(); } catch {} }`],
  ["converted", `"use client";\nexport function f() { try { a(); } catch {} }`],
  ["react-hook", `import { use as read } from "react";\nexport function f(p) { try { return read(p); } catch {} }`],
  [
    "react-hook",
    `import * as r from "react";\nconst { use: get } = r;\nexport function f(p) { try { return get(p); } catch {} }`,
  ],
  ["react-hook", `import { read } from "./hooks.js";\nexport function f(p) { try { return read(p); } catch {} }`],
  ["converted", `import app from "express";\nexport function f(p) { try { app.use(p); } catch {} }`],
])("%s: %s", async ([outcome, code = ""]) => {
  const files = { ...manifest, "src/a.js": code, "src/hooks.js": `export { use as read } from "react";` };
  expect((await migrated(files, { transforms: ["try-catch"] })).outcomes["src/a.js"]).toEqual([outcome]);
});

test("the one await of a Nuxt middleware stays in its own body", async () => {
  const code = `export default defineNuxtRouteMiddleware(${wrapped("const user = await load();\n    greet(user);")});`;
  const { texts } = await migrated({ ...manifest, "src/a.js": code }, { transforms: ["try-catch"] });
  expect(texts["src/a.js"]).toContain("await tryCatchAsync(() => load())");
  expect(texts["src/a.js"]?.match(/\b(async|await)\b/g)).toEqual(["async", "await"]);
});

test("a number or another file's object that only shares a function's name does not hold it", async () => {
  const { outcomes } = await migrated(
    {
      ...projectFiles(),
      "src/format.ts": `function toCount(text: string): number {
  try { return JSON.parse(text); } catch { return 0; }
}
export const formats = { count: toCount, rules: { toCount } };
`,
      "src/show.ts": `import "./format.js";
export const show = ({ count }: { count: number }, config: any, key: string) => \`\${count} \${config.rules[key]}\`;
`,
    },
    { transforms: ["try-catch"] },
  );
  expect(outcomes["src/format.ts"]).toEqual(["converted"]);
});
