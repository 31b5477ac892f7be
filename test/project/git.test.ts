import path from "node:path";
import { describe, expect, it } from "vitest";
import { uncommittedFiles } from "../../src/7-write/uncommitted.js";
import { emptyFiles, git, repository, sandbox, writeFiles } from "./sandbox.js";

describe("uncommitted files", () => {
  it("are the modified, staged and untracked ones, but not the ignored", () => {
    const root = repository({ ...emptyFiles("clean.ts", "src/é [x].ts", "staged.ts"), ".gitignore": "ignored/" });
    const dirty = ["src/é [x].ts", "staged.ts", "new/deep/a.ts"];
    writeFiles(root, Object.fromEntries([...dirty, "ignored/a.ts"].map((file) => [file, "changed"])));
    git(root, ["add", "staged.ts"]);
    const asked = ["clean.ts", "ignored/a.ts", "absent/a.ts", ...dirty].map((file) => path.join(root, file));
    expect(uncommittedFiles(asked).map((file) => path.relative(root, file))).toEqual(dirty);
  });

  it("do not exist outside git", () => {
    expect(uncommittedFiles([`${sandbox(emptyFiles("a.ts"))}/a.ts`])).toEqual([]);
  });
});
