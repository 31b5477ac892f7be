import { sourceExtension, withoutExtension } from "../../0-base/file-kinds.js";
import { basename, isInside, join } from "../../0-base/paths.js";
import type { Mention } from "./reading/reading.js";
import { packageNameOf } from "./resolver.js";
import type { SourceIndex } from "./source-index.js";

/** Those in the package of `file`, if there are any. */
function nearest(found: readonly string[], file: string, index: SourceIndex): readonly string[] {
  const near = found.filter((each) => isInside(index.homeOf(file), each));
  return near.length > 0 ? near : found;
}

/** The source files that a path in `file` may name. */
export function filesNamedBy({ path: written, isLoose }: Mention, file: string, index: SourceIndex): readonly string[] {
  const { resolver } = index;
  const path = written.replace(/(?<=\w)\/$/, "/index");
  const hasEnding = sourceExtension.test(path);
  // A package may offer a file under any name.
  const offered = written.includes("/") && !written.endsWith("/") ? resolver.inWorkspace(path) : undefined;
  if (offered && path !== packageNameOf(path)) return [offered];
  if (!index.hasNamesakeOf(path) || !(hasEnding || path.includes("/")) || path.endsWith("/")) return [];
  const aliased = /^[@~$#]/.test(path) ? resolver.resolve(path, file) : undefined;
  if (aliased && aliased !== "external") return [aliased];
  if (index.holds(path))
    return [(hasEnding ? resolver.sourceAt(join(path)) : resolver.sourceExactlyAt(join(path))) ?? []].flat();
  // Without an ending, it is the path of a page or a route.
  if (path.startsWith("/") && !hasEnding) return [];
  const plain = path.replace(/^(<rootDir>|\$\{?\w+\}?|[@~])\//, "");
  const exact = index.basesOf(file).flatMap((base) => resolver.sourceExactlyAt(join(base, plain)) ?? []);
  if (exact.length > 0) return exact;
  if (!hasEnding) {
    const tail = plain.replace(/^(\.+\/)*((dist|build|out)\/)?/, "");
    return written.endsWith("/") && !isLoose ? [] : nearest(index.endingIn(tail), file, index);
  }
  const found = nearest(index.endingMostLike(plain), file, index);
  // Of many index files, `dist/index.js` means the one that is built there.
  const isVague =
    basename(withoutExtension(plain)) === "index" && index.endingIn(plain.split("/").slice(-2).join("/")).length === 0;
  const built = isVague ? resolver.sourceAt(join(index.homeOf(file), plain)) : undefined;
  return built ? [built] : found;
}

/** The exports that a handler such as `src/orders.create` or `orders.js#create` may name. */
export function exportsNamedBy(path: string, file: string, index: SourceIndex): { file: string; name: string }[] {
  return [...path.matchAll(/(?:[.#@]|::?)([\w$]+)(?=$|\.)/g)].flatMap(({ 1: name = "", index: at }) => {
    const module = path.slice(0, at).replace(/^.*\0/s, "");
    if (!index.hasNamesakeOf(module)) return [];
    return nearest(index.endingMostLike(module), file, index).map((target) => ({ file: target, name }));
  });
}
