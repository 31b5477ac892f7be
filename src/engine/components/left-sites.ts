import { pastLimit } from "../../0-base/limits.js";
import { relativePath } from "../../0-base/paths.js";
import type { JobResult } from "../../0-model/job.js";
import { excessOf, parseWithinLimits } from "../../2-load/compiler/parse.js";
import { ts } from "../../2-load/compiler/ts.js";
import { splitComponent } from "../../2-load/components.js";
import { findAll } from "../../3-analyse/syntax/tree.js";
import { Document } from "../../4-plan/edits/document.js";
import { ignoreCommentsIn } from "../../4-plan/requests/ignored-sites.js";
import { Ledger } from "../ledger.js";
import type { OpenComponent } from "./open-components.js";

function whyLeft({ path, obstacle, isParsed }: OpenComponent): string {
  if (obstacle) return `The component is not rewritten: ${obstacle}`;
  if (path.endsWith(".astro")) return "The script runs in the browser, apart from the component";
  return isParsed ? "The script is an element of the markup" : "The script may be an element of the markup";
}

/** Reports the try statements of components that are in no module, and so that no transform has seen. */
export function reportLeftSites(
  components: readonly OpenComponent[],
  cwd: string,
): Pick<JobResult, "sites" | "errors" | "notices"> {
  const ledger = new Ledger(cwd);
  const result: Pick<JobResult, "errors" | "notices"> = { errors: [], notices: [] };
  for (const component of components) {
    const { path, text, module, error } = component;
    if (error || !/\bcatch\b/.test(text)) continue;
    const [document, file] = [new Document(path, text), relativePath(cwd, path)];
    const { scripts, markup } = splitComponent(path, text);
    const sources = scripts.map((script) => parseWithinLimits(script.name, script.text, ts.ScriptTarget.Latest, true));
    const isIgnored = sources.some((source) => ignoreCommentsIn(source).file);
    const isInModule = ({ text: { length } }: ts.SourceFile): boolean =>
      module?.blocks.some(({ start, end }) => start <= length && length <= end) ?? false;
    for (const source of sources.filter((each) => !isInModule(each))) {
      const excess = excessOf(source);
      if (excess && !isIgnored) result.errors.push({ file, message: pastLimit(excess.cause) });
      const comments = ignoreCommentsIn(source);
      for (const site of findAll(source, ts.isTryStatement).filter(({ catchClause }) => catchClause)) {
        const key = { document, position: site.getStart(), transform: "try-catch" };
        const isAsked = isIgnored || comments.above(site);
        ledger.skipped(
          key,
          isAsked ? { reason: "ignored" } : { reason: "component-file", message: whyLeft(component) },
        );
      }
    }
    if (!isIgnored && /\}\s*catch\s*[({]/.test(markup)) {
      result.notices.push(`The markup of ${file} seems to hold a try/catch, which was not migrated.`);
    }
  }
  return { ...result, sites: ledger.entries.map(({ report }) => report) };
}
