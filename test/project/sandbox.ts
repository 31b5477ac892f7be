import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Uint8Array>;

/** A temporary folder with the given files, removed when the test ends. */
export function sandbox(files: Files = {}): string {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "try2result-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

export function emptyFiles(...names: string[]): Files {
  return Object.fromEntries(names.map((name) => [name, ""]));
}

/** Every file outside .git, one character per byte. */
export function snapshot(root: string): Record<string, string> {
  const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => !name.startsWith(".git/") && fs.statSync(path.join(root, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(root, name), "latin1")]));
}

/** Runs git without the developer's own configuration. */
export function git(cwd: string, args: string[], input?: Uint8Array): string {
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  return execFileSync("git", [...identity, ...args], { cwd, env, input, encoding: "utf8", stdio: "pipe" });
}

/** A sandbox whose files are committed. */
export function repository(files: Files): string {
  const root = sandbox(files);
  git(root, ["init"]);
  git(root, ["add", "."]);
  git(root, ["commit", "--allow-empty", "-m", "Start"]);
  return root;
}
