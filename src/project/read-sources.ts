import type { FileError } from "../report/model.js";
import { relativePath } from "./paths.js";
import type { Discovery } from "./discover.js";
import { describeFailure, readContent, type FileContent } from "./read.js";

export interface Sources {
  /** By absolute path. */
  contents: Map<string, FileContent>;
  errors: FileError[];
  notices: string[];
}

const MINIFIED_SIZE = 2000;
const MINIFIED_MEAN_LINE_LENGTH = 500;

/** Reads the selected files, leaving out bundles that only their content gives away. */
export function readSources({ cwd, selected, named }: Discovery): Sources {
  const sources: Sources = { contents: new Map(), errors: [], notices: [] };
  for (const file of selected) {
    try {
      const content = readContent(file);
      if (named.has(file) || !looksMinified(file, content.text)) sources.contents.set(file, content);
      else sources.notices.push(minifiedNotice(relativePath(cwd, file)));
    } catch (error) {
      sources.errors.push({ file: relativePath(cwd, file), message: `Cannot be read: ${describeFailure(error)}.` });
    }
  }
  return sources;
}

export function minifiedNotice(name: string): string {
  return `Skipped ${name}, which looks minified. Name it to include it.`;
}

export function looksMinified(file: string, text: string): boolean {
  if (text.length < MINIFIED_SIZE || !/\.[cm]?js$/.test(file)) return false;
  // An inline source map is one huge line in a file that is otherwise readable.
  const lines = text.split(/[\r\n]+/).filter((line) => !line.startsWith("//"));
  return lines.reduce((sum, line) => sum + line.length, 0) > lines.length * MINIFIED_MEAN_LINE_LENGTH;
}
