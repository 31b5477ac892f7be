import { existsSync } from "node:fs";
import picomatch from "picomatch";
import { foldersUpFrom, isInside, prefixOf, relativePath, resolvePath, withSlashes } from "../0-base/paths.js";

export interface Pattern {
  /** The longest leading part that exists, taken literally: `app/[id]` and `app/(shop)` are real folder names. */
  base: string;
  /** The rest, empty when the whole path exists. */
  glob: string;
}

export function parsePattern(cwd: string, text: string): Pattern {
  const whole = resolvePath(cwd, text);
  const base = [...foldersUpFrom(whole)].find((candidate) => existsSync(candidate)) ?? cwd;
  return { base, glob: whole === base ? "" : whole.slice(prefixOf(base).length) };
}

/** Tests absolute paths. A pattern that matches a folder matches everything inside it. */
export function matcherFor({ base, glob }: Pattern): (file: string) => boolean {
  if (glob === "") return (file) => isInside(base, file);
  const prefix = prefixOf(base);
  const matches = picomatch([glob, `${glob}/**/*`], { dot: true, nonegate: true });
  return (file) => file.startsWith(prefix) && matches(file.slice(prefix.length));
}

/** As in .gitignore, a pattern without a slash, such as `*.test.ts`, applies at any depth. */
export function ignoreMatcher(cwd: string, patterns: readonly string[]): (file: string) => boolean {
  const matchers = patterns
    .filter((text) => text !== "")
    .map((text) => {
      const glob = withSlashes(text).replace(/(?<=.)\/+$/, "");
      if (glob.includes("/") && !glob.startsWith("**/")) return matcherFor(parsePattern(cwd, glob));
      const matches = picomatch([`**/${glob}`, `**/${glob}/**/*`], { dot: true });
      // `**` does not match `..`, and the selected files may lie beside the working folder.
      return (file: string) => matches(relativePath(cwd, file).replace(/^(\.\.\/)+/, ""));
    });
  return (file) => matchers.some((matches) => matches(file));
}
