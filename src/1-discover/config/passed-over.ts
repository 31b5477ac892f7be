import { Packages } from "../../0-base/packages.js";
import { relativePath } from "../../0-base/paths.js";
import { asRecord } from "../../0-base/read.js";
import { UserError } from "../../0-base/user-error.js";
import type { Discovery } from "../discover.js";
import { ignoreMatcher } from "../patterns.js";
import { findConfig } from "./find.js";

/** Says which selected packages have a config that this run does not read. One that protects functions stops it. */
export function unreadConfigNotices({ cwd, selected }: Discovery): string[] {
  const packages = new Packages(cwd);
  const homes = new Set(selected.map((file) => packages.of(file).folder));
  const applied = findConfig(cwd)?.folder;
  const unread = [...homes].flatMap((home) => findConfig(home, cwd) ?? []).filter(({ folder }) => folder !== applied);
  return [...new Map(unread.map(({ folder, value }) => [folder, value]))].map(([folder, value]) => {
    const message = `${relativePath(cwd, folder)} has a config of its own, which applies only when the command runs there.`;
    const { keepThrowing } = asRecord(value);
    if (!Array.isArray(keepThrowing) || keepThrowing.length === 0) return message;
    throw new UserError(`${message} It lists functions under keepThrowing: run it there, or leave the folder out.`);
  });
}

/** A mistyped glob would let its files be rewritten without a word. */
export function idleGlobNotices(globs: readonly string[], { cwd, surrounding, components }: Discovery): string[] {
  return globs
    .filter((glob) => ![...surrounding, ...components].some(ignoreMatcher(cwd, [glob])))
    .map((glob) => `--ignore ${glob} matches no source file.`);
}
