import type { CheckReport } from "../0-model/check-report.js";
import { printableJson } from "./printable-json.js";

export function checkJson(report: CheckReport): string {
  const { version, rules, errors, notices, baseline, filesChecked, ignored } = report;
  const findings = report.findings.map(({ file, line, column, rule, message }) => ({
    file,
    line,
    column,
    rule,
    message,
  }));
  const totals = { filesChecked, findings: findings.length, ignored, errors: errors.length };
  return printableJson({ version, rules, findings, errors, notices, baseline, totals });
}
