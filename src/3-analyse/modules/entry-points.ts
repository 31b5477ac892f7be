import type { Package } from "../../0-base/packages.js";
import { isInside, join, relativePath } from "../../0-base/paths.js";
import { asRecord } from "../../0-base/read.js";
import { sourceAt } from "../../0-base/source-lookup.js";
const anyEnding = /(\.d)?(\.min)?\.[cm]?[jt]sx?$/;

/** Where the source of a built file may be: `dist/esm/a.js` can come from `src/a.ts` or from `a.ts`. */
function sourceStems(built: string, folder: string, sourceRoots: readonly string[]): string[] {
  const parts = relativePath(folder, built).replace(anyEnding, "").split("/");
  const roots = [...new Set([...sourceRoots, ...["src", "lib", "source", ""].map((name) => join(folder, name))])];
  return parts.flatMap((_, skipped) => roots.map((root) => join(root, ...parts.slice(skipped))));
}

export function sourceBehind(
  built: string,
  folder: string,
  sourceRoots: readonly string[],
  sources: ReadonlySet<string>,
): string | undefined {
  if (!isInside(folder, built)) return undefined;
  const stems = [built, ...sourceStems(built, folder, sourceRoots)];
  return stems.map((stem) => sourceAt(stem, sources)).find((source) => source !== undefined);
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** The files that the manifest offers for `subpath`, which is "." or starts with "./". */
export function offeredFor(subpath: string, { manifest }: Package): string[] {
  const { exports } = manifest;
  if (exports === undefined) {
    return subpath === "."
      ? [...stringsIn([manifest.source, manifest.module, manifest.main, manifest.types]), "index"]
      : [subpath];
  }
  const isMap =
    typeof exports === "object" && exports !== null && Object.keys(exports).some((key) => key.startsWith("."));
  return targetsIn(isMap ? exports : { ".": exports }, subpath);
}

/** What an `exports` or `imports` map gives for `subpath`, under any condition. */
export function targetsIn(map: unknown, subpath: string): string[] {
  return Object.entries(map ?? {}).flatMap(([key, value]) => {
    const [before = "", after] = key.split("*");
    if (after === undefined) return key === subpath ? stringsIn(value) : [];
    const matched =
      subpath.startsWith(before) &&
      subpath.endsWith(after) &&
      subpath.slice(before.length, subpath.length - after.length);
    return matched ? stringsIn(value).map((target) => target.replaceAll("*", matched)) : [];
  });
}

/** A bundler can name its output freely. For each subpath whose targets lead to no source, the file of its name. */
function renamedEntriesOf(
  { folder, manifest }: Package,
  sourceRoots: readonly string[],
  sources: ReadonlySet<string>,
): (string | undefined)[] {
  const behind = (path: string): string | undefined => sourceBehind(join(folder, path), folder, sourceRoots, sources);
  return Object.entries(manifest.exports ?? {}).flatMap(([subpath, value]) => {
    const scripts = stringsIn(value).filter((target) => anyEnding.test(target) && !/\.d\.[cm]?ts$/.test(target));
    const isLost = /^\.\/[^*]+$/.test(subpath) && scripts.length > 0 && !scripts.some(behind);
    return isLost ? [behind(subpath)] : [];
  });
}

/**
 * The source files that other packages can import. When the manifest names a built file whose source cannot be
 * found, any file may be behind it, and all of them count.
 */
export function entryPointsOf(home: Package, sourceRoots: readonly string[], files: readonly string[]): Set<string> {
  const { folder, manifest } = home;
  const sources = new Set(files);
  const declared = stringsIn([
    manifest.exports,
    manifest.main,
    manifest.module,
    manifest.browser,
    manifest.types,
    manifest.typings,
    manifest.source,
    manifest.unpkg,
    manifest.jsdelivr,
    ...["exports", "main", "module"].map((field) => asRecord(manifest.publishConfig)[field]),
  ]);
  const scripts = declared.filter((target) => anyEnding.test(target) || !/\.\w+$/.test(target));
  const entries = scripts.flatMap((target) => {
    if (!target.includes("*") && !target.endsWith("/"))
      return sourceBehind(join(folder, target), folder, sourceRoots, sources) ?? [];
    const stems = sourceStems(join(folder, `${target.split("*")[0]}_`), folder, sourceRoots).map((stem) =>
      stem.slice(0, -1),
    );
    const prefix = [join(folder, target.split("*")[0] ?? ""), ...stems].find((stem) =>
      files.some((file) => file.startsWith(stem)),
    );
    return files.filter((file) => prefix !== undefined && file.startsWith(prefix));
  });
  const renamed = renamedEntriesOf(home, sourceRoots, sources);
  if (renamed.includes(undefined)) return sources;
  const usual = sourceBehind(join(folder, "index"), folder, sourceRoots, sources);
  // A bundle that is named for the package is made of its index.
  const mains = offeredFor(".", home).filter((target) => scripts.includes(target));
  if (mains.some((target) => !sourceBehind(join(folder, target), folder, sourceRoots, sources))) renamed.push(usual);
  if (entries.length > 0) return new Set([...entries, ...renamed.filter((file) => file !== undefined)]);
  // Node takes index.js when nothing is declared, which matters only for a package that can be installed.
  if (scripts.length === 0)
    return new Set(manifest.name && !manifest.private ? [sourceAt(join(folder, "index"), sources) ?? []].flat() : []);
  // `npm init` writes a "main" into every application.
  const isLeftover = scripts.join() === "index.js";
  return new Set(usual ? [usual] : isLeftover ? [] : files);
}
