import { spawnSync } from "node:child_process";
import path from "node:path";
import { prefixOf, relativePath, repositoryRoot } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";

/** Those of the files that are modified, staged or untracked. Ignored files and files outside git never are. */
export function uncommittedFiles(files: readonly string[]): string[] {
  const statusByRoot = new Map<string, Set<string>>();
  return files.filter((file) => {
    const root = repositoryRoot(path.dirname(file));
    if (root === undefined) return false;
    const status = statusByRoot.get(root) ?? readStatus(root);
    statusByRoot.set(root, status);
    return status.has(file);
  });
}

export function refuseUncommitted(cwd: string, files: readonly string[]): void {
  const uncommitted = uncommittedFiles(files);
  if (uncommitted.length === 0) return;
  throw new UserError(
    [
      "Nothing was written, because files that would change have uncommitted changes:",
      ...uncommitted.map((file) => `  ${relativePath(cwd, file)}`),
      "Commit or stash them, or pass --allow-dirty. A --dry-run needs neither.",
    ].join("\n"),
  );
}

/** Every uncommitted file of the repository around a folder. None where git cannot tell. */
export function uncommittedAround(folder: string): string[] {
  const root = repositoryRoot(folder);
  try {
    return root === undefined ? [] : [...readStatus(root)].filter((file) => !file.endsWith("/"));
  } catch {
    return [];
  }
}

/** The file as the current commit has it, if git can tell. */
export function committedBytes(file: string): Buffer | undefined {
  const { status, stdout } = spawnSync("git", ["cat-file", "blob", `HEAD:./${path.basename(file)}`], {
    cwd: path.dirname(file),
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}

function readStatus(root: string): Set<string> {
  const { error, status, stdout, stderr } = spawnSync(
    "git",
    ["--no-optional-locks", "status", "--porcelain=v1", "-z", "--untracked-files=all", "--no-renames"],
    { cwd: root, encoding: "utf8", maxBuffer: Infinity, env: { ...process.env, LC_ALL: "C" } },
  );
  if (status === 0) return new Set(stdout.split("\0").map((entry) => prefixOf(root) + entry.slice("XY ".length)));
  if (!error && stderr.includes("not a git repository")) return new Set();
  const cause = error ? describeFailure(error) : stderr.trim();
  throw new UserError(
    `Nothing was written, because git could not list the uncommitted changes: ${cause}\n` +
      "Pass --allow-dirty to migrate without that check.",
  );
}
