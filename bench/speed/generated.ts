import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { workFolder } from "../workspace.js";

export type Files = Record<string, string>;

export const count = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Writes a made-up project in place of the last one of that name, and gives its folder. */
export function written(name: string, files: Files): string {
  const root = join(workFolder, name);
  rmSync(root, { recursive: true, force: true });
  // A repository of its own keeps our .gitignore from hiding the files.
  mkdirSync(join(root, ".git"), { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}
