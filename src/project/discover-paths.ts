import { existsSync } from "node:fs";
import path from "node:path";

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
