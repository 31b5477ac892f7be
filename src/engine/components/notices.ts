import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { groupBy } from "../../0-base/group-by.js";
import { relativePath } from "../../0-base/paths.js";
import { kindOfComponent } from "../../2-load/component-scripts/split.js";
import type { OpenComponent } from "./open-components.js";

/** Says, once for each framework, what the changed components were not verified with. */
export function verificationNotices(changed: readonly OpenComponent[], cwd: string): string[] {
  const named = ([first, ...others]: readonly OpenComponent[]): string =>
    relativePath(cwd, first?.path ?? cwd) + (others.length > 0 ? ` and ${others.length} more` : "");
  return [...groupBy(changed, ({ path }) => kindOfComponent(path))].flatMap(([{ name, checker }, own]) => {
    const unparsed = own.filter(({ isParsed }) => !isParsed);
    const typed = own.filter(({ module }) => module && isTypeScriptFile(module.path));
    return [
      unparsed.length > 0 &&
        `No installed ${name} parser could read ${named(unparsed)}. The scripts were found by their tags, the markup ` +
          "was not checked for errors, and each of its words counted as a use.",
      typed.length > 0 &&
        `The scripts of ${named(typed)} were type-checked, without the markup and the types that only ${name}'s own ` +
          `tools know. \`${checker}\` checks those too, and --verify can run it.`,
    ].filter((notice) => notice !== false);
  });
}
