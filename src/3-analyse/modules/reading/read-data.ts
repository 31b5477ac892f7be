import JSON5 from "json5";
import { parse as parseToml } from "smol-toml";
import { parseAllDocuments } from "yaml";
import { limits } from "../../../0-base/limits.js";
import { basename } from "../../../0-base/paths.js";
import { asRecord, asStrings } from "../../../0-base/read.js";
import { functionManifest } from "../../../0-frameworks/server/serverless.js";
import {
  idleSettings,
  loadingSettings,
  packageFields,
  readerSections,
  sourceTools,
} from "../../../0-frameworks/tools/file-readers.js";
import { commandSettings, takingSettings } from "../../../0-frameworks/tools/file-takers.js";
import { exportSettings, folderSettings, moduleSettings } from "../../../0-frameworks/tools/module-loaders.js";
import { aliasesInImportMap, aliasesInTsconfig, aliasOf, isAliasTable } from "./aliases.js";
import { addMentions, type Reading } from "./reading.js";
import { isReaderConfig, isReaderSetting } from "./settings.js";
import { mayBeUploaded, takingInSetting, takingsInText, takingsOfList } from "./takings.js";
import { mayBePath, mentionsInText, mentionsOfMainExport, namesPlace } from "./words.js";

/** Past this, a file is a table of data rather than settings, and a search of its words is much quicker. */
const LARGEST_SETTINGS = 256 * 1024;

export function isDataFile(file: string): boolean {
  return /\.(json[c5]?|ya?ml|toml|importmap|webmanifest)$|\/\.\w+rc$/.test(file);
}

/** The strict parser is many times quicker. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON5.parse(text);
  }
}

/** Undefined if it does not parse, as a template of a config may not. */
export function parseData(file: string, text: string): unknown {
  if (text.length > LARGEST_SETTINGS) return undefined;
  try {
    if (file.endsWith(".toml")) return parseToml(text);
    if (!/\.ya?ml$/.test(file)) return parseJson(text);
    const documents = parseAllDocuments(text, { logLevel: "silent" });
    return documents.some(({ errors }) => errors.length > 0)
      ? undefined
      : documents.map((each): unknown => each.toJS());
  } catch {
    return undefined;
  }
}

function readString(value: string, keys: readonly string[], file: string, reading: Reading): void {
  const [key = ""] = keys;
  const isCommand = /\s/.test(value) && commandSettings.test(keys.slice(0, 2).join());
  if (exportSettings.test(key)) reading.mentions.push(...mentionsOfMainExport(value));
  if (moduleSettings.test(key)) addMentions(reading, [{ path: `${value}.js`, isLoose: true }]);
  if (/[\s"'(]/.test(value)) addMentions(reading, mentionsInText(value, isCommand));
  if (/^\S*\/.* .*\.[cm]?[jt]sx?$/.test(value)) addMentions(reading, [{ path: value }]);
  if (isCommand) reading.takings.push(...takingsInText(value));
  if (mayBeUploaded(value, key, file)) reading.takings.push({ paths: [value], isGuess: true });
  const opensFolder = folderSettings.test(/dir|path|folder/i.test(key) ? keys.slice(0, 2).join() : key);
  const mayOpenFolder = !sourceTools.test(file) || /^env/.test(keys[1] ?? "");
  if (mayBePath(value)) addMentions(reading, [{ path: value, isLoose: true, opensFolder, mayOpenFolder }]);
  else if (mayOpenFolder && namesPlace(key)) addMentions(reading, [{ path: value, isLoose: true, mayOpenFolder }]);
}

/** Walks the settings of one file. Those of a tool that only reads count only where it is known to load. */
function readSettings(settings: unknown, file: string, reading: Reading): void {
  const [, tool = ""] = /^\.?([^.]*)/.exec(basename(file)) ?? [];
  // A YAML anchor can hold itself.
  const seen = new Set<unknown>();

  /** A section of package.json is the config of the tool that it is named for. */
  const configOf = (keys: readonly string[]): string =>
    tool === "package" && keys.length > 0 ? `/${keys.at(-1)?.replace(/^build$/, "electron-builder")}.json` : file;

  function visit(value: unknown, keys: readonly string[], isOfReader: boolean): void {
    if (typeof value === "string") {
      if (!isOfReader || [tool, ...keys].some((key) => loadingSettings.test(key)))
        readString(value, keys, configOf(keys), reading);
      return;
    }
    if (typeof value !== "object" || value === null || seen.has(value) || keys.length > limits.depth) return;
    seen.add(value);
    if (Array.isArray(value)) return value.forEach((item) => visit(item, keys, isOfReader));
    const [key = tool] = keys;
    // Below these, a key is a name that the user chose, such as that of a script.
    const isNaming = /^(scripts|tasks|functions|jobs|services|Resources)$/.test(keys[0] ?? "");
    for (const [name, inner] of Object.entries(value)) {
      if (takingSettings.test(`${key}.${name}`)) reading.takings.push(takingInSetting(name, inner));
      if (!isOfReader && !idleSettings.test(name))
        reading.takings.push(...takingsOfList(asStrings(inner), configOf(keys)));
      // Names such as `inputs` and `paths` also head whole sections, which may hold anything.
      const isList = [inner].flat().every((item) => typeof item === "string");
      if (isAliasTable(name) && typeof inner === "object") {
        for (const [find, targets] of Object.entries(asRecord(inner)))
          reading.aliases.push(...aliasOf(name, find, asStrings(targets)));
      } else if (isNaming || !(isList && isReaderSetting(name, configOf(keys)))) {
        if (!isOfReader && mayBePath(name) && (name.includes("/") || /^[^*]+\.[cm]?[jt]sx?$/.test(name)))
          addMentions(reading, [{ path: name }]);
        visit(inner, [name, ...keys], isOfReader || (!isNaming && readerSections.test(name)));
      }
    }
  }

  visit(settings, [], isReaderConfig(file));
}

/** Reads the config of a tool that only reads. Its `paths` may differ from those of the config that we compile with. */
export function readReaderConfig(file: string, text: string, reading: Reading): void {
  const data = parseData(file, text);
  reading.aliases.push(...aliasesInTsconfig(asRecord(asRecord(data).compilerOptions)));
  readSettings(data, file, reading);
}

/** Reads a manifest, a config or a deployment file. */
export function readData(file: string, text: string, reading: Reading): void {
  const data = parseData(file, text);
  if (data === undefined) return addMentions(reading, mentionsInText(text));
  if (basename(file) === functionManifest.name && !(functionManifest.fileKey in asRecord(data)))
    reading.mentions.push({ path: functionManifest.defaultFile });
  const isManifest = basename(file) === "package.json";
  if (!isManifest && !Array.isArray(data)) reading.aliases.push(...aliasesInImportMap(asRecord(data)));
  const isSetting = (key: string): boolean =>
    isManifest ? !packageFields.test(key) : !(/^(imports|scopes)$/.test(key) && reading.aliases.length > 0);
  const settings = Array.isArray(data)
    ? data
    : Object.fromEntries(Object.entries(asRecord(data)).filter(([key]) => isSetting(key)));
  readSettings(settings, file, reading);
}
