import { declaredDependencies, type Package } from "../../../0-base/packages.js";
import { basename, dirname, foldersUpFrom, isInside, relativePath } from "../../../0-base/paths.js";
import type { FolderConvention } from "../../../0-frameworks/framework.js";
import { frameworks } from "../../../0-frameworks/index.js";

/** Where a package keeps its own sources, by custom. */
export const sourceFolderNames: readonly string[] = ["src", "lib", "source"];

/** Whether a framework that the package may use gives the folder one of these roles. */
export function hasRole(folder: string, home: Package, ...roles: FolderConvention["role"][]): boolean {
  const path = `${relativePath(home.folder, folder)}/`;
  const isUsed = (names: RegExp): boolean => Object.keys(declaredDependencies(home)).some((name) => names.test(name));
  return frameworks
    .flatMap(({ folders = [] }) => folders)
    .some(
      ({ role, path: pattern, dependencies }) =>
        roles.includes(role) && pattern.test(path) && (!dependencies || isUsed(dependencies)),
    );
}

/** The folder and those above it, short of the package's root. */
export function foldersWithin(home: Package, folder: string): string[] {
  return [...foldersUpFrom(folder)].filter((each) => each !== home.folder && isInside(home.folder, each));
}

export function packagedFolderAround(file: string, home: Package): string | undefined {
  return foldersWithin(home, dirname(file)).find((folder) => hasRole(folder, home, "packaged"));
}

export function isSourceFolder(folder: string, home: Package): boolean {
  return dirname(folder) === home.folder && sourceFolderNames.includes(basename(folder));
}
