import { realpathSync } from "node:fs";
import { foldersUpFrom, holds, join, withSlashes } from "../../0-base/paths.js";

/** One of the project's own formatters, with the settings that it has for one file. */
export interface Formatter {
  name: "Prettier" | "Biome";
  /** The comment that makes it leave the statement below as it is. */
  ignoreComment(reason: string): string;
  /** Rejects, with the formatter's own words, when it cannot or will not format the text. */
  format(text: string): Promise<string>;
}

/** Where the project has this package, as seen from a folder. Never our own copy, unless the project shares it. */
export function installedFolder(name: string, from: string): string | undefined {
  const home = [...foldersUpFrom(from)].find((folder) => holds(folder, `node_modules/${name}/package.json`));
  return home && withSlashes(realpathSync(join(home, "node_modules", name)));
}
