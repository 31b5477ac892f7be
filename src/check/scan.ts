import { readFileSync } from "node:fs";
import { isComponentWithScripts } from "../0-base/file-kinds.js";
import { relativePath } from "../0-base/paths.js";
import { describeFailure, readContent } from "../0-base/read.js";
import { hintFor, type RuleName } from "../0-model/rules.js";
import { isOwnText } from "../0-model/runtime-marker.js";
import { suppressionWord } from "../0-model/suppressions.js";
import type { Discovery } from "../1-discover/discover.js";
import { looksMinified, minifiedNotice } from "../1-discover/read-sources.js";
import { splitComponent, type Script } from "../2-load/components.js";
import { emptyOutline, type Detail, type Outline, type ScannedFile } from "./outline.js";

export interface Scan {
  /** The files that may hold a finding. */
  files: ScannedFile[];
  /** Why a file could not be checked, by its absolute path. */
  failures: Map<string, string>;
  /** Bundles, which were passed over. */
  skipped: Set<string>;
  notices: string[];
}

/** Enough to keep the parser's threads busy while this one reads, and few enough to bound the memory. */
const FILES_IN_FLIGHT = 16;

/** Reads the selected files, and parses those whose text may hold a finding. */
export async function scanFiles(discovery: Discovery, rules: readonly RuleName[], hasBaseline: boolean): Promise<Scan> {
  const { cwd, selected, named } = discovery;
  const scan: Scan = { files: [], failures: new Map(), skipped: new Set(), notices: [] };
  const hint = hintFor(rules);
  const needsEveryFile = rules.includes("unhandled-result");
  const wantsOnlyTries = rules.every((rule) => rule === "raw-try-catch" || rule === "unused-ignore");
  const detail: Detail = wantsOnlyTries ? (hasBaseline ? "try-statements" : "try-positions") : "everything";

  function candidateText(path: string): string | undefined {
    try {
      const text = readQuickly(path);
      if (!(needsEveryFile || hint.test(text)) || isOwnText(text)) return undefined;
      if (named.has(path) || !looksMinified(path, text)) return text;
      scan.skipped.add(path);
      scan.notices.push(minifiedNotice(relativePath(cwd, path)));
    } catch (error) {
      scan.failures.set(path, `Cannot be read: ${describeFailure(error)}.`);
    }
    return undefined;
  }

  function scriptsOf(path: string, text: string): Script[] {
    if (!isComponentWithScripts(path)) return [{ name: path, text }];
    const { scripts, markup } = splitComponent(path, text);
    if (hint.test(markup)) {
      scan.notices.push(`Only the scripts of ${relativePath(cwd, path)} were checked, and its markup may hold more.`);
    }
    return scripts;
  }

  async function outlineFile(path: string, text: string): Promise<void> {
    const outline = emptyOutline();
    for (const script of scriptsOf(path, text).filter((each) => hint.test(each.text))) {
      const part = await outlineOf(script, text.includes(suppressionWord) ? "everything" : detail);
      if ("error" in part) return void scan.failures.set(path, part.error);
      outline.sites = outline.sites.concat(part.sites);
      outline.comments = outline.comments.concat(part.comments);
      outline.undecided = outline.undecided.concat(part.undecided);
    }
    scan.files.push({ path, text, outline });
  }

  const queue = selected.values();
  const work = async (): Promise<void> => {
    for (const path of queue) {
      const text = candidateText(path);
      if (text !== undefined) await outlineFile(path, text);
    }
  };
  await Promise.all(Array.from({ length: FILES_IN_FLIGHT }, work));
  return scan;
}

/** Node reads UTF-8 in one native call. A byte-order mark or a stray byte leaves a trace, and takes the full route. */
function readQuickly(path: string): string {
  const text = readFileSync(path, "utf8");
  return text.startsWith("\ufeff") || text.includes("\ufffd") ? readContent(path).text : text;
}

let oxc: Promise<typeof import("./oxc-parse.js")> | undefined;

async function outlineOf({ name, text }: Script, detail: Detail): Promise<Outline | { error: string }> {
  const { outlineByOxc } = await (oxc ??= import("./oxc-parse.js"));
  const outline = await outlineByOxc(name, text, detail);
  if (outline) return outline;
  const { outlineByCompiler } = await import("./compiler-outline.js");
  try {
    return outlineByCompiler(name, text);
  } catch (error) {
    if (error instanceof RangeError) return { error: "Cannot be parsed: it is nested too deeply" };
    throw error;
  }
}
