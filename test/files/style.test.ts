import { expect, test } from "vitest";
import type { StatedStyle } from "../../src/0-model/style.js";
import { StatedStyles } from "../../src/2-load/formatters/stated-styles.js";
import { sandbox, type Files } from "../project/sandbox.js";
import { migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

function stated(files: Files): { style: StatedStyle; notices: string[] } {
  const root = sandbox({ ".git/HEAD": "", ...files });
  const notices: string[] = [];
  return { style: new StatedStyles(root, (notice) => notices.push(notice)).of(`${root}/src/[id]/a.ts`), notices };
}

const editorConfig = { ".editorconfig": "[*.{js,ts}]\r\nmax_line_length = 90\r\n[*.md]\r\nmax_line_length = 50\r\n" };
const overrides = [
  { files: "*.ts", options: { printWidth: 60 } },
  { files: ["src/**"], excludeFiles: "a.*", options: { printWidth: 70 } },
];

test.for<[string, Files, number | undefined]>([
  ["JSON with a mark and comments", { ".prettierrc": '\ufeff{ // wide\n"printWidth": 100, }' }, 100],
  ["YAML", { ".prettierrc": "# wide\nprintWidth: 100\n" }, 100],
  ["TOML", { ".prettierrc.toml": "printWidth = 100\n" }, 100],
  ["package.json", { "package.json": '{ "prettier": { "printWidth": 100 } }' }, 100],
  ["a file that package.json names", { "package.json": '{ "prettier": "./p.yml" }', "p.yml": "printWidth: 99" }, 99],
  ["overrides", { ".prettierrc.json": JSON.stringify({ printWidth: 100, overrides }) }, 60],
  ["the nearest config, with no width", { ".prettierrc": "printWidth: 100", "src/.prettierrc": "" }, 80],
  [".editorconfig", editorConfig, 90],
  [".editorconfig under a config with no width", { ...editorConfig, ".prettierrc": "semi: false" }, 90],
  ["a config over .editorconfig", { ...editorConfig, ".prettierrc": "printWidth: 100" }, 100],
  [
    "a nearer config that is code",
    { ".prettierrc": "printWidth: 100", "src/prettier.config.js": "throw 1" },
    undefined,
  ],
  ["a shared config", { ".prettierrc": '"@company/prettier-config"' }, undefined],
])("the width from %s", ([, files, width]) => {
  const { style, notices } = stated(files);
  expect([style.width, notices]).toEqual([width, []]);
});

test("a broken config is named, and passed over", () => {
  const { style, notices } = stated({ ".prettierrc": "{ printWidth: [" });
  expect(style.width).toBeUndefined();
  expect(notices).toEqual([expect.stringMatching(/^\.prettierrc cannot be read \(.*line 1.*\), so/)]);
});

test("new code follows the file first, then the config, and so does a new runtime", async () => {
  const long = "JSON.parse(theTextOfTheDocument + theTextOfTheDocument + theTextOfTheDocument)";
  const site = `export function read(theTextOfTheDocument: string) {\n  try {\n    ${long};\n  } catch {}\n}\n`;
  const { texts } = await migrated(
    {
      ...projectFiles(),
      ".prettierrc": "singleQuote: true\nbracketSpacing: false\nuseTabs: true\n",
      "src/a.ts": "export function f(text: string) { try { JSON.parse(text) } catch {} }\r\n",
      "src/narrow.ts": `${site}export const own = { quote: "double" };\n`,
      "src/wide/.prettierrc": "printWidth: 120",
      "src/wide/b.ts": site,
    },
    {},
  );
  expect(texts["src/a.ts"]).toMatch(/^import \{tryCatch\} from '\.\/result\.js'\r\n/);
  expect(texts["src/narrow.ts"]).toMatch(/^import \{ tryCatch \} from "\.\/result\.js";\n/);
  expect(texts["src/narrow.ts"]).not.toContain(`() => ${long}`);
  expect(texts["src/wide/b.ts"]).toContain(`() => ${long}`);
  expect(texts["src/result.ts"]).toContain("\r\n\treturn {ok: true, value}\r\n");
  expect(texts["src/result.ts"]).toContain("tryResultAsync(\r\n\tfn: ");
  expect(texts["src/result.ts"]).not.toMatch(/[^\r]\n/);
});
