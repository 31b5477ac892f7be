import { beforeAll, describe, expect, test } from "vitest";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const ignore = "// try2result-ignore -- on purpose";
const guarded = 'try { JSON.parse("kept"); } catch {}';
const convertible = 'try { JSON.parse("other"); } catch {}';
const body = '{\n  if (age < 0) throw new RangeError("kept");\n  return age;\n}';
const thrower = '() => { if (text) throw new Error("kept"); }';
const check = 'function check(age: number): number {\n  if (age < 0) throw new RangeError("no");\n  return age;\n}';
const inFunction = (code: string) => `export function run(text: string) {\n${code}\n}`;

/** In each, the comment covers the line with "kept", or the function around it. */
const cases: Record<string, [outcomes: string[], code: string]> = {
  "a try statement": [["ignored", "converted"], `${ignore}\n${guarded}\n${convertible}`],
  "a try around another": [
    ["ignored", "converted"],
    `${ignore}\ntry { JSON.parse("kept");\n${convertible}\n} catch {}`,
  ],
  "a try inside another": [["converted", "ignored"], `try {\n${ignore}\n${guarded}\n} catch {}`],
  "a try in a handler": [
    ["converted", "ignored"],
    inFunction(`try {\n  return JSON.parse(text);\n} catch {\n  ${ignore}\n  ${guarded}\n}`),
  ],
  "a try on the line of a catch": [
    ["converted", "ignored"],
    `try {\n  JSON.parse("");\n  ${ignore}\n} catch (error) { try { console.log("kept", error, error); } catch {} }`,
  ],
  "a first statement under a header": [
    ["ignored", "converted"],
    `${ignore}\n// See the licence.\n${guarded}\n${convertible}`,
  ],
  "a function": [["ignored"], `${ignore}\nfunction kept(age: number) ${body}\nkept(1);`],
  "before a doc comment": [
    ["ignored", "converted"],
    `${ignore}\n/** Doc. */\nfunction kept(age: number) ${body}\nkept(1);\n${convertible}`,
  ],
  "after a doc comment": [
    ["ignored", "converted"],
    `/** Doc. */\n${ignore}\nfunction kept(age: number) ${body}\nkept(1);\n${convertible}`,
  ],
  "a const": [["ignored"], `${ignore}\nconst kept =\n  (age: number) => ${body};\nkept(1);`],
  "a method": [["ignored"], `class A {\n${ignore}\nkept(age: number) ${body}\n}\nnew A().kept(1);`],
  "a throw": [["ignored"], `function f(age: number) {\n${ignore}\nif (age) throw new Error("kept");\n}\nf(1);`],
  "a function that would pass an error on": [
    ["converted", "converted"],
    `${check}\n${ignore}\nfunction kept(age: number): number {\n  return check(age) + 1;\n}\ntry { kept(1); } catch {}`,
  ],
  "a function returned from a try": [
    ["converted", "ignored"],
    inFunction(`try {\n  JSON.parse(text);\n  ${ignore}\n  return ${thrower};\n} catch {\n  return null;\n}`),
  ],
  "a function assigned in a try": [
    ["converted", "ignored"],
    inFunction(
      `let later;\ntry {\n  ${ignore}\n  later = [JSON.parse(text), ${thrower}];\n} catch {\n  return;\n}\nreturn later;`,
    ),
  ],
  "a function beside a call that could be hoisted": [
    ["converted", "converted", "ignored"],
    `${check}\nfunction f(text: string) {\n  if (!text) throw new Error();\n  ${ignore}\n  console.log(check(1), ${thrower});\n}\nf("");`,
  ],
};

const fileOf = (name: string) => `src/${name.replaceAll(" ", "-")}.ts`;

describe("a covered site", () => {
  const sources = Object.fromEntries(
    Object.entries(cases).map(([name, [, code]]) => [fileOf(name), `${code}\nexport {};\n`]),
  );
  const files = { ...projectFiles(), ...sources };
  let first: Migrated;
  let second: Migrated;
  beforeAll(async () => {
    first = await migrated(files, { todo: true });
    second = await migrated({ ...files, ...first.texts }, { todo: true });
  });

  test.for(Object.keys(cases))("%s", (name) => {
    const file = fileOf(name);
    const text = first.texts[file] ?? sources[file];
    expect(first.outcomes[file]).toEqual(cases[name]?.[0]);
    expect(text).toMatch(/on purpose\n(\s*\/[/*].*\n)*.*kept/);
    expect(text?.split(ignore)).toHaveLength(2);
    expect(text).not.toContain("TODO");
    expect(second.texts[file]).toBeUndefined();
  });

  test("gives no notice in either run", () => {
    expect([...first.report.notices, ...second.report.notices]).toEqual([]);
  });
});

test("an ignored file is never edited, and keeps the functions that it calls as they are", async () => {
  const ignoreFile = "// try2result-ignore-file\n";
  const { report, outcomes, texts } = await migrated(
    {
      ...projectFiles(),
      "src/check.ts": `export ${check}`,
      "src/caller.ts": `${ignoreFile}import { check } from "./check.js";\ncheck(1);`,
      "src/sites.ts": `${ignoreFile}${check}\ncheck(1);\n${guarded}\nexport {};`,
      "src/broken.ts": `${ignoreFile}try { catch`,
    },
    {},
  );
  expect(texts).toEqual({});
  expect(outcomes).toEqual({ "src/check.ts": ["caller-out-of-reach"], "src/sites.ts": ["ignored", "ignored"] });
  expect(report.sites[0]).toMatchObject({ message: expect.stringMatching(/src\/caller.ts:3.*try2result-ignore-file/) });
  expect([...report.errors, ...report.notices]).toEqual([]);
});

test("a comment that suppresses nothing gives a notice, and one that check or another transform needs does not", async () => {
  const idle = [
    "const one = 1;",
    "console.log(1);",
    "try {} finally {}",
    `\n${convertible}`,
    `function wraps() {\n${convertible}\n}`,
  ];
  const needed = [
    check,
    `function passesOn() { return check(1); }\n${check}`,
    'throw new Error("top");',
    "Promise.resolve().catch(() => 1);",
    "dropped();\ndeclare function dropped(): { ok: true } | { ok: false; error: unknown };",
  ];
  const named = (kind: string, codes: string[]) =>
    Object.fromEntries(codes.map((code, index) => [`src/${kind}${index}.ts`, `export {};\n${ignore}\n${code}\n`]));
  const { report } = await migrated(
    {
      ...projectFiles(),
      ...named("idle", idle),
      ...named("needed", needed),
      "src/text.ts": `export const text = \`\n${ignore}\n\`;`,
      "src/whole.ts": "// try2result-ignore-file\nexport const one = 1;",
    },
    { transforms: ["try-catch"] },
  );
  expect(report.notices.map((notice) => /at (\S+) suppresses nothing/.exec(notice)?.[1])).toEqual([
    ...idle.map((_, index) => `src/idle${index}.ts:2`),
    "src/whole.ts:1",
  ]);
});
