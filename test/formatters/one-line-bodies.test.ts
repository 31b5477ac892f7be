import { expect, test } from "vitest";
import { provenMigration } from "../support/same-behaviour.js";

test("a one-line body that outgrows its line is laid out as a block, and one that fits stays", async () => {
  const { code } = await provenMigration({
    "main.ts": `function check(x: number) { if (x < 0) throw new Error("-"); return x; }
function same(x: number) { console.log(x); return x; }
class Reader {
  read(x: number) { try { same(x); return check(x) + 1; } catch (error) { console.log("failed", String(error)); return 0; } }
  parse(text: string) { try { return JSON.parse(text); } catch { return null; } } // lenient
}
console.log(new Reader().read(-1), new Reader().read(1), new Reader().parse("{"));
`,
  });
  expect(code).toContain("function same(x: number) { console.log(x); return x; }\n");
  expect(code).toContain(`  parse(text: string) {
    const parseResult = tryCatch(() => JSON.parse(text));
    return parseResult.ok ? parseResult.value : null;
  } // lenient
`);
  expect(code).toMatch(/=> \{\n {6}same\(x\);\n/);
});

test("a body under @ts-expect-error goes on compiling", async () => {
  const { code } = await provenMigration({
    "main.ts": `// @ts-expect-error a string is parsed too
function parse(text: string) { const n: number = text; try { return JSON.parse(String(n)); } catch { return null; } }
console.log(parse("{"), parse("1"));
`,
  });
  expect(code).toMatch(/@ts-expect-error.*\n.*const n: number = text;/);
});

test("a body under a linter's comment is not unfolded", async () => {
  const { code } = await provenMigration({
    "main.ts": `// eslint-disable-next-line @typescript-eslint/no-explicit-any
function parse(text: string) { const n: any = text; try { return JSON.parse(n); } catch { return null; } }
console.log(parse("{"), parse("1"));
`,
  });
  expect(code).toMatch(/no-explicit-any\n.*const n: any = text;.*tryCatch/);
});
