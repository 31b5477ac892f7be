import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "../../src/0-base/packages.js";
import { installedFolder } from "../../src/2-load/formatters/formatter.js";

export interface CodeStyle {
  name: string;
  tool: "prettier" | "@biomejs/biome";
  config: object;
}

export const codeStyles: CodeStyle[] = [
  { name: "prettier", tool: "prettier", config: {} },
  {
    name: "prettier-tabs",
    tool: "prettier",
    config: {
      printWidth: 110,
      useTabs: true,
      semi: false,
      singleQuote: true,
      trailingComma: "none",
      arrowParens: "avoid",
    },
  },
  {
    name: "biome",
    tool: "@biomejs/biome",
    config: { javascript: { parser: { unsafeParameterDecoratorsEnabled: true } } },
  },
];

/** Runs the copy's own version of the tool, or else ours. */
export function runTool(tool: CodeStyle["tool"], copy: string, words: string[]): { passes: boolean; stdout: string } {
  const folder = installedFolder(tool, copy) as string;
  const { bin } = readManifest(join(folder, "package.json")) ?? {};
  const script = typeof bin === "string" ? bin : (Object.values(bin as object)[0] as string);
  const run = spawnSync(process.execPath, [join(folder, script), ...words], {
    cwd: copy,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return { passes: run.status === 0, stdout: run.stdout };
}

/** Replaces the copy's formatter settings, and formats the files. */
export function adopt({ tool, config }: CodeStyle, copy: string, files: string[]): void {
  for (const name of readdirSync(copy))
    if (/^(\.?prettier|\.?biome\.|\.editorconfig)/.test(name)) rmSync(join(copy, name));
  writeFileSync(join(copy, tool === "prettier" ? ".prettierrc" : "biome.json"), JSON.stringify(config));
  // A project that still has Prettier beside Biome tells it to keep off.
  if (tool !== "prettier") writeFileSync(join(copy, ".prettierignore"), "*\n");
  // Twice, since neither tool always settles in one pass.
  for (let pass = 0; pass < 2; pass++)
    runTool(tool, copy, [...(tool === "prettier" ? [] : ["format"]), "--write", ...files]);
}

export function failingFiles({ tool }: CodeStyle, copy: string, files: string[]): string[] {
  const passes = (some: string[]): boolean =>
    runTool(tool, copy, [tool === "prettier" ? "--check" : "format", ...some]).passes;
  return files.length === 0 || passes(files) ? [] : files.filter((file) => !passes([file]));
}
