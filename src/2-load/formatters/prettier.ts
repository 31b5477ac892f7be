import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readManifest } from "../../0-base/packages.js";
import { join } from "../../0-base/paths.js";
import type { Formatter } from "./formatter.js";

type Options = Record<string, unknown>;

/** What versions 1.13 to 3 have in common. Before 3, `format` returns the text itself. */
interface PrettierApi {
  format(text: string, options: Options): string | Promise<string>;
  resolveConfig(file: string, options: Options): Promise<Options | null>;
}

const builtInParser = /^(babel(-ts|-flow)?|flow|typescript|acorn|espree|meriyah|json[5c]?|vue)$/;

/** Prettier 2 loads every plug-in below the folders that it is told to search, and this one has none. */
const folderWithoutPlugins = fileURLToPath(new URL(".", import.meta.url));

/** The project's copy of Prettier. Loading it runs none of the project's code. */
export class InstalledPrettier {
  private readonly major: number;
  private loaded: Promise<PrettierApi> | undefined;

  constructor(private readonly folder: string) {
    this.major = parseInt(readManifest(join(folder, "package.json"))?.version ?? "3");
  }

  /** The options without all that would make Prettier load code: plug-ins, and a parser given as a path. */
  inert(options: Options): Options {
    return {
      ...options,
      plugins: [],
      overrides: undefined,
      parser: builtInParser.test(String(options.parser)) ? options.parser : undefined,
      ...(this.major < 3 && { pluginSearchDirs: [folderWithoutPlugins] }),
    };
  }

  /** Runs the config, if it is code. */
  async resolvedOptions(file: string, config: string | undefined): Promise<Options> {
    const options = (await (await this.api()).resolveConfig(file, { editorconfig: true, config })) ?? {};
    // Prettier would look for them from the working folder, which may lie outside the project.
    const plugins = [options.plugins ?? []].flat().map((plugin) => located(plugin, config ?? file));
    return { ...options, plugins };
  }

  formatterFor(file: string, options: () => Options | Promise<Options>): Formatter {
    return {
      name: "Prettier",
      ignoreComment: () => "// prettier-ignore",
      format: async (text) => (await this.api()).format(text, { ...(await options()), filepath: file }),
    };
  }

  private api(): Promise<PrettierApi> {
    const entry = (): string => pathToFileURL(createRequire(import.meta.url).resolve(this.folder)).href;
    return (this.loaded ??= import(entry()).then((module) => module.default ?? module));
  }
}

function located(plugin: unknown, from: string): unknown {
  try {
    return typeof plugin === "string" ? createRequire(from).resolve(plugin) : plugin;
  } catch {
    return plugin;
  }
}
