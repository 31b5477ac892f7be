import { createRequire } from "node:module";
import picomatch from "picomatch";
import { basename, dirname, extname, holds, join, relativePath, withSlashes } from "../../0-base/paths.js";
import { asRecord, asStrings, readContent, readLenientJson } from "../../0-base/read.js";
import { literalExportOf } from "./literal-config.js";

// Most projects need none of the parsers, so each is loaded on first use.
const load = createRequire(import.meta.url);

/** In the order in which Prettier looks for them. */
const configNames = [
  ...["", ".json", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((each) => [`.prettierrc.${each}`, `prettier.config.${each}`]),
  ".prettierrc.toml",
];

export interface PrettierConfig {
  file: string;
  /** Undefined when only running code would tell. */
  settings: Record<string, unknown> | undefined;
  isBroken?: true;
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
  const stated = basename(file) === "package.json" ? readLenientJson(file).prettier : dataIn(file);
  const data = typeof stated === "string" ? sharedData(stated, file) : stated;
  return { file, settings: typeof data === "object" ? asRecord(data) : undefined };
}

/** A config may be just the name of a file or a package that holds the settings. */
function sharedData(specifier: string, file: string): unknown {
  let shared: string;
  try {
    shared = createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
  return dataIn(withSlashes(shared));
}

function dataIn(file: string): unknown {
  const extension = extname(file);
  const { text } = readContent(file);
  if (/^\.[cm]?[jt]s$/.test(extension)) return literalExportOf(file, text);
  if (extension === ".toml") return (load("smol-toml") as typeof import("smol-toml")).parse(text);
  try {
    return (load("json5") as typeof import("json5")).parse(text);
  } catch (error) {
    if (extension.startsWith(".json")) throw error;
    return (load("yaml") as typeof import("yaml")).parse(text, { logLevel: "error" });
  }
}

/** The config's options with the overrides that match the file. */
export function prettierOptionsFor(file: string, config: PrettierConfig): Record<string, unknown> | undefined {
  const [folder, settings] = [dirname(config.file), config.settings];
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
