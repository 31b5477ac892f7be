import { cpSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { install } from "../workspace.js";

/** Packages that publish their TypeScript sources, and the folder that holds them. */
const sources: [name: string, version: string, folder: string][] = [
  ["@apollo/server", "5.5.4", "src"],
  ["@trpc/server", "11.25.2", "src"],
  ["ethers", "6.17.0", "src.ts"],
  ["mongodb", "6.22.0", "src"],
  ["openai", "7.74.1", "src"],
  ["rxjs", "7.8.2", "src"],
  ["viem", "2.58.13", "."],
];

/** Plain .ts files only, which is all that `ast-grep -l ts` reads. */
function isSource(name: string): boolean {
  return name.endsWith(".ts") && !name.endsWith(".d.ts");
}

/** Copies the sources into a folder, where no ignore file or package.json makes the tools see different files. */
export function copyCorpus(target: string): { files: number; bytes: number } {
  const home = install("check-corpus", Object.fromEntries(sources.map(([name, version]) => [name, version])));
  const sizes = sources.flatMap(([name, , folder]) => {
    const source = join(home, "node_modules", name, folder);
    return readdirSync(source, { recursive: true, encoding: "utf8" })
      .filter((file) => isSource(file) && !file.includes("node_modules"))
      .map((file) => {
        cpSync(join(source, file), join(target, name, file));
        return statSync(join(source, file)).size;
      });
  });
  return { files: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}
