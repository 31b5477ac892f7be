import { statSync } from "node:fs";
import { describeOversize, limits, pastLimit } from "../0-base/limits.js";
import { relativePath } from "../0-base/paths.js";
import { describeFailure, readContent, type FileContent } from "../0-base/read.js";
import type { FileError } from "../0-model/migration-report.js";
import type { Discovery } from "./discover.js";

export interface Sources {
  /** By absolute path. */
  contents: Map<string, FileContent>;
  errors: FileError[];
  notices: string[];
}

const MINIFIED_SIZE = 2000;
const MINIFIED_MEAN_LINE_LENGTH = 500;
const bundleExtension = /\.[cm]?js$/;

/** Reads the selected files, leaving out bundles that only their content gives away. */
export function readSources({ cwd, selected, named }: Discovery): Sources {
  const sources: Sources = { contents: new Map(), errors: [], notices: [] };
  for (const path of selected) {
    const file = relativePath(cwd, path);
    try {
      const { size } = statSync(path);
      const mayBeBundle = !named.has(path) && bundleExtension.test(path) && size <= limits.bytesRead;
      const content = size <= limits.bytes || mayBeBundle ? readContent(path) : undefined;
      if (content && mayBeBundle && looksMinified(path, content.text)) sources.notices.push(minifiedNotice(file));
      else if (content && size <= limits.bytes) sources.contents.set(path, withLineFeeds(content));
      else sources.errors.push({ file, message: pastLimit(describeOversize(size, limits.bytes)) });
    } catch (error) {
      sources.errors.push({ file, message: `Cannot be read: ${describeFailure(error)}.` });
    }
  }
  return sources;
}

/** Layout goes by line feeds. The language reads a lone CR as one everywhere, even in a template literal. */
function withLineFeeds(content: FileContent): FileContent {
  const { text } = content;
  if (text.includes("\n") || !text.includes("\r")) return content;
  return { ...content, text: text.replaceAll("\r", "\n"), endsLinesInCr: true };
}

export function minifiedNotice(name: string): string {
  return `Skipped ${name}, which looks minified. Name it to include it.`;
}

export function looksMinified(file: string, text: string): boolean {
  if (text.length < MINIFIED_SIZE || !bundleExtension.test(file)) return false;
  // An inline source map is one huge line in a file that is otherwise readable.
  const lines = text.split(/[\r\n]+/).filter((line) => !line.startsWith("//"));
  return lines.reduce((sum, line) => sum + line.length, 0) > lines.length * MINIFIED_MEAN_LINE_LENGTH;
}
