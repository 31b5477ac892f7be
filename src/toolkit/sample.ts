import { existsSync } from "node:fs";
import { isDeclarationFile, isTestFile, isTypeScriptFile } from "../0-base/file-kinds.js";
import type { Package } from "../0-base/packages.js";
import { isInside, join, relativePath } from "../0-base/paths.js";
import { readText } from "../0-base/read.js";
import { isOwnText } from "../0-model/runtime-marker.js";

/** Scripts, examples and configs are often written in another form than the package's own source. */
const supportPath = /(^|\/)(scripts|examples?|docs)\/|^\.|^[^/]*\.config\.\w+$/;

/** The package's files, best first as a model of how the toolkit will be imported. */
export function rankSamples(files: readonly string[], { folder }: Package, near: string): string[] {
  const rank = (file: string): number =>
    [
      !isTestFile(relativePath(folder, file)) && !supportPath.test(relativePath(folder, file)),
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
