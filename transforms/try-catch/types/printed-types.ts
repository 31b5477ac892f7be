import { isKnownTo } from "../../../src/2-load/compiler/older-compilers.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import type { Code } from "../../../src/4-plan/edits/code.js";
import type { TrySite } from "../site.js";

const importedName = /import\("([^"]+)"\)\.(\w+)/g;
const longest = 240;

export function shownLength(type: string): number {
  return type.replace(importedName, "$2").length;
}

/** The type as the site's file can write it. Names that it lacks stand as `import("…").Name`, for `withImports`. */
export function printedType(type: ts.Type, { file, statement, printer }: TrySite): string | undefined {
  const text = file.checker.typeToString(type, statement, ts.TypeFormatFlags.NoTruncation);
  const isPrivate = /import\("(\/|[A-Za-z]:|[^"]*node_modules)|\)\.default\b|typeof import\(|, \{ with:/.test(text);
  if (isPrivate || shownLength(text) > longest || /\bany\b/.test(text) || !isKnownTo(file.version, text))
    return undefined;
  return text.replace(/import\("[^"]+"\)|"(?:[^"\\]|\\.)*"|; \}/g, (token) => {
    if (token === "; }") return " }";
    return /^"[^'\\]*"$/.test(token) ? printer.string(token.slice(1, -1)) : token;
  });
}

export function withImports(type: string): Code {
  const parts = type.split(importedName);
  // Each match leaves its module and its name between the texts around it.
  return parts.map((part, index): Code => {
    if (index % 3 === 0) return part;
    return index % 3 === 2 ? { kind: "imported", name: part, isType: true, from: parts[index - 1] } : "";
  });
}
