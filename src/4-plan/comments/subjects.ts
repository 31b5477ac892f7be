import { lintSubjects, type Subject } from "../../0-frameworks/tools/lint-rules.js";
import { rulesIn } from "../../3-analyse/syntax/tool-comments.js";

const byRule = new Map(lintSubjects.flatMap(([rules, subject]) => rules.split(" ").map((rule) => [rule, subject])));

/** What the comment excuses on its line. Undefined unless each of its rules is known, and seen there. */
export function subjectsOf(comment: string, line: string): Subject[] | undefined {
  const subjects = rulesIn(comment).map((rule) => byRule.get(rule.replace(/.*\/|-/g, "").toLowerCase()));
  const isSeen = (subject: Subject | undefined): subject is Subject =>
    typeof subject === "string" || subject?.test(line) === true;
  return subjects.length > 0 && subjects.every(isSeen) ? subjects : undefined;
}
