import { unknownPart } from "./reading.js";

/** Every text that an expression may have. */
export type Values = string[];

export const anything: Values = [unknownPart];
const MOST_VALUES = 64;

export function combine(parts: readonly Values[], link: (left: string, right: string) => string): Values {
  const [first = [""], ...rest] = parts;
  return rest.reduce((lefts, rights) => {
    if (lefts.length * rights.length > MOST_VALUES) return anything;
    return lefts.flatMap((left) => rights.map((right) => link(left, right)));
  }, first);
}

/** Like `path.normalize`. An unknown part may be many folders deep, so `..` does not undo it. */
export function normalised(path: string): string {
  const kept: string[] = [];
  for (const part of path.replace(/\/{2,}/g, "/").split("/")) {
    const last = kept.at(-1);
    if (part === "." && last !== undefined) continue;
    if (part !== ".." || !last || last === "..") kept.push(part);
    else if (last.includes(unknownPart)) kept.splice(-1, 1, unknownPart);
    else kept.splice(-1, 1, ...(last === "." ? [".."] : []));
  }
  return kept.join("/");
}

export const joined = (left: string, right: string): string => normalised(left === "" ? right : `${left}/${right}`);
export const resolved = (left: string, right: string): string => (right.startsWith("/") ? right : joined(left, right));

/** Where a later part replaces the earlier ones if it is absolute, one that is wholly unknown may be. */
export function resolveAll(parts: readonly Values[]): Values {
  const last = parts.findLastIndex((values, index) => index > 0 && values.includes(unknownPart));
  return [...combine(parts, resolved), ...(last === -1 ? [] : combine(parts.slice(last), resolved))];
}
