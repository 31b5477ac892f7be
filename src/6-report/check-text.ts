import picocolors from "picocolors";
import type { CheckReport } from "../0-model/check-report.js";
import { checkSummary } from "./check-summary.js";
import { codeFrame } from "./code-frame.js";
import { printable } from "./printable.js";

export function checkText(report: CheckReport, { colour }: { colour: boolean }): string {
  const { bold, cyan, dim, yellow } = picocolors.createColors(colour);
  const [totals, ...remarks] = checkSummary(report);
  const sections = [
    ...report.findings.map((finding) => {
      const { file, line, column, rule, message } = finding;
      // A CI runner takes a line that starts with `::` for a command.
      const name = printable(/^\s*::/.test(file) ? `./${file}` : file);
      return [`${cyan(`${name}:${line}:${column}`)}  ${message} ${dim(`(${rule})`)}`, ...codeFrame(finding, dim)];
    }),
    report.notices.map((notice) => `${yellow("Notice:")} ${printable(notice)}`),
    [bold(totals), ...remarks],
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${paragraphs.join("\n\n")}\n`;
}
