import { lintSubjects } from "../../0-frameworks/tools/lint-rules.js";

export type Subject = RegExp | "head";

const byRule = new Map(lintSubjects.flatMap(([rules, subject]) => rules.split(" ").map((rule) => [rule, subject])));

/** The rules that a comment names, without the reason that may follow them. */
export function rulesIn(comment: string): string[] {
  const list = /^\/[/*][\s*/]*[\w:-]+[-:](?:disable|enable|ignore)[\w-]*[ \t:]+([^]*?)(?:\s--|:\s|\*\/|$)/.exec(
    comment,
  )?.[1];
  return (
    list
      ?.replace(/\(.*?\)/g, "")
      .split(/[\s,]+/)
      .filter(Boolean) ?? []
  );
}

/** What the comment excuses on its line. Undefined unless each of its rules is known, and seen there. */
export function subjectsOf(comment: string, line: string): Subject[] | undefined {
  const subjects = rulesIn(comment).map((rule) => byRule.get(rule.replace(/.*\/|-/g, "").toLowerCase()));
  const isSeen = (subject: Subject | undefined): subject is Subject =>
    subject === "head" || subject?.test(line) === true;
  return subjects.length > 0 && subjects.every(isSeen) ? subjects : undefined;
}
