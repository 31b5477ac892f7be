import picomatch from "picomatch";
import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { Package } from "../../0-base/packages.js";
import { relativePath } from "../../0-base/paths.js";

/** Whether the `files` list of a package would leave out a JavaScript file that its published code imports. */
export function isLeftOutOfPackage(file: string, importer: string, { folder, manifest }: Package): boolean {
  if (!Array.isArray(manifest.files) || isTypeScriptFile(file)) return false;
  const patterns = manifest.files
    .filter((entry): entry is string => typeof entry === "string" && entry !== "" && !entry.startsWith("!"))
    .map((entry) => entry.replace(/^\.?\/|\/$/g, "") || "**");
  const isPublished = picomatch(patterns.flatMap((pattern) => [pattern, `${pattern}/**`]));
  return isPublished(relativePath(folder, importer)) && !isPublished(relativePath(folder, file));
}
