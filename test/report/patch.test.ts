import { describe, expect, it } from "vitest";
import type { FileChange } from "../../src/0-model/migration-report.js";
import { folderToApplyIn, patchReport } from "../../src/6-report/patch.js";
import { unifiedDiff } from "../../src/6-report/unified-diff.js";
import { git, repository, sandbox, snapshot } from "../project/sandbox.js";
import { change, report } from "./sample.js";

function expectToApply(changes: FileChange[], makeFolder = repository): void {
  const cwd = makeFolder(
    Object.fromEntries(changes.flatMap(({ file, before }) => (before ? [[file, before.bytes]] : []))),
  );
  git(cwd, ["apply"], patchReport(report({ changes }), { cwd }));
  const expected = changes.map(({ file, after }) => [file, Buffer.from(after.bytes).toString("latin1")]);
  expect(snapshot(cwd)).toEqual(Object.fromEntries(expected));
}

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("the patch format", () => {
  it.each([repository, sandbox])("is applied byte for byte by git, in a %o", (makeFolder) => {
    const oddNames = ["a b.ts", "日本/é.ts", 'q"\\.ts', "tab\t\n.ts", "app/[id]/é x.ts", "-x.ts"];
    expectToApply(
      [
        change("new/file.ts", undefined, "a\n"),
        change("empty.ts", "", "a\n"),
        change("crlf.ts", "a\r\nb\r\nc\n", "a\r\nB\r\nc\n"),
        change("cr.ts", "a\rb\r", "a\rB\r"),
        change("bom.ts", "\ufeffa\n", "\ufeffimport;\na\n"),
        change("no-newline.ts", "a\nb", "A\nb"),
        change("gains-newline.ts", "a", "a\n"),
        change("latin1.ts", Buffer.from("\xe9\na\n", "latin1"), Buffer.from("\xe9\nb\n", "latin1")),
        change("utf16le.ts", utf16("a\r\nb\r\n"), utf16("a\r\nc\r\nd\r\n")),
        change("utf16be.ts", utf16("a\nb\n").swap16(), utf16("c\nb\n").swap16()),
        ...oddNames.flatMap((name) => [change(name, "a\n", "b\n"), change(`new/${name}`, undefined, "a\n")]),
      ],
      makeFolder,
    );
  });

  it.each([".", "app"])("made in a subfolder applies in %s", (folder) => {
    const root = repository({ "app/a.ts": "a\n" });
    const patch = patchReport(report({ changes: [change("a.ts", "a\n", "b\n")] }), { cwd: `${root}/app` });
    git(`${root}/${folder}`, ["apply"], patch);
    expect(snapshot(root)).toEqual({ "app/a.ts": "b\n" });
  });

  it.each([repository, sandbox])("that reaches above the working folder applies there, in a %o", (makeFolder) => {
    const root = makeFolder({ "app/a.ts": "a\n" });
    const reaching = report({ changes: [change("../result.ts", undefined, "r\n"), change("a.ts", "a\n", "b\n")] });
    git(folderToApplyIn(reaching, `${root}/app`), ["apply"], patchReport(reaching, { cwd: `${root}/app` }));
    expect(snapshot(root)).toEqual({ "app/a.ts": "b\n", "result.ts": "r\n" });
  });

  it("applies for random edits, whether lines are unique or repeat", () => {
    let seed = 1;
    const random = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
    const changes = Array.from({ length: 90 }, (_, index) => {
      const line = () => `line ${random([3, 40, 5000][index % 3] ?? 1)}\n`;
      const before = Array.from({ length: random(700) }, line);
      const after = before.flatMap((kept) => [[], [kept, line()], [line()]][random(4 + index)] ?? [kept]);
      return change(`${index}.ts`, before.join(""), `${after.join("")}end`);
    });
    expectToApply(changes);
  });

  it("stays minimal for thousands of identical changes, where no line is unique", () => {
    const before = "{\ntry {\nrun();\n} catch {}\n}\n".repeat(5000);
    const after = "{\nvoid tryCatch(() => {\nrun();\n});\n}\n".repeat(5000);
    expect(unifiedDiff(before, after).filter((line) => /^[+-]/.test(line))).toHaveLength(20_000);
    expectToApply([change("big.ts", before, after)]);
  });
});
