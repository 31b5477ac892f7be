import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolvePath } from "../../0-base/paths.js";
import { ts } from "../../2-load/compiler/ts.js";

/** Each after those that it imports. They share one scope in the page. */
const modules = ["elements", "code-panes", "error-way", "site-list"];

function readAsset(name: string): string {
  const manifest = resolvePath(createRequire(import.meta.url).resolve("try2result/package.json"));
  // A browser hashes the text with line feeds.
  return readFileSync(join(dirname(manifest), "src/6-report/html/browser", name), "utf8").replaceAll("\r\n", "\n");
}

export function pageStyle(): string {
  return readAsset("page.css");
}

export function pageScript(): string {
  const joined = modules.map((name) => readAsset(`${name}.ts`).replace(/^import .*\n|^export /gm, "")).join("\n");
  const compilerOptions = { target: ts.ScriptTarget.ES2022, newLine: ts.NewLineKind.LineFeed, removeComments: true };
  return `{\n${ts.transpile(joined, compilerOptions)}}`;
}
