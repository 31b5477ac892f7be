import ignore from "ignore";
import picomatch from "picomatch";
import { cachedPer } from "../../../0-base/cached-per.js";
import { isTypeScriptFile } from "../../../0-base/file-kinds.js";
import type { Package } from "../../../0-base/packages.js";
import { basename, dirname, isInside, join, relativePath } from "../../../0-base/paths.js";
import { asStrings, readText } from "../../../0-base/read.js";
import { containerFiles } from "../../../0-frameworks/tools/docker.js";
import { stringsIn } from "../../../3-analyse/modules/entry-points.js";

/** A part of the project that is taken somewhere without the rest. */
export interface Shipment {
  /** As it stands in a sentence: "Dockerfile". */
  name: string;
  holds(path: string): boolean;
}

/** Each pattern names files or folders below `base`. One that starts with `!` takes them out again. */
export function shipmentOf(name: string, base: string, patterns: readonly string[]): Shipment {
  const rules = patterns.map((pattern) => {
    const glob = join(".", pattern.replace(/^!/, "")).replace(/\/$/, "");
    const matches = picomatch(glob === "." || glob === "" ? "**" : [glob, `${glob}/**`], { dot: true });
    return { adds: !pattern.startsWith("!"), matches };
  });
  return {
    name,
    holds: (path) =>
      isInside(base, path) && (rules.findLast(({ matches }) => matches(relativePath(base, path)))?.adds ?? false),
  };
}

/** What npm publishes, where the package narrows that. */
export const publishedFilesOf = cachedPer(({ folder, manifest }: Package): Shipment | undefined => {
  if (!Array.isArray(manifest.files)) return undefined;
  const always = stringsIn([manifest.main, manifest.bin]);
  return shipmentOf('"files" in package.json', folder, [...asStrings(manifest.files), ...always].filter(Boolean));
});

/** Whether the `files` list of a package would leave out a JavaScript file that its published code imports. */
export function isLeftOutOfPackage(file: string, importer: string, home: Package): boolean {
  const published = publishedFilesOf(home);
  return published !== undefined && !isTypeScriptFile(file) && published.holds(importer) && !published.holds(file);
}

/** What an ignore file lets through. Docker's patterns start at its folder, and git's apply at any depth. */
export function shipmentPast(path: string): Shipment {
  const [name, base, text] = [basename(path), dirname(path), readText(path) ?? ""];
  if (name.endsWith(containerFiles.ignoreFile)) {
    const lines = text.split("\n").map((line) => line.trim());
    const patterns = lines.filter((line) => /^!?[^#!]/.test(line));
    return shipmentOf(name, base, [
      ".",
      ...patterns.map((each) => (each.startsWith("!") ? each.slice(1) : `!${each}`)),
    ]);
  }
  const rules = ignore({ ignorecase: false }).add(text);
  return { name, holds: (file) => isInside(base, file) && !rules.ignores(relativePath(base, file)) };
}
