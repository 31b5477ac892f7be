import type { Command } from "commander";
import { targets } from "../0-model/targets/index.js";
import { transforms } from "../0-model/transforms.js";
import { columns } from "./columns.js";

export function addListCommand(program: Command): void {
  program
    .command("list")
    .description("list the transforms and targets")
    .action(() => {
      const transformRows = transforms.map(({ name, summary, byDefault }) => ({
        name,
        summary: byDefault ? `${summary} (default)` : summary,
      }));
      const targetRows = targets.map(({ name, summary, isTested }) => ({
        name,
        summary: isTested ? summary : `${summary} (not tested against the package)`,
      }));
      process.stdout.write(`Transforms:\n${columns(transformRows)}\n\nTargets:\n${columns(targetRows)}\n`);
    });
}
