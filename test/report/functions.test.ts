import { expect, test } from "vitest";
import type { ConversionDetails, SiteReport } from "../../src/0-model/migration-report.js";
import { reasons, type ReasonCode } from "../../src/0-model/reasons/index.js";
import { jsonReport } from "../../src/6-report/json.js";
import { textReport } from "../../src/6-report/text.js";
import { report } from "./sample.js";

const place = { file: "a.ts", line: 1, column: 1, transform: "throw-to-result" };
const converted = (name: string, details: ConversionDetails): SiteReport => ({
  ...place,
  name,
  status: "converted",
  ...details,
});
const skipped = (name: string | undefined, reason: ReasonCode): SiteReport => ({
  ...place,
  name,
  status: "skipped",
  reason,
  message: reasons[reason].summary,
});

const at = { file: "b.ts", column: 5 };
const sample = report({
  sites: [
    converted("find", {
      calls: { passedOn: 2, handled: 1, unwrapped: 3 },
      unwraps: [
        { ...at, line: 9, in: "each", isBoundary: false, reason: "passed-as-value", message: "Passed at b.ts:12" },
        { ...at, line: 4, in: "route", isBoundary: true, reason: "decorated", message: "Decorated" },
        { ...at, line: 2, isBoundary: false, message: "It is a callback" },
      ],
    }),
    converted("parse", { twin: "tryParse" }),
    converted("carry", { passesOnOnly: true, calls: { passedOn: 0, handled: 1, unwrapped: 0 } }),
    skipped("expectOne", "test-code"),
    skipped("expectTwo", "test-code"),
    skipped("constructor", "constructor"),
    skipped("load", "overloaded"),
    skipped(undefined, "passed-as-value"),
    { ...skipped("route", "decorated"), passesOnOnly: true },
    { ...skipped("double", "ignored"), inTest: true },
    { ...place, transform: "try-catch", status: "converted" },
  ],
});
const text = textReport(sample, { colour: false, quiet: true });

test("both formats count the named throwing functions outside tests, and all calls", () => {
  expect(text).toContain(
    "4 named throwing functions outside tests: 1 converted, 1 twinned, 1 at a boundary, 1 left.\n" +
      "7 calls of converted functions: 2 passed on, 2 handled, 3 unwrapped.\n",
  );
  expect(JSON.parse(jsonReport(sample))).toMatchObject({
    functions: { total: 4, converted: 1, twinned: 1, boundary: 1, left: 1 },
    calls: { passedOn: 2, handled: 2, unwrapped: 3 },
  });
});

test("the text lists the unwraps that are at no boundary", () => {
  expect(text.split("\n\n")).toContain(
    "Unwrapped, and not at a boundary:\n" +
      "  b.ts:2:5  find in an anonymous function: It is a callback\n" +
      "  b.ts:9:5  find in each: Passed at b.ts:12 (passed-as-value)",
  );
});

test("the text folds test code into one line", () => {
  expect(text.split("\n\n")).toContain(`Left alone: ${reasons["test-code"].summary} (test-code, 2 sites)`);
  expect(text).not.toMatch(/expectOne|explain test-code/);
});
