import { expect, test } from "vitest";
import { site, tryCatchOnly } from "../engine/samples.js";
import type { Files } from "../project/sandbox.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const ours = 'import { tryCatch } from "./result.js";';
const from = (specifier: string): string => `import { ${/(\w+)(\.js)?$/.exec(specifier)?.[1]} } from "${specifier}";`;
const [alpha, zeta, path, up] = ["./alpha.js", "./zeta.js", "node:path", "../up.js"].map(from) as [
  string,
  string,
  string,
  string,
];
const modules = { "src/alpha.ts": "export const alpha = 1;\n", "src/zeta.ts": "export const zeta = 1;\n" };

/** It is hoisted, so a cycle can call it before the file's imports have run. */
const early = `export function early() {\n${site}}\n`;

async function headAfter(lines: readonly string[], others: Files = {}): Promise<string[]> {
  const main = `${lines
    .filter((line) => line !== ours)
    .join("\n")
    .replace(/\n{3}/, "\n\n")
    .trim()}\n\n${early}`;
  const { texts } = await migrated({ ...projectFiles(), ...modules, "src/main.ts": main, ...others }, tryCatchOnly);
  return texts["src/main.ts"]?.split("\n\nexport f")[0]?.split("\n") ?? [];
}

const grouped = `${path}\n\n${alpha}\nexport {};\n`;
const callsBack = 'import { early } from "./main.js";\nexport const alpha = early();\n';
const cycle = { "src/alpha.ts": callsBack };

const unsorted = `${zeta}\n${up}\n${alpha}\nexport {};\n`;
const mostlyUnsorted = {
  ...Object.fromEntries([1, 2, 3, 4].map((number) => [`src/unsorted${number}.ts`, unsorted])),
  "src/other.ts": `${alpha}\n${zeta}\n${path}\nexport {};\n`,
};

test.for<[string, string[], Files?]>([
  ["in the commonest order, where another fits the package by chance", [path, ours], mostlyUnsorted],
  ["by path", [path, up, alpha, ours, zeta]],
  ["by plain text", [alpha, ours, zeta, path]],
  ["by first name", ['import { a } from "./zeta.js";', ours, 'import { z } from "./alpha.js";']],
  ["in its group", [path, "", up, "", ours, zeta]],
  ["in a new group, as other files have", [path, "", ours], { "src/other.ts": grouped }],
  ["with the packages, as other files have", [path, ours], { "src/other.ts": grouped.replace("\n\n", "\n") }],
  ["last, where there is no order", [zeta, path, alpha, ours]],
  ["below an import that is there for its effects", ['import "./zeta.js";', ours]],
  ["outside the comments of its neighbours", [`${alpha} // First.`, ours, "// Last.", zeta]],
  ["in order across a blank line", [alpha, ours, 'import { s } from "./s.js";', "", zeta]],
  ["as Biome has it", [alpha, ours, 'import { z } from "./result-cache.js";'], { "biome.json": "{}" }],
  [
    "in order where a cycle calls nothing on load",
    [alpha, ours],
    { "src/alpha.ts": callsBack.replace("early()", "() => early()") },
  ],
  ["above an import that leads back", [path, ours, alpha, zeta], cycle],
  ["above one that leads back through another file", [ours, alpha], { "src/alpha.ts": zeta, "src/zeta.ts": callsBack }],
  [
    "above one that may lead back unseen",
    [ours, alpha],
    { "src/alpha.ts": "declare const name: string;\nexport const alpha = import(`./ma${name}.js`);" },
  ],
  [
    "in order where only types lead back",
    [alpha, ours],
    { "src/alpha.ts": 'import type {} from "./main.js";\nexport const alpha = 1;' },
  ],
])("the import goes %s", async ([, lines, others]) => {
  expect(await headAfter(lines, others)).toEqual(lines);
});

test("a require keeps the order, and stays above code that may call the file's functions", async () => {
  const line = (name: string, rest = ""): string => `const ${name} = require("./${name}")${rest};\n`;
  const files = {
    "package.json": "{}",
    "alpha.js": "module.exports = 1;",
    "zeta.js": "module.exports = 1;",
    "sorted.js": line("alpha") + line("zeta") + site,
    "called.js": line("alpha", "(run)") + `function run() {\n${site}}\n`,
  };
  const { texts } = await migrated(files, tryCatchOnly);
  const runtime = 'const { tryCatch } = require("./result");\n';
  expect(texts["sorted.js"]).toContain(line("alpha") + runtime + line("zeta"));
  expect(texts["called.js"]).toContain(runtime + line("alpha", "(run)"));
});

