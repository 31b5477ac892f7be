import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import js from "@eslint/js";
import { ESLint, type Linter } from "eslint";
import typescriptEslint from "typescript-eslint";
import { runTool } from "./styles.js";

/** Each finding is "file rule". */
export type Findings = Record<"ESLint" | "Biome", string[]>;

async function eslintFindings(copy: string, files: string[]): Promise<string[]> {
  const rules = [js.configs.recommended, ...typescriptEslint.configs.recommended] as Linter.Config[];
  // Which globals exist is each project's own setting.
  const overrideConfig: Linter.Config[] = [...rules, { rules: { "no-undef": "off" } }];
  const results = await new ESLint({ cwd: copy, overrideConfigFile: true, overrideConfig }).lintFiles(files);
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${relative(copy, filePath)} ${ruleId ?? "unused directive"}`),
  );
}

function biomeFindings(copy: string, files: string[]): string[] {
  const words = ["check", "--formatter-enabled=false", "--reporter=github", "--max-diagnostics=none", ...files];
  const { stdout } = runTool("@biomejs/biome", copy, words);
  return [...stdout.matchAll(/^::\w+ title=(.*?),file=(.*?),/gm)].map(([, rule, file]) => `${file} ${rule}`);
}

/** Under the recommended rules of typescript-eslint, without types, and of Biome, with its order of imports. */
export async function lintFindings(copy: string, names: string[]): Promise<Findings> {
  const files = names.filter((file) => existsSync(join(copy, file)));
  if (files.length === 0) return { ESLint: [], Biome: [] };
  return { ESLint: await eslintFindings(copy, files), Biome: biomeFindings(copy, files) };
}
