import { sourceExtension } from "../../../0-base/file-kinds.js";
import { basename } from "../../../0-base/paths.js";
import {
  commandPrefixes,
  copyCommands,
  folderCommands,
  programRunners,
  readerCommands,
  readerPlugins,
} from "../../../0-frameworks/tools/file-readers.js";
import { followingCommands, takingCommands } from "../../../0-frameworks/tools/file-takers.js";
import { exportSettings, folderSettings, placeNames } from "../../../0-frameworks/tools/module-loaders.js";
import { isRelative } from "../resolver.js";
import { unknownPart, type Mention } from "./reading.js";

/** Whether the text has a folder, an ending or the name of an export, as in `orders@create`. */
export function hasPathMark(text: string): boolean {
  return /[./]|\w(?:[#@]|::?)[\w$]+$/.test(text);
}

/** Whether a name, such as that of a setting, says that a plain word under it may be a folder. */
export function namesPlace(name: string): boolean {
  return placeNames.test(name) || folderSettings.test(name);
}

/** Whether the text has the shape of a path, a glob or a handler such as `orders.create`. */
export function mayBePath(text: string): boolean {
  return text.length < 400 && hasPathMark(text) && !/\s|^(?!file:)\w+:\/\/|node_modules\//.test(text);
}

export function wordsOf(text: string): string[] {
  return text.match(/(?:\{[\w.,]*,[\w.,]*\}|[^\s"'`=,;()[\]{}<>|&\\])+/g) ?? [];
}

export function commandsIn(text: string): string[][] {
  return text
    .replace(/^\s*# .*/gm, "")
    .split(/\n|&&|\|\|?|;|\$\(|`/)
    .map(wordsOf);
}

/** The shell has yet to fill in the variables of such a load, so it is not code that a parser takes. */
const loadInCommand = /\b(?:require|import)\s*\(\s*(?:[\w.()]+\s*\+\s*)?\\?["'`]([^"'`\n]{1,400}?)\\?["'`](\s*\+)?/g;
const loadOfArgument = /\b(?:require|import)\((?!\s*\\?["'`])[^\n;]{0,80}?\b(?:process\.(?:argv|env)|workerData)\b/;
const variable = /\\?[$#]?\{+[^{}]*\}+|\\?\$(\(\w+\)|\w+)|%\w+%?/g;

/** The working folder is not known, so such a path may start anywhere. */
function loadsInCommands(text: string): Mention[] {
  return [...text.matchAll(loadInCommand)].flatMap(([, written = "", plus]): Mention[] => {
    const path = written.replace(variable, unknownPart) + (plus ? unknownPart : "");
    if (!/^(\.|\0?\/)/.test(path)) return [];
    const tail = path.replace(/^(\.\.?(\/|$)|\0?\/)+/, "");
    if (tail.includes(unknownPart)) return [{ path: `${unknownPart}/${tail}`, isLoad: true }];
    return /\.\w+$/.test(tail) || (tail && isRelative(path)) ? [] : [{ path: `${tail || "index"}.js`, isLoose: true }];
  });
}

/** A copy under another name is loaded by that name, which no longer leads to its source. */
function renamesScript(program: string, words: readonly string[]): boolean {
  const [from = "", to = ""] = words.slice(-2);
  return copyCommands.test(program) && sourceExtension.test(to) && basename(from) !== basename(to);
}

export function folderEnteredBy([program, folder]: readonly string[] = []): string | undefined {
  return program === "cd" ? folder : undefined;
}

const folderSparers = [folderCommands, readerCommands, takingCommands, followingCommands];

/** The paths in a command line, or in text whose language we do not know. */
export function mentionsInText(text: string, isCommand = false): Mention[] {
  const mentions = loadsInCommands(text);
  if (loadOfArgument.test(text)) mentions.push({ path: unknownPart, isLoad: true });
  const commands = commandsIn(text);
  for (const [at, words] of commands.entries()) {
    const program = words.find((word) => !/^(npx|RUN|-.*)$/.test(word)) ?? "";
    const onlyReads =
      readerCommands.test(program) &&
      !words.some((word) => programRunners.test(word)) &&
      !renamesScript(program, words);
    const tools = words.filter((word) => !commandPrefixes.test(word));
    const sparesFolders =
      !words.includes("-exec") && tools.some((word) => folderSparers.some((names) => names.test(word)));
    // A program that we do not know may load the folder that it is started in.
    const entered = folderEnteredBy(commands[at - 1]);
    if (entered && tools[0] === words[0] && tools[0] && !sparesFolders && !programRunners.test(tools[0]))
      mentions.push({ path: entered, mayOpenFolder: true });
    const operand = isCommand && !sparesFolders && tools.length > 1 && tools[0] !== "run" ? tools.at(-1) : undefined;
    for (const [index, word] of words.entries()) {
      const before = words[index - 1] ?? "";
      if (onlyReads && !readerPlugins.test(`${program} ${before}`)) continue;
      if (exportSettings.test(before)) mentions.push(...mentionsOfMainExport(word));
      else if (mayBePath(word) && !programRunners.test(before))
        mentions.push({
          path: word,
          isLoose: true,
          opensFolder: before.startsWith("--") && folderSettings.test(before),
          mayOpenFolder: !sparesFolders || namesPlace(before),
        });
      else if (!hasPathMark(word) && (word === operand || (/^(--|[A-Z_]+$)/.test(before) && namesPlace(before))))
        mentions.push({ path: word, mayOpenFolder: true });
    }
  }
  return mentions;
}

/** Of the paths in a text that may be prose, those with a folder and the ending of a script. */
export function scriptsNamedIn(text: string): Mention[] {
  if (!/\/\S*\.[cm]?[jt]sx?\b/.test(text)) return [];
  return mentionsInText(text).filter(({ path }) => path.includes("/") && sourceExtension.test(path));
}

/** A tool that only reads files may still be told to run some code. */
export function mentionsInInlineCode(text: string): Mention[] {
  return (text.match(/\b(?:node|tsx|bun) (?:-[ep]|--eval|--print) .{1,400}/g) ?? []).flatMap((code) =>
    mentionsInText(code),
  );
}

/** A style sheet can name a script for its compiler to load, as with `@plugin`. `@source` only has it searched. */
export function mentionsInStyles(text: string): Mention[] {
  const rules = text.matchAll(/@(?!source|import|use|forward)[\w-]+\s[^;{}"']{0,200}["']([^"'\n]+)["']/g);
  return [...rules].map(([, path = ""]) => ({ path, isLoose: true }));
}

export function mentionsOfMainExport(name: string): Mention[] {
  return ["index", "function"].map((stem) => ({ path: `${stem}.${name}`, isLoose: true }));
}

/** Whatever in the text has the shape of an identifier. */
export function namesInText(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}
