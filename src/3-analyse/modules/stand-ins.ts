import { withoutExtension } from "../../0-base/file-kinds.js";
import { append } from "../../0-base/group-by.js";
import { basename, dirname } from "../../0-base/paths.js";
import type { Link } from "./reading/reading.js";
import type { SourceIndex } from "./source-index.js";

/** What the search needs to know of the imports. */
export interface Imports {
  declaredBy(file: string): readonly string[];
  importersOf(file: string): ReadonlySet<string>;
  linksTo(file: string, importer: string): readonly Link[];
  hasUsers(file: string): boolean;
  isProgram(file: string): boolean;
}

const stemOf = (file: string): string => withoutExtension(basename(file));

/** `store.native.js` is a variant of `store.js`. */
function isVariant(spare: string, file: string): boolean {
  return dirname(spare) === dirname(file) && stemOf(spare).startsWith(`${stemOf(file)}.`);
}

/**
 * A build has many ways to put one module in the place of another: an ending, a flag, a plug-in, a copy. What shows
 * in all of them is a spare: a module that nothing imports, and that offers what the importers of another take.
 */
export function* standInsAmong(
  files: readonly string[],
  imports: Imports,
  index: SourceIndex,
): Generator<[spare: string, replaced: string]> {
  const namesOf = (file: string): string[] => imports.declaredBy(file).filter((name) => name !== "exports");
  const isImported = (file: string): boolean => [...imports.importersOf(file)].some((user) => !index.isTest(user));
  const candidates = new Map<string, string[]>();
  const keysOf = (file: string): string[] => [...namesOf(file), `${dirname(file)}/${stemOf(file).split(".")[0]}`];
  for (const file of index.files.filter(isImported)) for (const key of keysOf(file)) append(candidates, key, file);

  function mayReplace(spare: string, file: string): boolean {
    const [offered, own] = [new Set(namesOf(spare)), namesOf(file)];
    const sharesName = own.some((name) => offered.has(name));
    if (isVariant(spare, file)) return sharesName || own.length + offered.size === 0;
    if (imports.isProgram(spare)) return false;
    if (!sharesName || imports.importersOf(file).has(spare) || index.homeOf(spare) !== index.homeOf(file)) return false;
    const takenBy = (user: string): string[] =>
      own.filter((name) => imports.linksTo(file, user).some(({ names }) => names?.includes(name) ?? true));
    return [...imports.importersOf(file)]
      .map(takenBy)
      .some((taken) => taken.length > 0 && taken.every((name) => offered.has(name)));
  }

  for (const spare of files) {
    if (isImported(spare) || index.isTest(spare)) continue;
    const others = new Set(keysOf(spare).flatMap((key) => candidates.get(key) ?? []));
    for (const file of others) if (mayReplace(spare, file) && !imports.hasUsers(spare)) yield [spare, file];
  }
}
