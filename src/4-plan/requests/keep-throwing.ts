import type { FunctionPattern, Job } from "../../0-model/job.js";
import type { Refusal } from "../../0-model/reasons/index.js";
import { ignoreMatcher } from "../../1-discover/patterns.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { requestNamesOf } from "./function-names.js";

/** The source of a pattern for the name, with `wildcard` for each `*`. */
function wildcarded(name: string, wildcard: string): string {
  return name
    .split("*")
    .map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"))
    .join(wildcard);
}

export type KeepThrowing = (declaration: ts.Node, name: string) => Refusal | undefined;

/** Tells whether the config's `keepThrowing` lists a function. */
export function keepThrowingMatcher(patterns: readonly FunctionPattern[], cwd: string): KeepThrowing {
  const matchers = patterns.map(({ entry, files, name }) => ({
    entry,
    holds: files === undefined ? () => true : ignoreMatcher(cwd, [files]),
    name: new RegExp(`^${wildcarded(name, "[^.]*")}$`),
  }));
  return (declaration, name) => {
    if (matchers.length === 0) return undefined;
    const names = requestNamesOf(declaration, name);
    const { fileName } = declaration.getSourceFile();
    const match = matchers.find((matcher) => names.some((each) => matcher.name.test(each)) && matcher.holds(fileName));
    return match && { reason: "keep-throwing", message: `The config's keepThrowing lists "${match.entry}"` };
  };
}

/** A mistyped entry would let its function be converted without a word. */
export function unmatchedEntryNotices({ keepThrowing, surrounding, selected, readText, cwd }: Job): string[] {
  return keepThrowing.flatMap(({ entry, files, name }) => {
    const words = name.split(".").map((part) => new RegExp(`(?<![\\w$])${wildcarded(part, "[\\w$#]*")}(?![\\w$])`));
    const holds = files === undefined ? () => true : ignoreMatcher(cwd, [files]);
    const mentions = (file: string): boolean =>
      holds(file) && words.every((word) => word.test(selected.get(file) ?? readText(file) ?? ""));
    return surrounding.some(mentions)
      ? []
      : [`The config's keepThrowing lists "${entry}", which no ${files === undefined ? "" : "such "}file mentions.`];
  });
}
