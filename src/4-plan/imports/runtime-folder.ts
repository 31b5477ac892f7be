import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import type { Package } from "../../0-base/packages.js";
import { commonFolder, isInside, join, relativePath } from "../../0-base/paths.js";
import type { Tsconfig } from "../../2-load/tsconfig.js";
import { sourceRootOf, type Unit } from "../../2-load/units.js";

const sourceFolders = ["src", "lib", "source"];
/** Served as they are, so nothing outside them can be imported. */
const servedFolders = ["public", "static"];
const supportFile = /(^|\/)(tests?|__tests__|specs?|e2e|scripts|examples?|docs)\/|^\.|^[^/]*\.config\.\w+$/;

/** The folder that `file` cannot import from beyond without breaking its build or its deployment. */
export function boundaryOf(file: string, configs: readonly Tsconfig[], { folder }: Package): string {
  const served = servedFolders.map((name) => join(folder, name)).find((path) => isInside(path, file));
  const roots = served ? [served] : configs.flatMap((config) => sourceRootOf(config) ?? []);
  return roots.reduce((inner, root) => (isInside(root, file) && isInside(inner, root) ? root : inner), folder);
}

/** Where a new runtime goes: the root of the package's own sources. */
export function runtimeFolderFor(
  file: string,
  unit: Unit,
  boundary: string,
  home: Package,
  packageFiles: readonly string[],
): string {
  if (boundary !== home.folder) return boundary;
  const siblings = (unit.loose ? packageFiles : packageFiles.filter((path) => unit.config?.files.has(path))).filter(
    (path) => isTypeScriptFile(path) === isTypeScriptFile(file),
  );
  const usual = sourceFolders
    .map((name) => join(boundary, name))
    .find((path) => siblings.some((sibling) => isInside(path, sibling)));
  const main = siblings.filter((path) => !isSupportFile(relativePath(boundary, path)));
  return usual ?? commonFolder(main.length > 0 ? main : siblings) ?? boundary;
}

/** Whether a path, relative to its package, is a test, a script or the like rather than the package's own source. */
export function isSupportFile(path: string): boolean {
  return supportFile.test(path);
}
