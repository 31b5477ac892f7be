import { Linter } from "eslint";
import typescriptEslint from "typescript-eslint";
import { beforeAll, expect, test } from "vitest";
import { formats } from "../../src/6-report/formats.js";
import { migrated, type Migrated } from "../support/migrated.js";
import { projectFiles } from "../support/project.js";

const noAny = "@typescript-eslint/no-explicit-any";

const guarded = (block: string, clause: string): string =>
  `export function read(text: string) {\n  try {\n${block}\n  }${clause}\n}\n`;
const parse = "    return JSON.parse(text);";
const handler = "{\n    console.log(error, error);\n    return 0;\n  }";
const size = `function size(text: string): number {
  if (!text) throw new RangeError("empty");
  return text.length;
}
`;

/** Each passes the linter, with no directive to spare. */
const linted: Record<string, string> = {
  "above-catch": guarded(
    `${parse}\n    // eslint-disable-next-line ${noAny}`,
    " catch (error: any) {\n    return error.message;\n  }",
  ),
  "needless-any": guarded(
    `${parse}\n    // eslint-disable-next-line ${noAny} -- old`,
    " catch (error: any) {\n    return String(error);\n  }",
  ),
  "beside-catch": guarded(
    parse,
    ` catch (error: any) { // eslint-disable-line ${noAny}\n    return error.message;\n  }`,
  ),
  "beside-assignment": `export function read(text: string) {
  let value;
  try {
    value = JSON.parse(text) as any; // eslint-disable-line ${noAny}
  } catch {
    return 0;
  }
  return value;
}
`,
  "one-line": `export function read(text: string) {
  // eslint-disable-next-line no-console
  try { JSON.parse(text); } catch { console.log("no"); }
}
`,
  "beside-hoisted-call": `${size}function twice(text: unknown): number {
  return size(text as any) * 2; // eslint-disable-line ${noAny}
}
twice("a");
`,
  "several-rules-beside-call": `${size}function show(text: unknown): void {
  console.log(size(text as any)); // eslint-disable-line no-console, ${noAny}
}
show("a");
`,
  "await-in-loop": `export async function load(urls: string[]) {
  for (const url of urls) {
    try {
      // eslint-disable-next-line no-await-in-loop
      await Promise.resolve(url);
    } catch {
      return;
    }
  }
}
`,
  "long-signature": `// eslint-disable-next-line ${noAny}, no-unused-vars
function describeValue(value: any, fallbackText: string, depth: number) {
  if (!value) throw new Error(fallbackText);
  return String(value);
}
describeValue(1, "none", 0);
`,
  "range-ends-in-block": `export function read(text: string) {
  /* eslint-disable no-console */
  try {
    JSON.parse(text);
    return console.log.length;
    /* eslint-enable no-console */
  } catch {
    return 0;
  }
}
`,
  "range-around-clause": `export function read(text: string) {
  try {
    return JSON.parse(text);
  } /* eslint-disable no-console */ catch {
    console.log("no");
  } /* eslint-enable no-console */
}
`,
};

