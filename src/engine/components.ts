import { pastLimit } from "../0-base/limits.js";
import { relativePath } from "../0-base/paths.js";
import type { JobResult } from "../0-model/job.js";
import { excessOf, parseWithinLimits } from "../2-load/compiler/parse.js";
import { ts } from "../2-load/compiler/ts.js";
import { splitComponent } from "../2-load/components.js";
import { findAll } from "../3-analyse/syntax/tree.js";
import { Document } from "../4-plan/edits/document.js";
import { ignoreCommentsIn } from "../4-plan/requests/ignored-sites.js";
import { Ledger } from "./ledger.js";

/** Reports the try statements of Vue, Svelte and Astro files, which no compiler here could verify a rewrite of. */
export function reportComponents(
  texts: ReadonlyMap<string, string>,
  cwd: string,
): Pick<JobResult, "sites" | "errors" | "notices"> {
  const ledger = new Ledger(cwd);
  const result: Pick<JobResult, "errors" | "notices"> = { errors: [], notices: [] };
  for (const [path, text] of texts) {
    if (!/\bcatch\b/.test(text)) continue;
    const [document, file] = [new Document(path, text), relativePath(cwd, path)];
    const { scripts, markup } = splitComponent(path, text);
    const sources = scripts.map((script) => parseWithinLimits(script.name, script.text, ts.ScriptTarget.Latest, true));
    const isIgnored = sources.some((source) => ignoreCommentsIn(source).file);
    for (const source of sources) {
      const excess = excessOf(source);
      if (excess && !isIgnored) result.errors.push({ file, message: pastLimit(excess.cause) });
      const comments = ignoreCommentsIn(source);
      for (const site of findAll(source, ts.isTryStatement).filter(({ catchClause }) => catchClause)) {
        const key = { document, position: site.getStart(), transform: "try-catch" };
        ledger.skipped(key, { reason: isIgnored || comments.above(site) ? "ignored" : "component-file" });
      }
    }
    if (!isIgnored && /\}\s*catch\s*[({]/.test(markup)) {
      result.notices.push(`The markup of ${file} seems to hold a try/catch, which was not migrated.`);
    }
  }
  return { ...result, sites: ledger.entries.map(({ report }) => report) };
}
