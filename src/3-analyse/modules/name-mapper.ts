import type { Manifest } from "../../0-base/packages.js";
import { asRecord } from "../../0-base/read.js";

/** Whether a test runner loads another module for this import. `stem` is the name of the one that it really means. */
export type Swap = (specifier: string, stem: string) => boolean;

const isDouble = /mock|fake|stub/i;

/** An entry with `$1`, or with the module's own name, is an alias, unless it plainly leads to a double. */
function swapOf(source: string, module: string): Swap[] {
  try {
    const pattern = new RegExp(source);
    const isAlias = (stem: string): boolean =>
      !isDouble.test(module) && (module.includes("$") || module.includes(stem));
    return [(specifier, stem) => pattern.test(specifier) && !isAlias(stem)];
  } catch {
    return [];
  }
}

/** The quoted keys of the object literals that follow `name:`, each with the text of its value. */
function entriesOf(name: string, text: string): [string, string][] {
  const tables = text.matchAll(new RegExp(String.raw`\b${name}["']?\s*:\s*\{((?:[^{}]|\{[^{}]*\})*)\}`, "g"));
  return [...tables].flatMap(([, table = ""]) => {
    const keys = [...table.matchAll(/(["'])((?:(?!\1).)+)\1\s*:/g)];
    return keys.map(({ 0: start, 2: key = "", index }, at): [string, string] => [
      key.replaceAll("\\\\", "\\"),
      table.slice(index + start.length, keys[at + 1]?.index),
    ]);
  });
}

/** The `moduleNameMapper` of a package's Jest settings. */
export function swapsInManifest({ jest }: Manifest): Swap[] {
  const entries = Object.entries(asRecord(asRecord(jest).moduleNameMapper));
  return entries.flatMap(([pattern, module]) => swapOf(pattern, String(module)));
}

/** The same for the text of a config file, which is never run, and for its aliases that lead to a double. */
export function swapsInConfig(text: string): Swap[] {
  const aliased = entriesOf("alias", text)
    .filter(([, module]) => isDouble.test(module))
    .map(([name, module]) => [`^${name.replace(/[^\w/]/g, "\\$&")}(/|$)`, module] as const);
  return [...entriesOf("moduleNameMapper", text), ...aliased].flatMap(([pattern, module]) => swapOf(pattern, module));
}
