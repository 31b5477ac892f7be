import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { reasons } from "../../src/0-model/reasons/index.js";
import { jsonReport } from "../../src/6-report/json.js";
import { textReport } from "../../src/6-report/text.js";
import { change, report } from "./sample.js";

const place = { file: "a.ts", column: 3, transform: "try-catch" };
const sample = report({
  changes: [change("a.ts", "keep\r\nold\r\n", "keep\r\nnew\r\n"), change("result.ts", undefined, "runtime\n")],
  sites: [
    { ...place, line: 1, status: "converted", note: "Not awaited." },
    { ...place, line: 5, status: "skipped", reason: "yields", message: reasons.yields.summary },
    { ...place, line: 9, status: "skipped", reason: "yields", message: "It yields\n  twice." },
  ],
  notices: ["No tsconfig."],
});
const hostile = report({
  changes: [change("\x1b[2J\n.ts", "", Buffer.concat([Buffer.from("\ta\x07\rb\x9b\u202e"), Buffer.of(0xe9, 0x0a)]))],
  sites: [{ ...place, file: "\x1b.ts", line: 1, status: "converted", note: "\x9b" }],
  notices: ["\x1b\u202e"],
});
const plain = { colour: false, quiet: false };

describe("the text format", () => {
  it("shows the diff, the sites left alone, notes, notices, totals and what to do next", () => {
    expect(textReport(sample, plain).split("\n\n")).toEqual([
      "--- a/a.ts\n+++ b/a.ts\n@@ -1,2 +1,2 @@\n keep\n-old\n+new",
      "--- /dev/null\n+++ b/result.ts\n@@ -0,0 +1,1 @@\n+runtime",
      `Left alone: ${reasons.yields.summary} (yields, 2 sites)\n  a.ts:5:3\n  a.ts:9:3  It yields twice.\n` +
        `  Remedy: ${reasons.yields.remedy}`,
      "Converted, and worth a look:\n  a.ts:1:3  Not awaited.",
      "Notice: No tsconfig.",
      "Would convert 1 of 3 sites, 2 left alone. 2 files read, 1 to change, 1 to create.\n" +
        "Nothing was written. Run again without --dry-run to apply this.\n" +
        "To learn more about a reason: try2result explain yields\n",
    ]);
  });

  it("claims a conversion only once it is written", () => {
    expect(textReport({ ...sample, dryRun: false, written: true }, plain)).toContain("Converted 1 of 3 sites");
    expect(textReport({ ...sample, dryRun: false }, plain)).toContain("was not applied");
    expect(textReport(report({}), plain)).toBe("Nothing to convert. 2 files read.\n");
  });

  it("colours the same text", () => {
    const coloured = textReport(sample, { ...plain, colour: true });
    expect(coloured).toContain("\x1b[32m+new");
    expect(stripVTControlCharacters(coloured)).toBe(textReport(sample, plain));
  });

  it("drops only the diff when quiet", () => {
    const full = textReport(sample, plain);
    expect(textReport(sample, { ...plain, quiet: true })).toBe(full.slice(full.indexOf("Left alone")));
  });

  it("spells out control characters and stray bytes", () => {
    const text = textReport(hostile, plain);
    expect(text).toContain("+++ b/\\x1b[2J\\x0a.ts\n");
    expect(text).toContain("+\ta\\x07\\x0db\\x9b\\u202e\\xe9\n");
    expect(text).toMatch(/^[\t\n -~]*$/);
  });
});

describe("the json format", () => {
  it("lists sites, changed files and totals, without the files' contents", () => {
    expect(JSON.parse(jsonReport(sample))).toEqual({
      version: 1,
      dryRun: true,
      written: false,
      sites: sample.sites,
      errors: [],
      notices: ["No tsconfig."],
      changes: [
        { file: "a.ts", status: "modified" },
        { file: "result.ts", status: "created" },
      ],
      totals: { filesRead: 2, filesChanged: 2, converted: 1, skipped: 2, errors: 0 },
    });
  });

  it("escapes control characters without changing the data", () => {
    expect(jsonReport(hostile)).toMatch(/^[\n -~]*$/);
    expect(JSON.parse(jsonReport(hostile))).toMatchObject({ sites: hostile.sites, notices: hostile.notices });
  });
});
