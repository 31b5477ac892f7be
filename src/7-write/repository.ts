import { spawn, spawnSync } from "node:child_process";
import { dirname, relativePath, repositoryRoot } from "../0-base/paths.js";
import { describeFailure } from "../0-base/read.js";
import { UserError } from "../0-base/user-error.js";
import { uncommittedAround } from "./uncommitted.js";

const mostFilesListed = 10;

export function listedFiles(files: readonly string[], cwd: string): string {
  const names = files.slice(0, mostFilesListed).map((file) => `\n  ${relativePath(cwd, file)}`);
  return names.join("") + (files.length > mostFilesListed ? `\n  and ${files.length - mostFilesListed} more` : "");
}

/** The user's repository, through their own git: with their identity, settings and hooks. */
export class Repository {
  readonly root: string;

  constructor(private readonly cwd: string) {
    const root = repositoryRoot(cwd);
    if (root === undefined) throw new UserError("--commit needs a git repository, and this folder is in none.");
    this.root = root;
  }

  get head(): string | undefined {
    return this.ask(["rev-parse", "--quiet", "--verify", "HEAD"])?.trim();
  }

  get recentSubjects(): string[] {
    return (this.ask(["log", "-20", "--no-merges", "--no-show-signature", "--format=%s"]) ?? "")
      .split("\n")
      .filter(Boolean);
  }

  requireReady(): void {
    this.demand(["status", "--porcelain"]);
    this.requireClean();
    const unfinished = ["MERGE", "CHERRY_PICK", "REVERT"].find((name) =>
      this.ask(["rev-parse", "--quiet", "--verify", `${name}_HEAD`]),
    );
    if (unfinished)
      throw new UserError(
        `--commit cannot start during a ${unfinished.toLowerCase().replace("_", "-")}. Finish that first.`,
      );
    if (!this.ask(["var", "GIT_AUTHOR_IDENT"]) || !this.ask(["var", "GIT_COMMITTER_IDENT"]))
      throw new UserError("--commit needs a git identity. Set user.name and user.email with git config.");
  }

  /** Throws unless git would take each of the files into a commit of this repository. */
  requireCommittable(files: readonly string[]): void {
    const foreign = files.filter((file) => repositoryRoot(dirname(file)) !== this.root);
    const ignored = foreign.length > 0 ? [] : this.ignoredAmong(files);
    const [cause, listed] =
      foreign.length > 0 ? ["belong to another repository", foreign] : ["are ignored by git", ignored];
    if (listed.length > 0)
      throw new UserError(
        `Nothing was written, because --commit cannot commit files that ${cause}:${listedFiles(listed, this.cwd)}`,
      );
  }

  /** Resolves to what git and its hooks printed if no commit was made. The files are then unstaged again. */
  async commit(files: readonly string[], message: string): Promise<string | undefined> {
    const before = this.head;
    const paths = ["--pathspec-from-file=-", "--pathspec-file-nul"];
    const list = files.map((file) => `:(literal)${relativePath(this.root, file)}\0`).join("");
    let { passed, output } = await this.run(["add", ...paths], list);
    if (passed)
      ({ passed, output } = await this.run(["commit", "--quiet", "--cleanup=whitespace", "--file=-"], message));
    // A signal can end git after the commit is made, during a post-commit hook.
    if (passed || this.head !== before) return undefined;
    await this.run(["reset", "--quiet", ...paths], list);
    return output;
  }

  private requireClean(): void {
    const dirty = uncommittedAround(this.root);
    if (dirty.length > 0)
      throw new UserError(`--commit needs a clean tree. Commit or stash these first:${listedFiles(dirty, this.cwd)}`);
  }

  private ignoredAmong(files: readonly string[]): string[] {
    return (this.ask(["check-ignore", "-z", "--stdin"], files.join("\0")) ?? "").split("\0").filter(Boolean);
  }

  private ask(words: string[], input?: string): string | undefined {
    const { status, stdout } = spawnSync("git", words, {
      cwd: this.root,
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return status === 0 ? stdout : undefined;
  }

  private demand(words: string[]): void {
    const { status, error, stderr } = spawnSync("git", words, {
      cwd: this.root,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (status !== 0)
      throw new UserError(`--commit cannot use git here: ${error ? describeFailure(error) : stderr.trim()}`);
  }

  private run(words: string[], input: string): Promise<{ passed: boolean; output: string }> {
    return new Promise((resolve) => {
      const child = spawn("git", words, { cwd: this.root });
      const chunks: Buffer[] = [];
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk: Buffer) => chunks.push(chunk));
      child.stdin.on("error", () => {}).end(input);
      child.on("error", (error) => resolve({ passed: false, output: describeFailure(error) }));
      const finish = (status: number | null): void =>
        resolve({ passed: status === 0, output: Buffer.concat(chunks).toString().trim() });
      child.on("close", finish);
      // A hook may leave a daemon behind that holds the pipes open.
      child.on("exit", (status) => {
        setTimeout(() => {
          child.stdout.destroy();
          child.stderr.destroy();
          finish(status);
        }, 1000).unref();
      });
    });
  }
}