/** What the migrated file holds. */
const shown: Record<string, [text: string, expected: RegExp]> = {
  biome: [
    guarded(`${parse}\n    // biome-ignore lint/suspicious/noExplicitAny: old`, ` catch (error: any) ${handler}`),
    /noExplicitAny: old\n *const error: any/,
  ],
  deno: [
    guarded(parse, `\n  // deno-lint-ignore no-explicit-any\n  catch (error: any) ${handler}`),
    /-any\n *const error: any/,
  ],
  oxlint: [
    guarded(`${parse}\n    // oxlint-disable-next-line some/rule`, ` catch (error) ${handler}`),
    /rule\n *const \{ error \} =/,
  ],
  "istanbul-on-clause": [
    guarded(parse, ` /* istanbul ignore next */ catch (error) ${handler}`),
    /\);\n {2}\/\* istanbul ignore next \*\/\n {2}if \(!/,
  ],
  "istanbul-on-try": [
    guarded(parse, ` catch (error) ${handler}`).replace("  try", "  // istanbul ignore next\n  try"),
    /ignore next\n {2}const [^]*ignore next\n {2}if [^]*ignore next\n {2}return/,
  ],
  "counted-lines": [
    guarded(`${parse}\n    /* c8 ignore next 4 */`, ` catch (error) ${handler}`),
    /next 5 \*\/\n {2}if \(!.*(\n.*){3}\n {2}\}/,
  ],
  "coverage-range": [
    guarded(parse, ` /* v8 ignore start */ catch (error) ${handler} /* v8 ignore stop */`),
    /parse\(text\)\);\n.*start \*\/\n {2}if [^]*\}\n.*stop \*\/\n {2}return/,
  ],
  "prettier-ignore": [
    "export function read(text: string) {\n  // prettier-ignore\n  try { JSON.parse( text ); } catch { console.log( 1,   2 ); }\n}\n",
    /ignore\n {2}const .*\n.*ignore\n {2}if .*\( 1, {3}2 \)/,
  ],
  "expected-error": [
    `${guarded(`${parse}\n    // @ts-expect-error It is unknown.`, " catch ({ message }) {\n    return message;\n  }")}`,
    /unknown\.\n *const \{ message \}|unknown\.\n *\} catch/,
  ],
};

const stale = `/**
 * Reads a size. Throws if the text is empty.
 * It never throws for a long one, and \`throwIfNoEntry\` is not used.
 * @throws {RangeError} Thrown when it is empty.
 */
function size(text: string): number {
  // Throw before any work is done.
  if (!text) throw new RangeError("empty");
  try {
    // This throws on bad text.
    JSON.parse(text);
    // eslint-disable-next-line no-empty
  } catch {}
  return text.length;
}
size("a");
/** Throws if it cannot. */
export class Stays {
  /** Throws on no name. */
  constructor(name: string) {
    if (!name) throw new Error("no name");
  }
}
`;

let result: Migrated;
beforeAll(async () => {
  const texts = {
    ...linted,
    ...Object.fromEntries(Object.entries(shown).map(([name, [text]]) => [name, text])),
    stale,
  };
  const files = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [`src/${name}.ts`, `${text}export {};\n`]),
  );
  result = await migrated({ ...projectFiles(), ...files }, {});
});

function findingsIn(text: string): string[] {
  const config = {
    files: ["*.ts"],
    languageOptions: { parser: typescriptEslint.parser },
    plugins: { "@typescript-eslint": typescriptEslint.plugin },
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: { [noAny]: "error", "no-console": "error", "no-await-in-loop": "error", "no-unused-vars": "error" },
  };
  return new Linter().verify(text, config as Linter.Config, "a.ts").map(({ line, message }) => `${line}: ${message}`);
}

test.for(Object.entries(linted))("a disable comment goes on covering its code, and no more: %s", ([name, text]) => {
  expect(findingsIn(text)).toEqual([]);
  expect(new Set(result.outcomes[`src/${name}.ts`])).toEqual(new Set(["converted"]));
  expect(findingsIn(result.texts[`src/${name}.ts`] as string)).toEqual([]);
});

test.for(Object.entries(shown))("another tool's comment follows its code: %s", ([name, [text, expected]]) => {
  expect(result.texts[`src/${name}.ts`] ?? text).toMatch(expected);
});

test("comments that are no longer true are listed, in text and in JSON", () => {
  const options = { cwd: "/", quiet: true, colour: false };
  const { sites } = JSON.parse(formats.json(result.report, options)) as typeof result.report;
  expect(sites.flatMap((site) => (site.status === "converted" && site.staleComments) || [])).toEqual([
    { file: "src/stale.ts", line: 2, column: 4, text: "Reads a size. Throws if the text is empty." },
    { file: "src/stale.ts", line: 7, column: 6, text: "Throw before any work is done." },
    { file: "src/stale.ts", line: 12, column: 5, text: "// eslint-disable-next-line no-empty" },
  ]);
  expect(formats.text(result.report, options)).toContain(
    "no longer true:\n  src/stale.ts:2:4  Reads a size. Throws if",
  );
});
