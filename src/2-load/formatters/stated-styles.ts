import { createRequire } from "node:module";
import type { Cache, Props } from "editorconfig";
import { dirname, foldersUpFrom, holds, isInside, relativePath, repositoryRoot } from "../../0-base/paths.js";
import { describeFailure } from "../../0-base/read.js";
import type { StatedStyle } from "../../0-model/style.js";
import {
  prettierConfigFileIn,
  prettierOptionsFor,
  readPrettierConfig,
  type PrettierConfig,
} from "./prettier-config.js";

interface FolderConfigs {
  prettier: PrettierConfig | undefined;
  hasEditorConfig: boolean;
}

/** The settings that apply to one file. */
export interface StyleConfigs {
  prettier: PrettierConfig | undefined;
  editor: Props;
}

const widestIndent = 16;

/** What a project's Prettier config and .editorconfig say about each file. No config is ever run. */
export class StatedStyles {
  private readonly byFolder = new Map<string, FolderConfigs>();
  private readonly byFile = new Map<string, StatedStyle>();
  private readonly editorConfigs: Cache = new Map();

  constructor(
    private readonly cwd: string,
    private readonly notify: (notice: string) => void,
  ) {}

  of(file: string): StatedStyle {
    let style = this.byFile.get(file);
    if (!style) this.byFile.set(file, (style = this.read(file)));
    return style;
  }

  configsOf(file: string): StyleConfigs {
    const top = repositoryRoot(dirname(file));
    const configs = [...foldersUpFrom(dirname(file))]
      .filter((folder) => top === undefined || isInside(top, folder))
      .map((folder) => this.configsIn(folder));
    const editor = configs.some(({ hasEditorConfig }) => hasEditorConfig) ? this.editorConfigOf(file, top) : {};
    return { prettier: configs.find(({ prettier }) => prettier)?.prettier, editor };
  }

  private read(file: string): StatedStyle {
    const { prettier, editor } = this.configsOf(file);
    const options = prettier && prettierOptionsFor(file, prettier);
    return options ? prettierStyle(options, editor) : editorStyle(editor);
  }

  private configsIn(folder: string): FolderConfigs {
    let configs = this.byFolder.get(folder);
    if (!configs) {
      configs = { prettier: this.prettierConfigIn(folder), hasEditorConfig: holds(folder, ".editorconfig") };
      this.byFolder.set(folder, configs);
    }
    return configs;
  }

  private prettierConfigIn(folder: string): PrettierConfig | undefined {
    const file = prettierConfigFileIn(folder);
    if (file === undefined) return undefined;
    try {
      return readPrettierConfig(file);
    } catch (error) {
      const cause = describeFailure(error).replace(/:?\n[^]*/, "");
      this.notify(`${relativePath(this.cwd, file)} cannot be read (${cause}), so new code follows each file's habits.`);
      return { file, settings: undefined, isBroken: true };
    }
  }

  private editorConfigOf(file: string, root: string | undefined): Props {
    const { parseSync } = createRequire(import.meta.url)("editorconfig") as typeof import("editorconfig");
    return parseSync(file, { root, cache: this.editorConfigs, unset: true });
  }
}

function count(value: unknown, most = Infinity): number | undefined {
  return typeof value === "number" && Number.isInteger(value) && value > 0 && value <= most ? value : undefined;
}

function editorWidth({ max_line_length: width }: Props): number | undefined {
  return width === "off" ? Infinity : count(width);
}

function editorStyle(editor: Props): StatedStyle {
  const size = count(editor.indent_size, widestIndent);
  return {
    width: editorWidth(editor),
    tabWidth: count(editor.tab_width, widestIndent),
    indent: editor.indent_style === "tab" ? "\t" : size === undefined ? undefined : " ".repeat(size),
  };
}

/** What Prettier takes from .editorconfig, where its own config is silent. */
export function editorOptions(editor: Props): Record<string, unknown> {
  const useTabs = editor.indent_style === "tab";
  const spaces = editor.indent_style === "space" ? count(editor.indent_size, widestIndent) : undefined;
  return {
    useTabs,
    tabWidth: spaces ?? count(editor.tab_width, widestIndent) ?? 2,
    printWidth: editorWidth(editor) ?? 80,
    ...(/^(lf|cr|crlf)$/.test(String(editor.end_of_line)) && { endOfLine: editor.end_of_line }),
  };
}

function prettierStyle(options: Record<string, unknown>, editor: Props): StatedStyle {
  const fallback = editorOptions(editor);
  const tabWidth = count(options.tabWidth, widestIndent) ?? Number(fallback.tabWidth);
  return {
    width: count(options.printWidth) ?? Number(fallback.printWidth),
    tabWidth,
    indent: (options.useTabs ?? fallback.useTabs) === true ? "\t" : " ".repeat(tabWidth),
    quote: options.singleQuote === true ? "'" : '"',
    semicolon: options.semi === false ? "" : ";",
    bracePadding: options.bracketSpacing === false ? "" : " ",
    // "es5" allows none after a call's last argument, and the default changed between Prettier 2 and 3.
    trailingComma: options.trailingComma === undefined ? undefined : options.trailingComma === "all",
  };
}
