import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { transforms } from "../../src/0-model/transforms.js";
import { migrate } from "../../src/index.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";
import { codeBlocks, read, root, sideBySide } from "./pages.js";

const helpers = `export async function loadUser(id: number): Promise<User> {
  return { name: String(id) };
}
export async function save(order: object): Promise<void> {}
export async function greet(user: User): Promise<void> {}
export async function report(error: unknown): Promise<void> {}
`;

/** The lines before and after an example that make a module of it, and how deep it then stands. */
function surroundings(example: string): [opening: string, closing: string, depth: number] {
  const declared = /^function (\w+)/.exec(example)?.[1];
  if (declared) return ["", `export const used = ${declared}("1");`, 0];
  if (example.includes("this.")) return ["export class Example {\n  text?: string;\n  run() {", "  }\n}", 2];
  if (example.includes("break;")) return ["export function example() {\n  for (;;) {", "  }\n}", 2];
  const names = [...example.matchAll(/^let ([\w, ]+)/gm)].map((match) => match[1]);
  const opening = `export ${example.includes("await") ? "async " : ""}function example(id: number, order: object) {`;
  return [opening, `  log([${names.join(", ")}]);\n}`, 1];
}

function placed(code: string, [opening, closing, depth]: ReturnType<typeof surroundings>): string {
  return `${opening}\n${code.replace(/^(?=.)/gm, "  ".repeat(depth))}\n${closing}\n`;
}

describe.for(transforms.map(({ name }) => name))("the page of %s", (name) => {
  const examples = codeBlocks(`docs/${name}.md`, "ts")
    .flatMap(sideBySide)
    .map((example, index) => ({ ...example, file: `src/example${index + 1}.ts` }));
  let result: Migrated;

  beforeAll(async () => {
    const sources = examples.map(({ file, before }) => [
      file,
      `import { greet, loadUser, report, save } from "./helpers.js";\n${placed(before, surroundings(before))}`,
    ]);
    const files = {
      ...projectFiles(),
      ...Object.fromEntries(sources),
      ".prettierrc": JSON.stringify({ printWidth: 120 }),
      "src/helpers.ts": helpers,
      "src/names.d.ts": read("fixtures/docs/names.d.ts"),
    };
    result = await migrated(files, { transforms: [name] });
  });

  test("has an example", () => expect(examples).not.toEqual([]));

  test.for(examples)("shows what $file becomes", ({ file, before, after }) => {
    const [opening, , depth] = surroundings(before);
    expect(result.texts[file]).toContain(placed(after, [opening, "", depth]).trimEnd());
  });
});

test("the README's code is from the example project, before and after", async () => {
  const { changes } = await migrate({ cwd: path.join(root, "fixtures/example"), dryRun: true });
  const [before, after] = codeBlocks("README.md", "ts");
  for (const [shown, side] of [
    [before, "before"],
    [after, "after"],
  ] as const) {
    const project = changes.map((change) => change[side]?.text).join("\n");
    for (const excerpt of shown!.split("\n\n")) expect(project).toContain(excerpt);
  }
});
