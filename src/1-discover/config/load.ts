import { existsSync, realpathSync } from "node:fs";
import { resolvePath, withSlashes } from "../../0-base/paths.js";
import type { FunctionPattern } from "../../0-model/job.js";
import { isRuntimePath } from "../../0-model/runtime-option.js";
import { findConfig } from "./find.js";
import type { Settings } from "./schema.js";
import { validateSettings } from "./validate.js";

/** Paths and globs are absolute, so they mean the same from any working folder. */
export interface Config extends Pick<Settings, "transforms" | "target" | "runtime" | "rules" | "baseline"> {
  /** These apply beside those of `--ignore`. */
  ignore: string[];
  keepThrowing: FunctionPattern[];
}

/** As in .gitignore, a glob without a slash applies at any depth. */
function anchored(glob: string, folder: string): string {
  const hasFolder = /\/(?!$)/.test(withSlashes(glob));
  return resolvePath(folder, hasFolder ? glob : `**/${glob}`);
}

function anchoredRuntime(runtime: string, folder: string): string {
  if (!isRuntimePath(runtime, folder)) return runtime;
  // The final slash is what marks a folder that does not exist yet.
  return resolvePath(folder, runtime) + (/[\\/]$/.test(runtime) ? "/" : "");
}

function functionPattern(entry: string, folder: string): FunctionPattern {
  // The `#` of `Class.#method` belongs to the name.
  const [, glob, name = entry] = /^([^#]*[^#.])#(.+)$/.exec(entry) ?? [];
  return { entry, name, ...(glob === undefined ? {} : { files: anchored(glob, folder) }) };
}

/** The config that applies in a folder, empty if there is none. Throws a `UserError` if it is not valid. */
export function loadConfig(cwd: string): Config {
  const found = existsSync(cwd) ? findConfig(withSlashes(realpathSync(cwd))) : undefined;
  if (!found) return { ignore: [], keepThrowing: [] };
  const { folder, origin, value } = found;
  const { transforms, target, runtime, rules, baseline, ignore, keepThrowing } = validateSettings(value, origin);
  return {
    transforms,
    target:
      typeof target === "object" && target.from ? { ...target, from: anchoredRuntime(target.from, folder) } : target,
    rules,
    runtime: runtime && anchoredRuntime(runtime, folder),
    baseline: baseline && resolvePath(folder, baseline),
    ignore: (ignore ?? []).map((glob) => anchored(glob, folder)),
    keepThrowing: (keepThrowing ?? []).map((entry) => functionPattern(entry, folder)),
  };
}
