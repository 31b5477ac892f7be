import type { Command } from "commander";
import { UserError } from "../0-base/user-error.js";
import { reasons } from "../0-model/reasons/index.js";
import { rules } from "../0-model/rules.js";
import { columns } from "./columns.js";

export function addExplainCommand(program: Command): void {
  program
    .command("explain")
    .description("explain why a site is left alone, with an example and a remedy")
    .argument("[reason]", "a reason from a report; without one, lists them all")
    .action((code: string | undefined) => {
      process.stdout.write(`${code === undefined ? `Reasons:\n${reasonList()}` : explain(code)}\n`);
    });
}

function reasonList(): string {
  return columns(Object.entries(reasons).map(([name, { summary }]) => ({ name, summary })));
}

function explain(code: string): string {
  const reason = Object.entries(reasons).find(([name]) => name === code)?.[1];
  const rule = Object.entries(rules).find(([name]) => name === code)?.[1];
  if (rule) return `${code}, a rule of check: ${rule.summary}`;
  if (!reason) throw new UserError(`Unknown reason "${code}". The reasons are:\n${reasonList()}`);
  const example = reason.example.trimEnd().replace(/^(?=.)/gm, "  ");
  return [`${code}: ${reason.summary}`, reason.explanation, `Example:\n${example}`, `Remedy: ${reason.remedy}`].join(
    "\n\n",
  );
}
