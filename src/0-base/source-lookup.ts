import { sourceExtensions } from "./file-kinds.js";
import { join } from "./paths.js";

const platforms = [".ios", ".android", ".native", ".web"];

function filesMeantBy(path: string): string[] {
  const compiled = /\.([cm]?)jsx?$/.exec(path);
  const stem = compiled ? path.slice(0, compiled.index) : path;
  return [
    path,
    ...(compiled ? [`${stem}.${compiled[1]}ts`, `${stem}.tsx`] : []),
    ...sourceExtensions.map((ending) => path + ending),
  ];
}

/** The source file that a path means, with or without its extension, as a module loader or the compiler reads it. */
export function sourceAt(path: string, sources: Pick<ReadonlySet<string>, "has">): string | undefined {
  return [...filesMeantBy(path), ...filesMeantBy(join(path, "index"))].find((candidate) => sources.has(candidate));
}

/** Every source file that some loader or platform takes the path to mean: `./a` can be `a.ts`, `a.js` or `a.ios.ts`. */
export function sourcesAt(path: string, sources: ReadonlySet<string>): string[] {
  const filesAt = (stem: string): string[] =>
    ["", ...platforms].flatMap((platform) => filesMeantBy(stem + platform)).filter((file) => sources.has(file));
  const files = filesAt(path);
  return files.length > 0 ? files : filesAt(join(path, "index"));
}
