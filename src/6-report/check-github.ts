import type { CheckReport } from "../0-model/check-report.js";
import { checkSummary } from "./check-summary.js";
import { printable } from "./printable.js";

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function command(name: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${name} ${pairs.join(",")}::${escapeData(message)}`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function checkGithub(report: CheckReport, { inRepository }: { inRepository(file: string): string }): string {
  const lines = [
    ...report.findings.map(({ file, line, column, rule, message }) =>
      command("error", { file: inRepository(file), line, col: column, title: rule }, message),
    ),
    ...report.errors.map(({ file, message }) =>
      command("error", { file: inRepository(file), title: "try2result" }, message),
    ),
    ...report.notices.map((notice) => command("warning", { title: "try2result" }, notice)),
    ...checkSummary(report),
  ];
  return `${lines.join("\n")}\n`;
}
