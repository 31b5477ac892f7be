import type { ConvertedSite } from "../../0-model/migration-report.js";
import { isFunctionSite } from "../../6-report/function-counts.js";
import { printable } from "../../6-report/printable.js";
import { counted } from "../../6-report/text-summary.js";
import type { Step } from "./series.js";

const [longestSubject, longestLine] = [72, 100];
const conventional = /^[a-z]+(\(.*\))?!?: \S/;

/** A commit-msg hook that demands Conventional Commits shows in the history. */
export function isConventional(subjects: readonly string[]): boolean {
  return subjects.filter((subject) => conventional.test(subject)).length * 2 > subjects.length;
}

/** The end of a path or a name says most. */
function fitted(start: string, name: string, width: number): string {
  const characters = [...printable(name)];
  const room = width - start.length;
  return start + (characters.length > room ? `…${characters.slice(1 - room).join("")}` : characters.join(""));
}

function siteLine(site: ConvertedSite): string {
  const what = !isFunctionSite(site) ? "" : site.twin ? ` ${site.name}, through ${site.twin}` : ` ${site.name}`;
  return fitted("- ", `${site.file}:${site.line}${what}`, longestLine);
}

function wordsOf(step: Step): [action: string, object: string, body: string[]] {
  const sites = step.sites.map(siteLine);
  switch (step.kind) {
    case "runtime":
      return ["add the Result runtime", "", ["The commits that follow import it. It was written by try2result."]];
    case "folder":
      return [
        "handle errors as Results in ",
        step.name === "." ? "the top folder" : step.name,
        [`Rewrite ${counted(sites.length, "place")} where errors were caught. No signature changes.`, "", ...sites],
      ];
    case "family":
      return [
        "return a Result from ",
        step.name,
        [
          "These return their errors instead of throwing them. Each caller passes the",
          "error on, handles it, or unwraps it and so throws what it threw before.",
          "",
          ...sites,
        ],
      ];
    case "rest":
      return [
        "finish the migration to Results",
        "",
        ["What is left: comments on the sites that stay, and any rewrites below.", "", ...sites],
      ];
  }
}

export function messageOf(step: Step, hasPrefix: boolean): { subject: string; message: string } {
  const [action, object, body] = wordsOf(step);
  const start = hasPrefix ? `refactor: ${action}` : action.charAt(0).toUpperCase() + action.slice(1);
  const subject = fitted(start, object, longestSubject);
  return { subject, message: `${[subject, "", ...body].join("\n").trimEnd()}\n` };
}
