import type { Range } from "../0-base/range.js";
import { messages, type RuleName } from "../0-model/rules.js";
import { suppressionsIn } from "../0-model/suppressions.js";
import type { Lines } from "./lines.js";
import { plainSite, type ScannedFile, type Site } from "./outline.js";

export interface Verdict {
  /** The sites to report, in order: those of the given rules that no comment covers, and the unused comments. */
  sites: Site[];
  ignored: number;
  /** Whether a comment that seems unused covers code that types may show to be a site. */
  dependsOnTypes: boolean;
}

/** A comment above a site of any rule or transform is in use, so that runs with different rules agree. */
export function applyIgnores(
  { text, outline, idleInMigrate }: ScannedFile,
  rules: readonly RuleName[],
  lines: Lines,
): Verdict {
  const suppressions = suppressionsIn(text, outline.comments);
  const covering = (positions: number[]): Range[] =>
    [suppressions.file, ...positions.map((position) => suppressions.lines.get(lines.lineOf(position)))].filter(
      (comment) => comment !== undefined,
    );
  const unused = new Set(suppressions.all.filter(({ start }) => idleInMigrate?.has(start) ?? true));
  const sites: Site[] = [];
  let ignored = 0;
  for (const site of outline.sites) {
    const comments = covering([site.position, ...site.anchors]);
    for (const comment of comments) unused.delete(comment);
    if (!rules.includes(site.rule)) continue;
    if (comments.length > 0) ignored++;
    else sites.push(site);
  }
  for (const comment of unused) sites.push(plainSite("unused-ignore", messages.unusedIgnore, comment));
  return {
    sites: sites.sort((a, b) => a.position - b.position),
    ignored,
    dependsOnTypes: unused.size > 0 && outline.undecided.some((at) => covering([at]).some((each) => unused.has(each))),
  };
}
