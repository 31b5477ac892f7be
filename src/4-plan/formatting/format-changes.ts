import { relativePath } from "../../0-base/paths.js";
import { describeFailure } from "../../0-base/read.js";
import type { Job, JobResult } from "../../0-model/job.js";
import type { Formatter } from "../../2-load/formatters/formatter.js";
import { ProjectFormatters } from "../../2-load/formatters/project-formatters.js";
import { formatFile } from "./format-file.js";

export interface Formatted {
  texts: Map<string, string>;
  notices: string[];
}

/** Enough to keep the cores busy while Biome starts, once for each text. */
const filesAtOnce = 4;

/**
 * Formats each new file, and each changed one that passed the formatter before.
 * In such a file the formatter finds nothing to do outside our edits, so untouched code keeps its bytes.
 */
export async function formatChanges(job: Job, result: JobResult, mayRunConfig: boolean): Promise<Formatted> {
  const formatters = new ProjectFormatters(job.cwd, mayRunConfig);
  const texts = new Map(result.texts);
  const failures = new Map<string, string[]>();
  const fail = (path: string, { name }: Formatter, error: unknown): void => {
    const cause = describeFailure(error).split("\n")[0]?.replace(/\.$/, "");
    const key = `${name} was not applied to\0: ${cause}.`;
    failures.set(key, [...(failures.get(key) ?? []), relativePath(job.cwd, path)]);
  };

  const format = async (path: string, text: string): Promise<string> => {
    const original = job.selected.get(path) ?? job.readText(path);
    const file = { path, original, mayLeadBack: (specifier: string) => result.mayLeadBack(specifier, path) };
    for (const formatter of formatters.of(path, original)) {
      try {
        if (original === undefined || (await formatter.format(original)) === original)
          text = await formatFile(file, text, formatter);
      } catch (error) {
        fail(path, formatter, error);
      }
    }
    return text;
  };

  const waiting = result.texts.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [path, text] of waiting) {
      texts.set(path, await format(path, text));
      job.onProgress?.({ stage: "formatting", done: ++done, total: texts.size });
    }
  };
  await Promise.all(Array.from({ length: filesAtOnce }, work));

  const notices = [...failures].map(([key, files]) => {
    const others = files.length > 1 ? ` and ${files.length - 1} more` : "";
    return key.replace("\0", () => ` ${files.sort()[0]}${others}`);
  });
  return { texts, notices: [...formatters.notices, ...notices].sort() };
}
