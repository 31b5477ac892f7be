import type { CheckReport } from "../0-model/check-report.js";
import { rules } from "../0-model/rules.js";
import { printableJson } from "./printable-json.js";

interface SarifOptions {
  toolVersion: string;
  inRepository(file: string): string;
}

/** In SARIF's plain text, brackets make a link and braces a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

export function checkSarif(report: CheckReport, { toolVersion, inRepository }: SarifOptions): string {
  const locationsOf = (file: string, region?: object): object[] => {
    const uri = inRepository(file).split("/").map(encodeURIComponent).join("/");
    return [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }];
  };
  const driver = {
    name: "try2result",
    version: toolVersion,
    rules: report.rules.map((id) => ({ id, shortDescription: messageOf(rules[id].summary) })),
  };
  const toolExecutionNotifications = [
    ...report.errors.map(({ file, message }) => ({
      level: "error",
      message: messageOf(message),
      locations: locationsOf(file),
    })),
    ...report.notices.map((notice) => ({ level: "warning", message: messageOf(notice) })),
  ];
  const results = report.findings.map(({ file, line, column, rule, message }) => ({
    ruleId: rule,
    ruleIndex: report.rules.indexOf(rule),
    level: "error",
    message: messageOf(message),
    locations: locationsOf(file, { startLine: line, startColumn: column }),
  }));
  const invocations = [{ executionSuccessful: report.errors.length === 0, toolExecutionNotifications }];
  return printableJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, invocations, columnKind: "unicodeCodePoints", results }],
  });
}
