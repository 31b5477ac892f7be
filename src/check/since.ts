import { spawnSync } from "node:child_process";
import { foldersUpFrom, repositoryRoot, resolvePath } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";

/** Undefined when git answers "no such thing", which it does with status 1. */
function git(root: string, ...args: string[]): string | undefined {
  const { error, status, stdout, stderr } = spawnSync("git", ["--no-optional-locks", ...args], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  if (status === 1 && args[0] !== "diff" && args[0] !== "ls-files") return undefined;
  throw new UserError(`--since needs git, which failed: ${error ? describeFailure(error) : stderr.trim()}`);
}

function mergeBaseWith(ref: string, root: string): string {
  const fetchMore = "In CI, fetch the history too: actions/checkout needs fetch-depth: 0.";
  const commit = ref.startsWith("-") ? undefined : git(root, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  if (!commit) throw new UserError(`--since: git knows no commit "${ref}". ${fetchMore}`);
  const base = git(root, "merge-base", commit.trim(), "HEAD");
  if (!base) throw new UserError(`--since: "${ref}" and HEAD have no commit in common. ${fetchMore}`);
  return base.trim();
}

/**
 * Tests whether a file was changed, added or deleted since HEAD branched off `ref`, committed or not.
 * What happened on `ref` in the meantime is not this branch's doing.
 */
export function changedSince(cwd: string, ref: string): (file: string) => boolean {
  const root = repositoryRoot(cwd);
  if (root === undefined) throw new UserError("--since needs a git repository, and this folder is not in one.");
  const names = [
    git(root, "diff", "--name-only", "-z", "--no-renames", "--no-ext-diff", mergeBaseWith(ref, root), "--"),
    git(root, "ls-files", "-z", "--others", "--exclude-standard"),
  ].flatMap((list) => list?.split("\0") ?? []);
  const changed = new Set(names.filter((name) => name !== "").map((name) => resolvePath(root, name)));
  // Git lists a submodule as one entry, so everything in a changed one counts.
  return (file) => [...foldersUpFrom(file)].some((path) => changed.has(path));
}
