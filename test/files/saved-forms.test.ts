import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { readCases } from "../support/cases.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, "utf16le");
const crlf = (text: string): string => text.replaceAll("\n", "\r\n");

/** Saving and migrating must commute: the migration of a saved file is the saved migration of a clean one. */
const forms: Record<string, (text: string) => string | Buffer> = {
  bom: (text) => `\ufeff${text}`,
  "utf-16le-crlf": (text) => utf16(crlf(text)),
  "utf-16be": (text) => utf16(text).swap16(),
  "latin-1": (text) => Buffer.concat([Buffer.from(text), Buffer.from("// caf\xe9\n", "latin1")]),
  crlf,
  cr: (text) => text.replaceAll("\n", "\r"),
  "no-final-newline": (text) => text.trimEnd(),
  "[id] (shop) данные 文": (text) => text,
};

const cases = ["try-catch", "throw-to-result"].flatMap((transform) =>
  readCases(fileURLToPath(new URL(`../../fixtures/${transform}`, import.meta.url)))
    .filter(({ name }) => /^(comments|long-lines|one-assignment|no-semicolons|jsx|chain|layout|hoisting)$/.test(name))
    .flatMap(({ files }) => files.map(({ file, input }) => ({ name: file.replace("src/", ""), input }))),
);

function mixed(text: string): string {
  let line = 0;
  return text.replaceAll("\n", () => (line++ % 2 === 0 ? "\r\n" : "\n"));
}

const withTabs = (text: string): string => text.replace(/^( {2})+/gm, (blanks) => "\t".repeat(blanks.length / 2));

let result: Migrated;
beforeAll(async () => {
  const all = Object.entries({ ...forms, clean: String, mixed, tabs: withTabs });
  const files = all.flatMap(([form, save]) => cases.map(({ name, input }) => [`src/${form}/${name}`, save(input)]));
  const editorConfig = "root = true\n[*]\ntab_width = 2\n";
  result = await migrated({ ...projectFiles(), ".editorconfig": editorConfig, ...Object.fromEntries(files) }, {});
});

/** One character per byte. */
function bytesOf(file: string): string | undefined {
  const change = result.report.changes.find((each) => each.file === file);
  return change && Buffer.from(change.after.bytes).toString("latin1");
}

const clean = (name: string): string => result.texts[`src/clean/${name}`] ?? "not migrated";

test.for(Object.entries(forms))("%s gives the same migration, at the same places", ([form, save]) => {
  const sitesIn = (folder: string): unknown[] =>
    result.report.sites
      .filter(({ file }) => file.startsWith(`src/${folder}/`))
      .map(({ line, column, status }) => [line, column, status]);
  expect(result.report.errors).toEqual([]);
  expect(sitesIn(form)).toEqual(sitesIn("clean"));
  for (const { name } of cases) {
    expect(bytesOf(`src/${form}/${name}`)).toBe(Buffer.from(save(clean(name))).toString("latin1"));
  }
});

test("mixed line ends give the same migration, and untouched lines keep theirs", () => {
  for (const { name, input } of cases) {
    const text = result.texts[`src/mixed/${name}`];
    expect(text?.replaceAll("\r\n", "\n")).toBe(clean(name));
    const lines = input.split("\n");
    const untouched = lines.findLastIndex(
      (line, index) =>
        line !==
        clean(name)
          .split("\n")
          .at(index - lines.length),
    );
    const tail = mixed(input)
      .split("\n")
      .slice(untouched + 2)
      .join("\n");
    expect(text?.slice(text.length - tail.length)).toBe(tail);
  }
});

test("tabs give the same migration", () => {
  for (const { name } of cases) expect(result.texts[`src/tabs/${name}`]).toBe(withTabs(clean(name)));
});
