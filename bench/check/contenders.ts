import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "../workspace.js";

/** Runs in the corpus. */
export type Command = [string, ...string[]];

export interface Contender {
  name: string;
  /** The one that is timed. */
  command: Command;
  /** One that prints JSON, and how to get from that to the `file:line:column` of each `try`. */
  jsonCommand: Command;
  sitesIn(json: string, corpus: string): string[];
}

const pins = {
  "@ast-grep/cli": "0.51.3",
  eslint: "10.17.0",
  "@typescript-eslint/parser": "8.76.0",
  typescript: "6.0.3",
};

const bin = fileURLToPath(new URL("../../bin/try2result.js", import.meta.url));

export const try2result: Contender = {
  name: "try2result check",
  command: [process.execPath, bin, "check"],
  jsonCommand: [process.execPath, bin, "check", "--format", "json"],
  sitesIn(json) {
    const { findings }: { findings: { file: string; line: number; column: number }[] } = JSON.parse(json);
    return findings.map(({ file, line, column }) => `${file}:${line}:${column}`);
  },
};

/** The native binary itself, so that no Node launcher counts against it. It comes as an optional dependency. */
function astGrepBinary(home: string): string {
  const scope = join(home, "node_modules/@ast-grep");
  const platformPackage = (): string | undefined => readdirSync(scope).find((name) => name.startsWith("cli-"));
  if (!platformPackage()) {
    const args = ["install", "--ignore-scripts", "--include=optional", "--no-audit", "--no-fund"];
    execFileSync("npm", args, { cwd: home, stdio: ["ignore", "ignore", "inherit"] });
  }
  const name = platformPackage();
  if (!name) throw new Error("ast-grep has no binary for this platform.");
  return join(scope, name, process.platform === "win32" ? "ast-grep.exe" : "ast-grep");
}

interface AstGrepMatch {
  file: string;
  range: { start: { line: number; column: number } };
}

export function installRivals(): { astGrep: Contender; eslint: Contender } {
  const home = install("check-tools", pins);
  const binary = astGrepBinary(home);
  const config = join(home, "eslint.config.mjs");
  writeFileSync(
    config,
    `import parser from "@typescript-eslint/parser";
export default [{
  files: ["**/*.ts"],
  languageOptions: { parser },
  rules: { "no-restricted-syntax": ["error", "TryStatement[handler]"] },
}];
`,
  );
  const astGrep: Contender = {
    name: `ast-grep ${pins["@ast-grep/cli"]}`,
    command: [binary, "run", "-l", "ts", "--kind", "catch_clause"],
    // The timed search is for catch clauses. To compare places, ask for the statements that they belong to.
    jsonCommand: [binary, "run", "-l", "ts", "--kind", "try_statement:has(> catch_clause)", "--json"],
    sitesIn(json) {
      const matches: AstGrepMatch[] = JSON.parse(json);
      return matches.map(({ file, range: { start } }) => `${file}:${start.line + 1}:${start.column + 1}`);
    },
  };
  const eslintBin = join(home, "node_modules/eslint/bin/eslint.js");
  const eslintCommand: Command = [process.execPath, eslintBin, "--config", config, "--no-inline-config", "."];
  const eslint: Contender = {
    name: `ESLint ${pins.eslint}`,
    command: eslintCommand,
    jsonCommand: [...eslintCommand, "--format", "json"],
    sitesIn(json, corpus) {
      const results: { filePath: string; messages: { line: number; column: number }[] }[] = JSON.parse(json);
      return results.flatMap(({ filePath, messages }) =>
        messages.map(({ line, column }) => `${relative(corpus, filePath)}:${line}:${column}`),
      );
    },
  };
  return { astGrep, eslint };
}
