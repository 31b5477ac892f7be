import { existsSync } from "node:fs";
import { isOwnText } from "../imports/runtime-marker.js";
import { isSupportFile } from "../imports/runtime-folder.js";
import type { Package } from "../project/packages.js";
import { isDeclarationFile, isInside, isTypeScriptFile, join, relativePath } from "../project/paths.js";
import { readText } from "../project/read.js";

/** The package's files, best first as a model of how the toolkit will be imported. */
export function rankSamples(files: readonly string[], { folder }: Package, near: string): string[] {
  const rank = (file: string): number =>
    [
      !isSupportFile(relativePath(folder, file)),
      isInside(near, file),
      isTypeScriptFile(file),
      !/\.[cm][jt]s$/.test(file),
    ].reduce((sum, holds) => sum * 2 + Number(holds), 0);
  return files
    .filter((file) => !isDeclarationFile(file) && !isOwnText(readText(file) ?? ""))
    .sort((a, b) => rank(b) - rank(a) || (a < b ? -1 : 1));
}

/** Stands in for the first module of a package that has none yet. It is never written. */
export function imaginedSample({ folder, manifest }: Package): [path: string, text: string] {
  const isTypeScript = existsSync(join(folder, "tsconfig.json"));
  const sources = isTypeScript || existsSync(join(folder, "src")) ? join(folder, "src") : folder;
  if (isTypeScript) return [join(sources, "first-module.ts"), "export type First = 1;\n"];
  return [join(sources, "first-module.js"), manifest.type === "module" ? "export {};\n" : "module.exports = {};\n"];
}
