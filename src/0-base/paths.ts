import { existsSync } from "node:fs";
import path from "node:path";
import { componentOf } from "./file-kinds.js";

export const { basename, dirname, extname, join } = path.posix;

export function resolvePath(...segments: string[]): string {
  return path.resolve(...segments).replaceAll(path.sep, "/");
}

/** The name that reports show and globs match, so a component's scripts go by that of the component. */
export function relativePath(from: string, to: string): string {
  return path.relative(from, componentOf(to) ?? to).replaceAll(path.sep, "/");
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The folder itself, then each folder above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current || !current.includes("/")) return;
  }
}

export function commonFolder(files: readonly string[]): string | undefined {
  if (files[0] === undefined) return undefined;
  return [...foldersUpFrom(dirname(files[0]))].find((folder) => files.every((file) => isInside(folder, file)));
}

export function withSlashes(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

/** What every path below the folder starts with. A file system's root already ends in a slash. */
export function prefixOf(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}

export function holds(folder: string, name: string): boolean {
  return existsSync(prefixOf(folder) + name);
}

/** Found without running git. In a worktree or a submodule `.git` is a file. */
export function repositoryRoot(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find((candidate) => holds(candidate, ".git"));
}
