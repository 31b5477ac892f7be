import fs from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { discover } from "../../src/1-discover/discover.js";
import { readSources } from "../../src/1-discover/read-sources.js";
import { planChanges } from "../../src/7-write/write-changes.js";
import { writeChanges } from "../../src/7-write/write.js";
import { sandbox, snapshot, writeFiles } from "./sandbox.js";

function plan(cwd: string, texts: Record<string, string>) {
  const discovery = discover({ cwd });
  const absolute = Object.entries(texts).map(([file, text]) => [`${cwd}/${file}`, text] as const);
  return planChanges(discovery, readSources(discovery).contents, new Map(absolute));
}

afterEach(() => vi.restoreAllMocks());

describe("writing", () => {
  it("keeps encodings and modes, creates folders, and leaves nothing else behind", () => {
    const cwd = sandbox({ "a.ts": "\ufeffold", "same.ts": "same" });
    fs.chmodSync(`${cwd}/a.ts`, 0o777);
    const changes = plan(cwd, { "a.ts": "new", "same.ts": "same", "lib/deep/b.ts": "b" });
    expect(changes.map(({ file }) => file)).toEqual(["a.ts", "lib/deep/b.ts"]);
    expect(writeChanges(cwd, changes)).toEqual([]);
    expect(snapshot(cwd)).toEqual({ "a.ts": "\xef\xbb\xbfnew", "same.ts": "same", "lib/deep/b.ts": "b" });
    expect(fs.statSync(`${cwd}/a.ts`).mode & 0o777).toBe(0o777);
  });

  it.each(["b.ts", "new.ts"])("writes nothing when someone else wrote %s meanwhile", (file) => {
    const cwd = sandbox({ "a.ts": "a", "b.ts": "b" });
    const changes = plan(cwd, { "a.ts": "A", "b.ts": "B", "new.ts": "N" });
    writeFiles(cwd, { [file]: "theirs" });
    expect(writeChanges(cwd, changes)).toEqual([{ file, message: expect.stringContaining("changed on disk") }]);
    expect(snapshot(cwd)).toEqual({ "a.ts": "a", "b.ts": "b", [file]: "theirs" });
  });

  it("puts everything back when the last rename fails", () => {
    const cwd = sandbox({ "a.ts": "a", "z.ts": "z" });
    const changes = plan(cwd, { "a.ts": "A", "lib/new.ts": "N", "z.ts": "Z" });
    const rename = fs.renameSync;
    vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (String(to).endsWith("z.ts")) throw new Error("the disk is gone");
      rename(from, to);
    });
    expect(writeChanges(cwd, changes)).toEqual([{ file: "z.ts", message: "Cannot be written: the disk is gone." }]);
    expect(snapshot(cwd)).toEqual({ "a.ts": "a", "z.ts": "z" });
    expect(fs.existsSync(`${cwd}/lib`)).toBe(false);
  });

  it("creates no file through a symlink that leaves the project", () => {
    const cwd = sandbox({ "a.ts": "a" });
    fs.symlinkSync(sandbox(), `${cwd}/lib`);
    expect(() => plan(cwd, { "lib/result.ts": "" })).toThrow("symlink");
  });
});
