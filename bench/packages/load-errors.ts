import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { FileChange } from "../../src/0-model/migration-report.js";

const RELATIVE_REQUIRE = /\{([^{}]*)\}\s*=\s*require\(["'](\.[^"']*)["']\)/g;

function syntaxErrors(path: string): string[] {
  const run = spawnSync(process.execPath, ["--check", path], { encoding: "utf8" });
  return run.status === 0 ? [] : [/^\w*Error.*/m.exec(run.stderr)?.[0] ?? run.stderr];
}

function calls(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w.$])${name}\\(`).test(text);
}

function importErrors(path: string, before: string, after: string, runtimeNames: string[]): string[] {
  const errors: string[] = [];
  const imported = new Set<string>();
  for (const [statement, bindings = "", specifier = ""] of after.matchAll(RELATIVE_REQUIRE)) {
    if (before.includes(statement)) continue;
    try {
      const loaded = createRequire(path)(specifier);
      for (const [, name = "", alias] of bindings.matchAll(/(\w+)(?:\s*:\s*(\w+))?/g)) {
        imported.add(alias ?? name);
        if (typeof loaded[name] !== "function") errors.push(`${specifier} has no function ${name}`);
      }
    } catch (error) {
      errors.push(`cannot load ${specifier}: ${String(error).split("\n")[0]}`);
    }
  }
  const unbound = runtimeNames.filter((name) => calls(after, name) && !calls(before, name) && !imported.has(name));
  return [...errors, ...unbound.map((name) => `calls ${name} without importing it`)];
}

/** What can be checked of migrated CommonJS without running it: each file parses, and gets what it calls. */
export function loadErrors(copy: string, changes: FileChange[]): string[] {
  const runtimeFiles = changes.filter(({ file, before }) => !before && /\.c?js$/.test(file));
  const runtimeNames = runtimeFiles.flatMap(({ file }) =>
    Object.keys(createRequire(import.meta.url)(join(copy, file))),
  );
  return changes.flatMap(({ file, before, after }) => {
    if (!before) return [];
    const path = join(copy, file);
    const errors = [...syntaxErrors(path), ...importErrors(path, before.text, after.text, runtimeNames)];
    return errors.map((error) => `${file}: ${error}`);
  });
}
