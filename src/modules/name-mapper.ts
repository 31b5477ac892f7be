import type { Manifest } from "../project/packages.js";
import { asRecord } from "../project/read.js";

function asPattern(source: string): RegExp[] {
  try {
    return [new RegExp(source)];
  } catch {
    return [];
  }
}

/** With `$1` an entry is an alias. Without, it puts one fixed module in the place of all that it matches. */
function swapsIn(entries: readonly (readonly [string, unknown])[]): RegExp[] {
  return entries.flatMap(([pattern, module]) => (String(module).includes("$") ? [] : asPattern(pattern)));
}

/** The imports that the `moduleNameMapper` of a package's Jest settings replaces. */
export function swapsInManifest({ jest }: Manifest): RegExp[] {
  return swapsIn(Object.entries(asRecord(asRecord(jest).moduleNameMapper)));
}

/** The same, for the text of a config file, which is never run. */
export function swapsInConfig(text: string): RegExp[] {
  const table = /\bmoduleNameMapper["']?\s*:\s*\{([^]*?)^\s*\}|\bmoduleNameMapper["']?\s*:\s*\{(.*)/m.exec(text);
  const pairs = [...(table?.[1] ?? table?.[2] ?? "").matchAll(/(["'])(.+?)\1\s*:\s*(.+)/g)];
  return swapsIn(pairs.map(([, , pattern = "", module]) => [pattern.replaceAll("\\\\", "\\"), module]));
}
