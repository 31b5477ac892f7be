import { existsSync } from "node:fs";
import path from "node:path";

export function withSlashes(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

export function absolutePath(base: string, file: string): string {
  return withSlashes(path.resolve(base, file));
}

export function relativePath(base: string, file: string): string {
  return withSlashes(path.relative(base, file));
}

/** What every path below the folder starts with. A file system's root already ends in a slash. */
export function prefixOf(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(prefixOf(folder));
}

/** The folder and each one above it, nearest first. */
export function upwardsFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardsFrom(parent)];
}

export function holds(folder: string, name: string): boolean {
  return existsSync(prefixOf(folder) + name);
}
