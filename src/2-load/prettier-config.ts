import { createRequire } from "node:module";
import picomatch from "picomatch";
import { basename, dirname, extname, holds, join, relativePath, resolvePath } from "../0-base/paths.js";
import { asRecord, asStrings, readContent, readLenientJson } from "../0-base/read.js";

// Most projects need none of the parsers, so each is loaded on first use.
const load = createRequire(import.meta.url);

/** In the order in which Prettier looks for them. */
const configNames = [
  ...["", ".json", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((each) => [`.prettierrc.${each}`, `prettier.config.${each}`]),
  ".prettierrc.toml",
];

export interface PrettierConfig {
  folder: string;
  /** Undefined when only running code, or loading a package, would tell. */
  settings: Record<string, unknown> | undefined;
}

/** The file in this very folder that holds a Prettier config. */
export function prettierConfigFileIn(folder: string): string | undefined {
  const manifest = join(folder, "package.json");
  if (readLenientJson(manifest).prettier) return manifest;
  const name = configNames.find((each) => holds(folder, each));
  return name && join(folder, name);
}

/** Throws if the file is not valid in its format. */
export function readPrettierConfig(file: string): PrettierConfig {
  const folder = dirname(file);
  const stated = basename(file) === "package.json" ? readLenientJson(file).prettier : dataIn(file);
  // A string names a shared config, which can be read if it is a local file of data.
  const data = typeof stated === "string" && /^\.\.?\//.test(stated) ? dataIn(resolvePath(folder, stated)) : stated;
  return { folder, settings: typeof data === "object" ? asRecord(data) : undefined };
}

function dataIn(file: string): unknown {
  const extension = extname(file);
  if (!/^(|\.json5?|\.ya?ml|\.toml)$/.test(extension)) return undefined;
  const { text } = readContent(file);
  if (extension === ".toml") return (load("smol-toml") as typeof import("smol-toml")).parse(text);
  try {
    return (load("json5") as typeof import("json5")).parse(text);
  } catch (error) {
    if (extension.startsWith(".json")) throw error;
    return (load("yaml") as typeof import("yaml")).parse(text, { logLevel: "error" });
  }
}

/** The config's options with the overrides that match the file. */
export function prettierOptionsFor(
  file: string,
  { folder, settings }: PrettierConfig,
): Record<string, unknown> | undefined {
  if (!settings) return undefined;
  const matches = (globs: unknown): boolean =>
    asStrings(globs).some(
      (glob) =>
        glob !== "" &&
        picomatch.isMatch(glob.includes("/") ? relativePath(folder, file) : basename(file), glob, { dot: true }),
    );
  return [settings.overrides]
    .flat()
    .map(asRecord)
    .filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles))
    .reduce((options, override) => ({ ...options, ...asRecord(override.options) }), settings);
}
