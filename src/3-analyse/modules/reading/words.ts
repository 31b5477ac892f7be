import { programRunners, readerCommands, readerPlugins } from "../../../0-frameworks/tools/file-readers.js";
import { exportSettings, folderSettings } from "../../../0-frameworks/tools/module-loaders.js";
import { isRelative } from "../resolver.js";
import { unknownPart, type Mention } from "./reading.js";

/** Whether the text has the shape of a path, a glob or a handler such as `orders.create`. */
export function mayBePath(text: string): boolean {
  return text.length < 400 && /[./]/.test(text) && !/\s|^\w+:\/\/|node_modules\//.test(text);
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

/** The paths in a command line, or in text whose language we do not know. */
export function mentionsInText(text: string): Mention[] {
  const mentions = loadsInCommands(text);
  for (const words of commandsIn(text)) {
    const program = words.find((word) => !/^(npx|RUN|-.*)$/.test(word)) ?? "";
    const onlyReads = readerCommands.test(program) && !words.some((word) => programRunners.test(word));
    for (const [index, word] of words.entries()) {
      const before = words[index - 1] ?? "";
      if (onlyReads && !readerPlugins.test(`${program} ${before}`)) continue;
      if (exportSettings.test(before)) mentions.push(...mentionsOfMainExport(word));
      else if (mayBePath(word) && !programRunners.test(before))
        mentions.push({
          path: word,
          isLoose: true,
          opensFolder: before.startsWith("--") && folderSettings.test(before),
        });
    }
  }
  return mentions;
}

/** A tool that only reads files may still be told to run some code. */
export function mentionsInInlineCode(text: string): Mention[] {
  return (text.match(/\b(?:node|tsx|bun) (?:-[ep]|--eval|--print) .{1,400}/g) ?? []).flatMap(mentionsInText);
}

export function mentionsOfMainExport(name: string): Mention[] {
  return ["index", "function"].map((stem) => ({ path: `${stem}.${name}`, isLoose: true }));
}

/** Whatever in the text has the shape of an identifier. */
export function namesInText(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}