test("an import of the runtime that would come too late in a cycle moves up", async () => {
  const base = { ...projectFiles(), ...cycle };
  const runtime = (await migrated({ ...base, "src/main.ts": early }, tryCatchOnly)).texts["src/result.ts"] as string;
  const main = `${alpha}\n// Why.\n${ours} // How.\ntryCatch(() => alpha);\n${early}`;
  const { texts } = await migrated({ ...base, "src/result.ts": runtime, "src/main.ts": main }, tryCatchOnly);
  expect(texts["src/main.ts"]).toContain(`// Why.\n${ours} // How.\n${alpha}\ntryCatch(`);
});

test("the import stays in order in a cycle, where only a class needs it", async () => {
  const main = `${alpha}\nexport function early() {}\nexport class Late { run() { ${site} } }\n`;
  expect(await mainAfter(main, cycle)).toContain(`${alpha}\n${ours}`);
});

test("types get a statement of their own where the package writes them so", async () => {
  const other = 'import type { zeta as Z } from "./zeta.js";\nimport { zeta } from "./zeta.js";\n';
  expect(await mainAfter(size, { ...modules, "src/other.ts": other })).toContain(
    'import type { Result } from "./result.js";\nimport { err, ok, unwrap }',
  );
});

test("the address of a file on some server is no load of ours", async () => {
  const links = 'export const link = "https://example.com/src/main.js";\n';
  expect(await mainAfter(`export ${size}`, { "src/links.ts": links })).not.toContain("throw");
});

const size = `function size(text: string): number {
  if (!text) throw new RangeError("empty");
  return text.length;
}
size("a");
export {};
`;

async function mainAfter(main: string, others: Files = {}): Promise<string | undefined> {
  return (await migrated({ ...projectFiles(), "src/main.ts": main, ...others }, {})).texts["src/main.ts"];
}

test("names are listed in the order that the project uses", async () => {
  const other = 'import { Zeta, alpha } from "./names.js";\nexport const both = [Zeta, alpha];\n';
  const names = "export const Zeta = 1, alpha = 2;\n";
  expect(await mainAfter(size)).toContain("import { err, ok, type Result, unwrap }");
  expect(await mainAfter(size, { "src/other.ts": other, "src/names.ts": names })).toContain(
    "import { type Result, err, ok, unwrap }",
  );
});

test("names join an import in its order and layout, past its comments", async () => {
  const runtime = (await migrated({ ...projectFiles(), "src/main.ts": size }, {})).texts["src/result.ts"] as string;
  const main = `import {\n  // Why.\n  tryCatch, // How.\n} from "./result.js";\ntryCatch(() => 1);\n${size}`;
  expect(await mainAfter(main, { "src/result.ts": runtime })).toContain(
    "import {\n  err,\n  ok,\n  type Result,\n  // Why.\n  tryCatch, // How.\n  unwrap,\n} from",
  );
});

const rethrow = (name: string): string => `function read(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (${name}) {
    console.log({ ${name} });
    throw new Error("bad", { cause: ${name} });
  }
}
read("1");
export {};
`;

test.for<[string, string, RegExp]>([
  ["a parameter elsewhere", `export const log = (err: unknown, ok: boolean) => [err, ok];\n${size}`, /\{ err, ok, /],
  [
    "a catch variable, which is renamed",
    rethrow("err"),
    /\{ err, [^]*\{ err: error \}[^]*err\(new Error\("bad", \{ cause: error \}/,
  ],
  ["a parameter around the new code", size.replaceAll("text", "ok"), /\{ err, ok as success, /],
  ["a member of an enum", `export enum State { ok, err }\n${size}`, /\{ err, ok, /],
  ["a top-level name", `const err = 1;\n${size}`, /err as failure/],
])("a name is aliased only where it collides: %s", async ([, main, expected]) => {
  expect(await mainAfter(main)).toMatch(expected);
});
